//! The entities of a SolveSpace file, in space.

use nalgebra::UnitQuaternion;
use trammel_geometry::{Point3, Vector3};

use super::file::{File, Handle};

/// The distance, in millimetres, and the angle below which SolveSpace sees no difference.
pub(super) const EPSILON: f64 = 1e-6;

/// An entity. Curves hold the handles of their points.
#[derive(Clone, Copy)]
pub(super) enum Entity {
    Point,
    /// An orientation, which constraints use as a direction.
    Normal(Vector3),
    Workplane(Workplane),
    Line([Handle; 2]),
    Circle {
        centre: Handle,
        radius: f64,
        normal: Vector3,
    },
    /// Anticlockwise about its normal.
    Arc {
        centre: Handle,
        ends: [Handle; 2],
        normal: Vector3,
    },
}

/// A plane with axes u and v, which are the horizontal and the vertical of what is drawn in it.
#[derive(Clone, Copy)]
pub(super) struct Workplane {
    pub origin: Point3,
    pub rotation: UnitQuaternion<f64>,
}

impl Workplane {
    pub fn normal(self) -> Vector3 {
        self.rotation * Vector3::z()
    }

    /// A vector along u, v and the normal.
    pub fn local(self, vector: Vector3) -> Vector3 {
        self.rotation.inverse() * vector
    }

    pub fn holds(self, point: Point3) -> bool {
        self.normal().dot(&(point - self.origin)).abs() < EPSILON
    }

    /// Whether two have the same axes, wherever their origins are.
    pub fn is_aligned_with(self, other: Self) -> bool {
        self.rotation.angle_to(&other.rotation) < EPSILON
    }
}

impl File<'_> {
    /// The entity with a handle, if it is whole and of a kind that a sketch can use.
    pub fn entity(&self, handle: Handle) -> Option<Entity> {
        let record = self.entities.get(&handle)?;
        let linked = |field| self.entities.get(&record.handle(field));
        let point = |index: u8| {
            let handle = record.handle(&format!("point[{index}]"));
            self.position(handle).map(|_| handle)
        };
        let rotation = || linked("normal")?.rotation("actNormal");
        let normal = || Some(rotation()? * Vector3::z());
        Some(match record.code() {
            3000..4000 => Entity::Normal(record.rotation("actNormal")? * Vector3::z()),
            10000 => Entity::Workplane(Workplane {
                origin: self.position(point(0)?)?,
                rotation: rotation()?,
            }),
            11000 => Entity::Line([point(0)?, point(1)?]),
            13000 => Entity::Circle {
                centre: point(0)?,
                radius: linked("distance")?.number("actDistance").abs(),
                normal: normal()?,
            },
            14000 => {
                Entity::Arc { centre: point(0)?, ends: [point(1)?, point(2)?], normal: normal()? }
            }
            2000..3000 => Entity::Point,
            _ => return None,
        })
    }

    /// Where the point with a handle is.
    pub fn position(&self, handle: Handle) -> Option<Point3> {
        let record = self.entities.get(&handle)?;
        (2000..3000).contains(&record.code()).then(|| record.vector("actPoint").into())
    }

    pub fn workplane(&self, handle: Handle) -> Option<Workplane> {
        match self.entity(handle)? {
            Entity::Workplane(workplane) => Some(workplane),
            _ => None,
        }
    }
}

/// The handle of the request that an entity came from. For one from a group, no request has it.
pub(super) fn request_of(entity: Handle) -> Handle {
    entity >> 16
}

/// The handle of the main entity of a request.
pub(super) fn entity_of(request: Handle) -> Handle {
    request << 16
}
