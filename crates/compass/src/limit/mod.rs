//! The limit of a repetition, or the reason why it has none.
//!
//! The [`orbit`] is followed as far as arithmetic can follow it, and three watchers look for its
//! fate: [`settling`], [`cycle`] and [`escape`]. [`extrapolation`] only ever sharpens a limit that
//! the orbit has been seen to close in on. Each keeps a fixed amount of the past.

mod cycle;
mod epsilon;
mod escape;
mod extrapolation;
mod history;
mod inheritance;
mod orbit;
mod search;
mod settling;

use std::fmt;

use trammel_geometry::{
    Point2,
    text::{counted, number},
};

pub(crate) use inheritance::inherited_error;
pub(crate) use search::{FIRST_REVIEW, MOST_REPEATS, seek};

/// What became of a `Fix`. It displays as a sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limit {
    /// The fate of the first pair.
    pub status: Status,
    /// The limit, if it converged.
    pub point: Option<Point2>,
    /// How far the true limit may be from `point`.
    pub error: Option<f64>,
    /// The repeats that were made, of which the steps as drawn are the first. If the status is
    /// undefined, the last of them is the one that failed.
    pub iterations: usize,
    /// The length of the cycle, if it is one.
    pub period: Option<usize>,
    /// Whether `point` lies beyond the repeats, and was extrapolated from them.
    pub accelerated: bool,
    doubt: Option<Doubt>,
}

/// The fate of a sequence of points. It displays as one lower-case word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// It has a limit.
    Converged,
    /// It goes round the same few points.
    Cycle,
    /// It leaves every bound.
    Diverged,
    /// One of its points does not exist.
    Undefined,
    /// None of these could be shown.
    Undecided,
}

/// Why a limit is undecided.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Doubt {
    Restless,
    Rounding,
    Budget,
    Inner,
}

/// A guess at a limit, and how far off it may be.
#[derive(Clone, Copy, Debug)]
struct Estimate {
    point: Point2,
    error: f64,
}

impl Estimate {
    fn agrees_with(self, other: Self) -> bool {
        (self.point - other.point).norm() <= self.error + other.error
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Converged => "converged",
            Self::Cycle => "cycle",
            Self::Diverged => "diverged",
            Self::Undefined => "undefined",
            Self::Undecided => "undecided",
        })
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let repeats = counted(self.iterations, "repeat");
        match self.status {
            Status::Converged => {
                let how = if self.accelerated { "by extrapolation from" } else { "in" };
                let error = number(self.error.unwrap_or_default(), 2);
                write!(formatter, "converged {how} {repeats}, to within {error}")
            }
            Status::Cycle => {
                let period = self.period.unwrap_or_default();
                write!(formatter, "no limit: the points run in a cycle of {period}")
            }
            Status::Diverged => {
                write!(formatter, "no limit: the points diverge, as seen over {repeats}")
            }
            Status::Undefined => {
                let step = self.iterations;
                write!(formatter, "no limit: undefined at step {step} of the repetition")
            }
            Status::Undecided => {
                let reason = match self.doubt {
                    Some(Doubt::Rounding) => "rounding errors have grown as large as the steps",
                    Some(Doubt::Budget) => "the budget for one limit is spent",
                    Some(Doubt::Inner) => "a limit within the repeated part is undecided",
                    _ => "the points neither settle, cycle nor escape",
                };
                write!(formatter, "undecided after {repeats}: {reason}")
            }
        }
    }
}
