//! Constraints that cannot hold together, as the user is told of them.

use std::ops::RangeInclusive;

use trammel_geometry::{Diagnostic, text};

use super::shortlist;

/// Constraints that cannot all hold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conflict {
    /// Their names, in the order of the sketch.
    pub constraints: Vec<String>,
    /// Whether dropping any one of them is known to end the conflict. Only a set of many hundreds
    /// is left unproven.
    pub minimal: bool,
    /// The dimension that asks for too much, if one does.
    pub blame: Option<Blame>,
    /// The curves that the best compromise shrinks to nothing.
    pub(super) crushed: Vec<String>,
}

/// A dimension that cannot be met, and what could be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blame {
    /// Its name.
    pub dimension: String,
    /// The value that it asks for.
    pub asked: f64,
    /// The values that can be reached without flipping anything. An end may be infinite.
    pub range: RangeInclusive<f64>,
}

impl Conflict {
    pub(super) fn diagnostic(&self) -> Diagnostic {
        let mut message = match &self.constraints[..] {
            [only] => format!("conflict: {only} cannot hold"),
            [a, b] => format!("conflict: {a} and {b} cannot both hold"),
            all => format!("conflict: {} cannot all hold", shortlist(all)),
        };
        if let Some(Blame { dimension, asked, range }) = &self.blame {
            let [asked, low, high] =
                [asked, range.start(), range.end()].map(|v| text::number(*v, 6));
            let range = match (range.start().is_finite(), range.end().is_finite()) {
                _ if low == high => format!("the others make it {low}"),
                (true, false) => format!("it must be at least {low}"),
                (false, true) => format!("it must be at most {high}"),
                _ => format!("it can be met from {low} to {high}"),
            };
            message += &format!("; {dimension} is {asked}, but {range}");
        } else if !self.crushed.is_empty() {
            message += &format!("; that would shrink {} to nothing", shortlist(&self.crushed));
        }
        Diagnostic::error(message).about(&self.constraints)
    }
}
