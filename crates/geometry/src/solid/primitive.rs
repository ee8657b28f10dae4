use std::fmt;

use super::{SolidError, brief, finite};
use crate::{Mesh, Point2, Vector3, text::counted};

/// A leaf of a [`Solid`](super::Solid). `segments` is OpenSCAD's `$fn`: the sides of a circle.
#[derive(Clone, Debug, PartialEq)]
pub enum Primitive {
    /// A box of this size, with a corner at the origin.
    Cube(Vector3),
    /// A ball about the origin.
    Sphere {
        /// Its radius.
        radius: f64,
        /// The sides of each circle of latitude.
        segments: u32,
    },
    /// A cylinder or a cone about the z axis, standing on z = 0.
    Cylinder {
        /// Its height.
        height: f64,
        /// Its radius at the top.
        top: f64,
        /// Its radius at z = 0.
        bottom: f64,
        /// The sides of each end.
        segments: u32,
    },
    /// Any triangles. They bound a solid only if they close up.
    Polyhedron(Mesh),
    /// A profile, raised from z = 0.
    Extrusion {
        /// Its cross-section.
        profile: Profile,
        /// Its height.
        height: f64,
    },
    /// A profile, turned about the x axis.
    Revolution {
        /// Its cross-section, in which y is never negative.
        profile: Profile,
        /// The steps of the turn.
        segments: u32,
    },
}

/// A region of the plane.
#[derive(Clone, Debug, PartialEq)]
pub struct Profile {
    /// Polygons that do not meet, with the region on their left: outlines run anticlockwise and
    /// holes clockwise. A first point is not repeated.
    pub rings: Vec<Vec<Point2>>,
}

/// The surface of a primitive. Colours are red, green and blue from 0 to 1.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Attribute {
    /// Its colour as a flat figure.
    pub colour: [f64; 3],
    /// The share of ambient light that it reflects.
    pub ambient: [f64; 3],
    /// The share of a light that it scatters. This is what is seen as its colour.
    pub diffuse: [f64; 3],
    /// The share of a light that it mirrors.
    pub specular: [f64; 3],
    /// The light that it gives off.
    pub emission: [f64; 3],
    /// The exponent that narrows the highlight.
    pub shininess: f64,
}

impl Attribute {
    /// The colours, in the order of the fields.
    pub fn colours(&self) -> [[f64; 3]; 5] {
        [self.colour, self.ambient, self.diffuse, self.specular, self.emission]
    }

    pub(super) fn is_finite(&self) -> bool {
        finite(self.colours().as_flattened()).is_ok() && self.shininess.is_finite()
    }
}

impl Profile {
    /// The area of the region.
    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| Self::ring_area(ring)).sum()
    }

    /// The area inside a polygon, negative if it runs clockwise.
    pub fn ring_area(ring: &[Point2]) -> f64 {
        ring.windows(2).map(|edge| (edge[0] - ring[0]).perp(&(edge[1] - ring[0])) / 2.0).sum()
    }

    fn reach(&self) -> Result<f64, SolidError> {
        let points = self.rings.iter().flatten();
        finite(points.clone().flat_map(|point| point.iter()))?;
        positive(self.area(), "area of the profile")?;
        Ok(points.map(|point| point.coords.norm()).fold(0.0, f64::max))
    }
}

impl Primitive {
    /// How far it reaches from the origin, if it is sound.
    pub(super) fn reach(&self) -> Result<f64, SolidError> {
        match *self {
            Self::Sphere { segments: ..3, .. }
            | Self::Cylinder { segments: ..3, .. }
            | Self::Revolution { segments: ..3, .. } => Err(SolidError::Lacks("three segments")),
            Self::Cube(size) => {
                finite(&size)?;
                positive(size.min(), "length of each side").map(|_| size.norm())
            }
            Self::Sphere { radius, .. } => positive(radius, "radius"),
            Self::Cylinder { height, top, bottom, .. } => {
                finite(&[top, bottom])?;
                // One end may shrink to a point.
                let radius = if top.min(bottom) < 0.0 { 0.0 } else { top.max(bottom) };
                Ok(positive(height, "height")?.hypot(positive(radius, "radius")?))
            }
            Self::Polyhedron(Mesh { ref vertices, ref triangles }) => {
                finite(vertices.iter().flat_map(|vertex| vertex.iter()))?;
                match triangles.as_flattened().iter().max() {
                    Some(&last) if (last as usize) < vertices.len() => {
                        Ok(vertices.iter().map(|vertex| vertex.coords.norm()).fold(0.0, f64::max))
                    }
                    Some(_) => Err(SolidError::Lacks("a point for every index")),
                    None => Err(SolidError::Lacks("at least one face with an area")),
                }
            }
            Self::Extrusion { ref profile, height } => {
                Ok(profile.reach()?.hypot(positive(height, "height")?))
            }
            Self::Revolution { ref profile, .. } => {
                if profile.rings.iter().flatten().any(|point| point.y < 0.0) {
                    return Err(SolidError::Lacks("a profile on one side of the x axis"));
                }
                profile.reach()
            }
        }
    }
}

fn positive(value: f64, measure: &'static str) -> Result<f64, SolidError> {
    finite([&value])?;
    if value > 0.0 { Ok(value) } else { Err(SolidError::NotPositive(measure)) }
}

impl fmt::Display for Primitive {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&match *self {
            Self::Cube(size) => format!("cube {}", [size.x, size.y, size.z].map(brief).join(" × ")),
            Self::Sphere { radius, .. } => format!("sphere, radius {}", brief(radius)),
            Self::Cylinder { height, top, bottom, .. } => {
                let [height, top, bottom] = [height, top, bottom].map(brief);
                if top == bottom {
                    format!("cylinder, height {height}, radius {top}")
                } else {
                    format!("cone, height {height}, radius {bottom} to {top}")
                }
            }
            Self::Polyhedron(ref mesh) => {
                format!("polyhedron of {}", counted(mesh.triangles.len(), "triangle"))
            }
            Self::Extrusion { height, .. } => format!("extrusion, height {}", brief(height)),
            Self::Revolution { segments, .. } => format!("revolution in {segments} steps"),
        })
    }
}
