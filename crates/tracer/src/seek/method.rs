//! The methods of Table 1.

use std::fmt;

use super::{Direction, octagon, rivals};

/// A way of choosing the next drawing vector from signs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// The seeking octagon with the final course check of §3.3.
    #[default]
    Octagon,
    /// The seeking octagon, searched to the left and the right in turn.
    OctagonWithoutCourseCheck,
    /// All eight neighbours are evaluated, and the smaller of two of opposite sign is taken.
    Minimum,
    /// Four neighbours are evaluated, and the step goes between two of opposite sign.
    CrossPattern,
    /// Steps along the axes only, each towards the other side of the curve.
    Staircase,
}

/// What a method remembers from one step to the next.
#[derive(Clone, Copy, Debug)]
pub(super) struct Course {
    /// The last drawing vector. For the staircase, the diagonal of its quadrant.
    pub(super) heading: Direction,
    /// Whether the last drawing vector differed from the one before.
    pub(super) turned: bool,
    /// For the staircase, whether the centre is left of the curve, once that is known.
    pub(super) is_left: Option<bool>,
}

impl Course {
    pub(super) fn new(heading: Direction) -> Self {
        Self { heading, turned: false, is_left: None }
    }
}

/// Evaluates the function at an offset from the centre, given in steps. Its sign is set so that it
/// is positive or zero to the left of the course.
pub(super) trait Probe: FnMut([f64; 2]) -> f64 {}

impl<F: FnMut([f64; 2]) -> f64> Probe for F {}

impl Method {
    /// Every method, the paper's own first.
    pub const ALL: [Self; 5] = [
        Self::Octagon,
        Self::OctagonWithoutCourseCheck,
        Self::Minimum,
        Self::CrossPattern,
        Self::Staircase,
    ];

    /// The next drawing vector, or `None` if the curve cannot be found.
    pub(super) fn seek(self, course: &mut Course, probe: impl Probe) -> Option<Direction> {
        let vector = match self {
            Self::Octagon => octagon::with_course_check(*course, probe),
            Self::OctagonWithoutCourseCheck => octagon::without_course_check(course.heading, probe),
            Self::Minimum => rivals::minimum(course.heading, probe),
            Self::CrossPattern => rivals::cross_pattern(course.heading, probe),
            Self::Staircase => return Some(rivals::staircase(course, probe)),
        }?;
        (course.turned, course.heading) = (vector != course.heading, vector);
        Some(vector)
    }
}

impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Self::Octagon => "Octagon",
            Self::OctagonWithoutCourseCheck => "Octagon without course check",
            Self::Minimum => "Minimum",
            Self::CrossPattern => "Cross pattern",
            Self::Staircase => "Staircase",
        })
    }
}
