use std::sync::Arc;

use nalgebra::Matrix4;

use crate::{Cuboid, Mesh, Point3, Style, Vector3};

/// The picture in space that a sheet produces.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The surfaces.
    pub models: Vec<Model>,
    /// The dots and strokes.
    pub wires: Vec<Wire>,
    /// The lights. With none, the scene is lit from the eye.
    pub lights: Vec<Light>,
    /// Where the sheet asks to be seen from, if it does.
    pub viewpoint: Option<Viewpoint>,
}

/// A mesh and all the places where it stands.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// The shared triangles.
    pub mesh: Arc<Mesh>,
    /// The surface of every instance.
    pub material: Material,
    /// Whether faces are shown, or only edges.
    pub filled: bool,
    /// The copies.
    pub instances: Vec<Instance>,
}

/// One copy of a [`Model`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Instance {
    /// The affine map from the mesh to the scene. It may mirror.
    pub transform: Matrix4<f64>,
    /// A number by which the sheet knows what made this copy.
    pub tag: u32,
}

/// A surface in Phong's model. Colours are red, green and blue from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Material {
    /// The colour shown whatever the lights: ambient light reflected, and light emitted.
    pub ambient: [f32; 3],
    /// The share of a light that is scattered.
    pub diffuse: [f32; 3],
    /// The share of a light that is mirrored.
    pub specular: [f32; 3],
    /// The exponent that narrows the highlight.
    pub shininess: f32,
}

/// A source of light, with its colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Light {
    /// Rays that all travel in one direction.
    Parallel(Vector3, [f32; 3]),
    /// Rays from one point.
    Point(Point3, [f32; 3]),
}

/// A place to look from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewpoint {
    /// The eye.
    pub eye: Point3,
    /// What it looks at.
    pub target: Point3,
}

/// A dot or a stroke in space: what an [`Item`](crate::Item) is in the plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Wire {
    /// What is drawn.
    pub shape: WireShape,
    /// How it is drawn.
    pub style: Style,
    /// The thing in the sheet that it shows.
    pub name: Option<String>,
    /// Whether the name is written beside it.
    pub labelled: bool,
}

/// The geometry of a [`Wire`].
#[derive(Clone, Debug, PartialEq)]
pub enum WireShape {
    /// A dot.
    Point(Point3),
    /// Joined segments.
    Polyline(Vec<Point3>),
    /// A segment with a head at its second point.
    Arrow([Point3; 2]),
}

impl WireShape {
    /// The points that define it.
    pub fn points(&self) -> &[Point3] {
        match self {
            Self::Point(point) => std::slice::from_ref(point),
            Self::Polyline(points) => points,
            Self::Arrow(ends) => ends,
        }
    }
}

impl Scene {
    /// Whether there is nothing to see.
    pub fn is_empty(&self) -> bool {
        self.models.is_empty() && self.wires.is_empty()
    }

    /// A box that holds everything. It is not the tightest where an instance is turned.
    pub fn bounds(&self) -> Option<Cuboid> {
        let surfaces = self.models.iter().filter_map(|model| {
            let corners = Cuboid::around(model.mesh.vertices.iter().copied())?.corners();
            let placed = |instance: &Instance| {
                corners.map(|corner| instance.transform.transform_point(&corner))
            };
            Cuboid::around(model.instances.iter().flat_map(placed))
        });
        let wires = Cuboid::around(self.wires.iter().flat_map(|wire| wire.shape.points()).copied());
        surfaces.chain(wires).reduce(Cuboid::union)
    }
}
