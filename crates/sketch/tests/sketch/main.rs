//! Sketches through the public interface, against elementary geometry.

mod constraints;
mod diagnosis;
mod dragging;
mod drawing;
mod editing;
mod fixtures;
mod pictures;
mod properties;
mod solving;
