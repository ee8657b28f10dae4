//! Solids to draw, for the tests and the benchmark.

use std::{f64::consts::PI, sync::Arc};

use nalgebra::Matrix4;
use trammel_geometry::{Cuboid, Instance, Material, Mesh, Model, Point3};

/// The cube from the origin to (1, 1, 1).
pub fn cube() -> Mesh {
    let squares =
        [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];
    Mesh {
        vertices: Cuboid::spanning(Point3::origin(), Point3::new(1.0, 1.0, 1.0)).corners().into(),
        triangles: squares.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).collect(),
    }
}

/// The unit sphere, in `4 rings²` triangles.
pub fn sphere(rings: u32) -> Mesh {
    let mut mesh = Mesh::default();
    let index = |ring: u32, step: u32| ring * 2 * rings + step % (2 * rings);
    for (ring, step) in (0..=rings).flat_map(|ring| (0..2 * rings).map(move |step| (ring, step))) {
        let [down, round] = [ring, step].map(|count| PI * f64::from(count) / f64::from(rings));
        let radius = if ring == rings { 0.0 } else { down.sin() };
        mesh.vertices.push(Point3::new(radius * round.cos(), radius * round.sin(), down.cos()));
        if ring < rings {
            let (first, opposite) = (index(ring, step), index(ring + 1, step + 1));
            mesh.triangles.push([first, index(ring + 1, step), opposite]);
            mesh.triangles.push([first, opposite, index(ring, step + 1)]);
        }
    }
    mesh
}

/// The side of a cone of height 1 that stands on the unit circle.
pub fn cone(sides: u32) -> Mesh {
    let rim = (0..sides).map(|step| (2.0 * PI * f64::from(step) / f64::from(sides)).sin_cos());
    let rim = rim.map(|(y, x)| Point3::new(x, y, 0.0));
    Mesh {
        vertices: rim.chain([Point3::new(0.0, 0.0, 1.0)]).collect(),
        triangles: (0..sides).map(|step| [step, (step + 1) % sides, sides]).collect(),
    }
}

/// A model that has one colour in any light.
pub fn glowing(mesh: Mesh, colour: [u8; 3], places: &[Matrix4<f64>]) -> Model {
    let ambient = colour.map(|channel| f32::from(channel) / 255.0);
    Model {
        mesh: Arc::new(mesh),
        material: Material { ambient, diffuse: [0.0; 3], specular: [0.0; 3], shininess: 1.0 },
        filled: true,
        instances: places.iter().map(|&transform| Instance { transform, tag: 0 }).collect(),
    }
}
