//! Draws surfaces with a depth buffer, into a texture that egui shows.

use bytemuck::{Pod, Zeroable};
use eframe::{
    egui::{Color32, TextureId},
    egui_wgpu::RenderState,
    wgpu::{self, util::DeviceExt},
};
use nalgebra::Translation3;
use trammel_geometry::{Camera, Cuboid, Light, Point3, Projection, Vector3};

use super::buffers::{Buffers, LAYOUTS};

const COLOUR: wgpu::TextureFormat = wgpu::TextureFormat::Rgba8Unorm;
const DEPTH: wgpu::TextureFormat = wgpu::TextureFormat::Depth32Float;
const SAMPLES: u32 = 4;
/// The length of the shader's array.
const MOST_LIGHTS: usize = 8;

/// Everything but the geometry that decides a picture.
#[derive(Clone, PartialEq)]
pub struct Shot {
    pub camera: Camera,
    pub bounds: Cuboid,
    pub lights: Vec<Light>,
    pub pixels: [u32; 2],
    pub selected: Option<u32>,
    pub selection_colour: Color32,
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
struct Globals {
    projection: [[f32; 4]; 4],
    eye: [f32; 4],
    selection: [f32; 4],
    counts: [u32; 4],
    lights: [[[f32; 4]; 2]; MOST_LIGHTS],
}

impl Globals {
    fn new(shot: &Shot) -> Self {
        let Shot { camera, bounds, .. } = shot;
        let origin = bounds.centre();
        let direction = |vector: Vector3| -> [f32; 4] { vector.push(0.0).cast::<f32>().into() };
        let position =
            |point: Point3| -> [f32; 4] { (point - origin).push(1.0).cast::<f32>().into() };
        let aspect = f64::from(shot.pixels[0]) / f64::from(shot.pixels[1]);
        let view = camera.view() * Translation3::from(origin.coords);
        let headlight = [camera.headlight()];
        let lit_by = if shot.lights.is_empty() { &headlight[..] } else { &shot.lights };
        let mut lights = [[[0.0; 4]; 2]; MOST_LIGHTS];
        for (slot, light) in lights.iter_mut().zip(lit_by) {
            *slot = match *light {
                Light::Parallel(travel, [red, green, blue]) => {
                    [direction(-travel), [red, green, blue, 0.0]]
                }
                Light::Point(place, [red, green, blue]) => {
                    [position(place), [red, green, blue, 0.0]]
                }
            };
        }
        Self {
            projection: (camera.projection_matrix(aspect, *bounds) * view.to_homogeneous())
                .cast::<f32>()
                .into(),
            eye: match camera.projection {
                Projection::Perspective => position(camera.eye),
                Projection::Parallel => direction(camera.axes()[2]),
            },
            selection: shot.selection_colour.to_normalized_gamma_f32(),
            counts: [
                lit_by.len().min(MOST_LIGHTS) as u32,
                shot.selected.map_or(0, |tag| tag.wrapping_add(1)),
                0,
                0,
            ],
            lights,
        }
    }
}

/// The graphics adapter, with the pipelines that all viewports share.
pub struct Gpu {
    state: RenderState,
    faces: wgpu::RenderPipeline,
    edges: wgpu::RenderPipeline,
}

/// The textures of one viewport.
pub struct Film {
    state: RenderState,
    pixels: [u32; 2],
    samples: wgpu::TextureView,
    depth: wgpu::TextureView,
    picture: wgpu::TextureView,
    pub texture: TextureId,
}

impl Drop for Film {
    fn drop(&mut self) {
        self.state.renderer.write().free_texture(&self.texture);
    }
}

impl Gpu {
    pub fn new(state: RenderState) -> Self {
        let module = state.device.create_shader_module(wgpu::include_wgsl!("shader.wgsl"));
        let pipeline = |entry_point, topology| {
            state.device.create_render_pipeline(&wgpu::RenderPipelineDescriptor {
                label: Some(entry_point),
                layout: None,
                vertex: wgpu::VertexState {
                    module: &module,
                    entry_point: Some(entry_point),
                    buffers: &LAYOUTS,
                    compilation_options: Default::default(),
                },
                fragment: Some(wgpu::FragmentState {
                    module: &module,
                    entry_point: Some("paint"),
                    targets: &[Some(COLOUR.into())],
                    compilation_options: Default::default(),
                }),
                primitive: wgpu::PrimitiveState { topology, ..Default::default() },
                depth_stencil: Some(wgpu::DepthStencilState {
                    format: DEPTH,
                    depth_write_enabled: Some(true),
                    depth_compare: Some(wgpu::CompareFunction::Less),
                    stencil: Default::default(),
                    bias: Default::default(),
                }),
                multisample: wgpu::MultisampleState { count: SAMPLES, ..Default::default() },
                multiview_mask: None,
                cache: None,
            })
        };
        let faces = pipeline("face", wgpu::PrimitiveTopology::TriangleList);
        let edges = pipeline("edge", wgpu::PrimitiveTopology::LineList);
        Self { state, faces, edges }
    }

    pub fn device(&self) -> &wgpu::Device {
        &self.state.device
    }

    /// Takes the picture, on the old film if that has the right size.
    pub fn render(&self, old: Option<Film>, buffers: &Buffers, shot: &Shot) -> Film {
        let film =
            old.filter(|film| film.pixels == shot.pixels).unwrap_or_else(|| self.film(shot.pixels));
        let globals = self.device().create_buffer_init(&wgpu::util::BufferInitDescriptor {
            label: None,
            contents: bytemuck::bytes_of(&Globals::new(shot)),
            usage: wgpu::BufferUsages::UNIFORM,
        });
        let mut encoder = self.device().create_command_encoder(&Default::default());
        let mut pass = encoder.begin_render_pass(&wgpu::RenderPassDescriptor {
            color_attachments: &[Some(wgpu::RenderPassColorAttachment {
                view: &film.samples,
                resolve_target: Some(&film.picture),
                ops: wgpu::Operations {
                    load: wgpu::LoadOp::Clear(wgpu::Color::TRANSPARENT),
                    store: wgpu::StoreOp::Discard,
                },
                depth_slice: None,
            })],
            depth_stencil_attachment: Some(wgpu::RenderPassDepthStencilAttachment {
                view: &film.depth,
                depth_ops: Some(wgpu::Operations {
                    load: wgpu::LoadOp::Clear(1.0),
                    store: wgpu::StoreOp::Discard,
                }),
                stencil_ops: None,
            }),
            ..Default::default()
        });
        for (pipeline, filled) in [(&self.faces, true), (&self.edges, false)] {
            let mut draws = buffers
                .draws
                .iter()
                .filter(|draw| {
                    draw.filled == filled && !draw.corners.is_empty() && !draw.placements.is_empty()
                })
                .peekable();
            if draws.peek().is_none() {
                continue;
            }
            let bindings = self.device().create_bind_group(&wgpu::BindGroupDescriptor {
                label: None,
                layout: &pipeline.get_bind_group_layout(0),
                entries: &[wgpu::BindGroupEntry {
                    binding: 0,
                    resource: globals.as_entire_binding(),
                }],
            });
            pass.set_pipeline(pipeline);
            pass.set_bind_group(0, &bindings, &[]);
            pass.set_vertex_buffer(0, buffers.corners.slice(..));
            pass.set_vertex_buffer(1, buffers.placements.slice(..));
            draws.for_each(|draw| pass.draw(draw.corners.clone(), draw.placements.clone()));
        }
        drop(pass);
        self.state.queue.submit([encoder.finish()]);
        film
    }

    fn film(&self, pixels: [u32; 2]) -> Film {
        let texture = |format, sample_count, usage| {
            let descriptor = wgpu::TextureDescriptor {
                label: None,
                size: wgpu::Extent3d {
                    width: pixels[0],
                    height: pixels[1],
                    depth_or_array_layers: 1,
                },
                mip_level_count: 1,
                sample_count,
                dimension: wgpu::TextureDimension::D2,
                format,
                usage: wgpu::TextureUsages::RENDER_ATTACHMENT | usage,
                view_formats: &[],
            };
            self.device().create_texture(&descriptor).create_view(&Default::default())
        };
        let picture = texture(COLOUR, 1, wgpu::TextureUsages::TEXTURE_BINDING);
        Film {
            state: self.state.clone(),
            pixels,
            samples: texture(COLOUR, SAMPLES, wgpu::TextureUsages::empty()),
            depth: texture(DEPTH, SAMPLES, wgpu::TextureUsages::empty()),
            texture: self.state.renderer.write().register_native_texture(
                self.device(),
                &picture,
                wgpu::FilterMode::Nearest,
            ),
            picture,
        }
    }
}
