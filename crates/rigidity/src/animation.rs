//! Following a motion, to see whether it is real or only infinitesimal (§3.1).

use std::f64::consts::TAU;

use nalgebra::{Matrix3, Rotation3};
use trammel_geometry::{Job, Point3, Vector3};

use crate::{
    Evaluation,
    error::{Error, Result},
    kinematics::{AT_REST, at_unit_speed, field, trivial_motions},
    linear::norm,
    structure::Structure,
    travel::Linkage,
};

/// The most that a bar turns between frames, in radians.
const TURN: f64 = 0.05;
const FRAMES_EACH_WAY: usize = 16;

/// A motion as frames to play in a loop.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Animation {
    /// Whether the framework really moves. If not, the frames stretch its bars a little.
    pub is_real: bool,
    /// The places of the joints in each frame, for [`Evaluation::picture_at`].
    ///
    /// They swing out, back, out the other way and back, starting from the position at rest.
    pub frames: Vec<Vec<Point3>>,
}

impl Animation {
    /// Whether the motion is real, in a sentence.
    pub fn summary(&self) -> &'static str {
        if self.is_real {
            "The motion is real: the joints can travel with every dimension kept."
        } else {
            "The motion is only infinitesimal: the shape is fixed, but a small error in a \
             dimension moves it far."
        }
    }
}

impl Evaluation {
    /// Follows the motion with this index both ways, keeping every dimension.
    pub fn animate(&self, motion: usize, job: &Job) -> Result<Animation> {
        let structure = self.structure()?;
        let missing = || Error::inapplicable("the framework has no such motion");
        let velocities = &self.motions.get(motion).ok_or_else(missing)?.velocities;
        let linkage = Linkage::new(structure, job)?;
        let resting = (0..velocities.len()).filter(|&joint| velocities[joint].norm() < AT_REST);
        let walk = Walk { structure, linkage: &linkage, resting: resting.collect(), job };
        let forward = linkage.extend(velocities, job)?;
        let backward = forward.iter().map(|velocity| -velocity).collect();
        let out = walk.along(forward)?;
        job.report(0.5);
        let back = walk.along(backward)?;

        let has_travelled = !(out.is_empty() && back.is_empty());
        let mut frames = Vec::new();
        if has_travelled {
            for way in [&out, &back].into_iter().filter(|way| !way.is_empty()) {
                frames.push(structure.points.clone());
                frames.extend(way.iter().chain(way.iter().rev().skip(1)).cloned());
            }
        } else {
            let (count, swing) =
                (2 * FRAMES_EACH_WAY, 4.0 * walk.stride(&structure.points, velocities));
            frames.extend((0..count).map(|frame| {
                let reach = swing * (TAU * frame as f64 / count as f64).sin();
                structure
                    .points
                    .iter()
                    .zip(velocities)
                    .map(|(point, v)| point + v * reach)
                    .collect()
            }));
        }
        let placed = |frame: Vec<Vector3>| {
            frame.into_iter().take(velocities.len()).map(|point| structure.placed(point)).collect()
        };
        // Where the rank is the generic one, every infinitesimal motion is real (§2.1.1 (e)).
        let is_real = has_travelled || self.special.is_empty();
        Ok(Animation { is_real, frames: frames.into_iter().map(placed).collect() })
    }
}

struct Walk<'a> {
    structure: &'a Structure,
    linkage: &'a Linkage,
    /// The joints that the motion starts by leaving still.
    resting: Vec<usize>,
    job: &'a Job,
}

impl Walk<'_> {
    /// The positions met on the way. There are none if the dimensions pull each step back.
    fn along(&self, mut direction: Vec<Vector3>) -> Result<Vec<Vec<Vector3>>> {
        let mut path: Vec<Vec<Vector3>> = Vec::new();
        while path.len() < FRAMES_EACH_WAY {
            let here = path.last().map_or(self.linkage.start(), Vec::as_slice);
            let Some(next) = self.step(here, &direction)? else { break };
            direction = at_unit_speed(next.iter().zip(here).map(|(to, from)| to - from).collect());
            path.push(next);
        }
        Ok(path)
    }

    fn step(&self, here: &[Vector3], direction: &[Vector3]) -> Result<Option<Vec<Vector3>>> {
        let trivial = trivial_motions(self.structure.dimension, here);
        let deformation = |there: &[Vector3]| {
            norm(&trivial.reject(field(there.iter().zip(here).map(|(to, from)| to - from))))
        };
        // A much shorter step would take a motion that fails only at fourth order for a real one.
        for share in [1.0, 0.25] {
            let stride = share * self.stride(here, direction);
            let guess: Vec<_> =
                here.iter().zip(direction).map(|(point, v)| point + v * stride).collect();
            let wanted = deformation(&guess);
            let next = self.linkage.settle(guess, stride, self.job)?;
            if let Some(next) =
                next.filter(|next| (0.5..2.0).contains(&(deformation(next) / wanted)))
            {
                return Ok(Some(self.steadied(next)));
            }
        }
        Ok(None)
    }

    /// How far to go so that no bar, arm or body turns by more than a frame's worth.
    fn stride(&self, points: &[Vector3], velocities: &[Vector3]) -> f64 {
        let arms = self.structure.ties.iter().flat_map(|tie| tie.joints().chunks_exact(2));
        let spans =
            arms.chain(self.structure.bodies.iter().flat_map(|body| body.joints.windows(2)));
        let time = |ends: &[usize]| {
            (points[ends[1]] - points[ends[0]]).norm()
                / (velocities[ends[1]] - velocities[ends[0]]).norm()
        };
        TURN * spans.map(time).filter(|&time| time > 1e-6).fold(1.0, f64::min)
    }

    /// The position, moved as a whole so that the resting joints stay put (Kabsch's method).
    fn steadied(&self, points: Vec<Vector3>) -> Vec<Vector3> {
        if self.resting.len() < self.structure.dimension {
            return points;
        }
        let start = self.linkage.start();
        let mean = |points: &[Vector3]| {
            self.resting.iter().map(|&joint| points[joint]).sum::<Vector3>()
                / self.resting.len() as f64
        };
        let (from, to) = (mean(&points), mean(start));
        let pairs = self.resting.iter().map(|&j| (start[j] - to) * (points[j] - from).transpose());
        let spread: Matrix3<f64> = pairs.sum();
        let turn = if self.structure.dimension == 2 {
            Rotation3::new(Vector3::z() * (spread.m21 - spread.m12).atan2(spread.trace()))
        } else {
            Rotation3::from_matrix_eps(&spread, 1e-12, 50, Rotation3::identity())
        };
        points.into_iter().map(|point| to + turn * (point - from)).collect()
    }
}
