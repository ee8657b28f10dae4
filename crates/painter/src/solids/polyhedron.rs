//! Polyhedra as programs give them: points, and faces of any number of corners.

use std::collections::HashMap;

use trammel_geometry::{Mesh, Point2, Point3, Vector3};

use super::{
    snap::Snap,
    tessellate::{add_triangle, fill},
};

/// A polyhedron in triangles.
pub(crate) struct Polyhedron {
    pub mesh: Mesh,
    /// Whether the faces ran clockwise, and have been turned over.
    pub was_inside_out: bool,
}

/// The polyhedron with these faces, whose indices must be in range. Repeated points become one.
pub(crate) fn polyhedron(points: &[Point3], faces: &[Vec<usize>]) -> Polyhedron {
    let snap = Snap::among(points.iter().copied());
    let mut mesh = Mesh::default();
    let mut indices = HashMap::new();
    for face in faces {
        let mut corners: Vec<u32> = face
            .iter()
            .map(|&index| {
                // Adding zero makes the two zeros one.
                let place = snap.apply(points[index]).map(|value| (value + 0.0).to_bits());
                *indices.entry(place).or_insert_with(|| {
                    mesh.vertices.push(points[index]);
                    mesh.vertices.len() as u32 - 1
                })
            })
            .collect();
        corners.dedup();
        if corners.first() == corners.last() {
            corners.pop();
        }
        add_face(&mut mesh, &corners);
    }
    let was_inside_out = mesh.volume() < 0.0 && mesh.open_edge().is_none();
    if was_inside_out {
        mesh.triangles.iter_mut().for_each(|triangle| triangle.swap(1, 2));
    }
    Polyhedron { mesh, was_inside_out }
}

fn add_face(mesh: &mut Mesh, corners: &[u32]) {
    match *corners {
        [] | [_] | [_, _] => {}
        [a, b, c] => add_triangle(mesh, [a, b, c]),
        [first, ..] => {
            let origin = mesh.vertices[first as usize];
            let spokes: Vec<Vector3> =
                corners.iter().map(|&corner| mesh.vertices[corner as usize] - origin).collect();
            let normal: Vector3 = spokes.windows(2).map(|pair| pair[0].cross(&pair[1])).sum();
            // Seen along the axis that it faces most, from the side on which it is anticlockwise.
            let axis = normal.iamax();
            let (u, v, side) = ((axis + 1) % 3, (axis + 2) % 3, normal[axis].signum());
            let flat = spokes.iter().map(|spoke| Point2::new(side * spoke[u], spoke[v])).collect();
            for triangle in fill(&[flat]) {
                add_triangle(mesh, triangle.map(|index| corners[index as usize]));
            }
        }
    }
}
