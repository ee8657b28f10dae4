//! DXF, the drawing exchange format.

mod write;

pub use write::dxf;

/// The layer of the figure itself.
const GEOMETRY: &str = "GEOMETRY";
/// The layer of scaffolding.
const CONSTRUCTION: &str = "CONSTRUCTION";
/// The layer of dimensions, arrows and words.
const ANNOTATION: &str = "ANNOTATION";
