//! A scene, as the graphics adapter holds it.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};
use eframe::wgpu::{self, util::DeviceExt};
use trammel_geometry::{Cuboid, Mesh, Model, Point3, Scene, Vector3};

/// One corner of one triangle. Corners are not shared, since shading is flat.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Corner {
    position: [f32; 3],
    normal: [f32; 3],
    /// The middle of the triangle, where its light is worked out.
    centre: [f32; 3],
    /// 1 if the triangle is part of a closed surface, so that its back is never seen.
    closed: f32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct Placement {
    rows: [[f32; 4]; 3],
    ambient: [f32; 3],
    diffuse: [f32; 3],
    specular: [f32; 3],
    shininess: f32,
    tag: u32,
}

pub const LAYOUTS: [Option<wgpu::VertexBufferLayout<'static>>; 2] = [
    Some(wgpu::VertexBufferLayout {
        array_stride: size_of::<Corner>() as u64,
        step_mode: wgpu::VertexStepMode::Vertex,
        attributes: &wgpu::vertex_attr_array![0 => Float32x3, 1 => Float32x3, 9 => Float32x4],
    }),
    Some(wgpu::VertexBufferLayout {
        array_stride: size_of::<Placement>() as u64,
        step_mode: wgpu::VertexStepMode::Instance,
        attributes: &wgpu::vertex_attr_array![
            2 => Float32x4, 3 => Float32x4, 4 => Float32x4, 5 => Float32x3, 6 => Float32x3, 7 => Float32x4, 8 => Uint32
        ],
    }),
];

/// The corners and the placements of one model.
pub struct Draw {
    pub corners: Range<u32>,
    pub placements: Range<u32>,
    pub filled: bool,
}

pub struct Buffers {
    pub corners: wgpu::Buffer,
    pub placements: wgpu::Buffer,
    pub draws: Vec<Draw>,
}

impl Buffers {
    /// How many corners are drawn for one picture.
    pub fn load(&self) -> usize {
        self.draws.iter().map(|draw| draw.corners.len() * draw.placements.len()).sum()
    }

    /// Uploads a scene with its coordinates taken from `origin`, so that `f32` is enough for a small
    /// part that lies far out. There are none if the scene is too large for the adapter.
    pub fn upload(
        device: &wgpu::Device,
        scene: &Scene,
        origin: Point3,
        wireframe: bool,
    ) -> Option<Self> {
        let (mut corners, mut placements, mut draws) = (Vec::new(), Vec::new(), Vec::new());
        for model in &scene.models {
            let filled = model.filled && !wireframe;
            let middle = Cuboid::around(model.mesh.vertices.iter().copied())
                .map_or_else(Point3::origin, Cuboid::centre);
            let starts = (corners.len() as u32, placements.len() as u32);
            // Finding out repays itself only for a mesh that is drawn many times.
            let closed = model.instances.len() > 16 && bounds_a_solid(&model.mesh);
            push_corners(&mut corners, &model.mesh, middle, filled, closed);
            push_placements(&mut placements, model, middle, origin);
            draws.push(Draw {
                corners: starts.0..corners.len() as u32,
                placements: starts.1..placements.len() as u32,
                filled,
            });
        }
        let upload = |contents: &[u8]| {
            let descriptor = wgpu::util::BufferInitDescriptor {
                label: None,
                contents,
                usage: wgpu::BufferUsages::VERTEX,
            };
            (contents.len() as u64 <= device.limits().max_buffer_size)
                .then(|| device.create_buffer_init(&descriptor))
        };
        Some(Self {
            corners: upload(bytemuck::cast_slice(&corners))?,
            placements: upload(bytemuck::cast_slice(&placements))?,
            draws,
        })
    }
}

fn push_corners(
    corners: &mut Vec<Corner>,
    mesh: &Mesh,
    middle: Point3,
    filled: bool,
    closed: bool,
) {
    let single = |vector: Vector3| -> [f32; 3] { vector.cast::<f32>().into() };
    let order: &[usize] = if filled { &[0, 1, 2] } else { &[0, 1, 1, 2, 2, 0] };
    for triangle in &mesh.triangles {
        let points = triangle.map(|index| mesh.vertices[index as usize] - middle);
        let [a, b, c] = points;
        let Some(normal) = (b - a).cross(&(c - a)).try_normalize(0.0) else { continue };
        let (normal, centre) = (single(normal), single((a + b + c) / 3.0));
        corners.extend(order.iter().map(|&index| Corner {
            position: single(points[index]),
            normal,
            centre,
            closed: f32::from(u8::from(closed)),
        }));
    }
}

fn push_placements(placements: &mut Vec<Placement>, model: &Model, middle: Point3, origin: Point3) {
    let material = model.material;
    placements.extend(model.instances.iter().map(|instance| {
        let shift = instance.transform.transform_point(&middle) - origin;
        let entry = |row: usize, column: usize| {
            if column < 3 { instance.transform[(row, column)] } else { shift[row] }
        };
        Placement {
            rows: std::array::from_fn(|row| {
                std::array::from_fn(|column| entry(row, column) as f32)
            }),
            ambient: material.ambient,
            diffuse: material.diffuse,
            specular: material.specular,
            shininess: material.shininess,
            tag: instance.tag,
        }
    }));
}

/// Whether the triangles close up and face outward.
fn bounds_a_solid(mesh: &Mesh) -> bool {
    mesh.open_edge().is_none() && mesh.volume() > 0.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_closed_and_outward_surface_hides_its_back() {
        let vertices =
            [[0.0; 3], [1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(Point3::from);
        let is_solid = |triangles: &[[u32; 3]]| {
            bounds_a_solid(&Mesh { vertices: vertices.into(), triangles: triangles.into() })
        };
        let tetrahedron = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
        assert!(is_solid(&tetrahedron));
        assert!(!is_solid(&tetrahedron[1..]));
        assert!(!is_solid(&tetrahedron.map(|[a, b, c]| [c, b, a])));
    }
}
