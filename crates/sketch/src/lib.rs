//! Constrained sketches, their solver and its diagnosis.

mod document;

pub use document::{Constraint, Curve, Sketch};
