//! The corners of the two kinds of polyline.

use trammel_geometry::{Diagnostic, Point3};

use super::records::Record;

/// A corner of a polyline, and the bulge of the side that starts there: the tangent of a quarter of
/// its anticlockwise angle.
pub(super) type Vertex = (Point3, f64);

/// The vertices of an LWPOLYLINE, which are groups of its own.
pub(super) fn light_vertices(record: &Record) -> Result<Vec<Vertex>, Diagnostic> {
    let elevation = record.number_or(38, 0.0)?;
    let mut vertices: Vec<Vertex> = Vec::new();
    for group in &record.groups {
        match (group.code, vertices.last_mut()) {
            (10, _) => {
                vertices.push((Point3::new(record.number_of(group)?, f64::NAN, elevation), 0.0));
            }
            (20, Some((point, _))) => point.y = record.number_of(group)?,
            (42, Some((_, bulge))) => *bulge = record.number_of(group)?,
            _ => {}
        }
    }
    if vertices.iter().any(|(point, _)| point.y.is_nan()) {
        return Err(record.error("a vertex of this LWPOLYLINE has no y"));
    }
    Ok(vertices)
}

/// The vertices of a POLYLINE, which are the records after it.
pub(super) fn heavy_vertices(
    followers: &[Record],
    elevation: Option<f64>,
) -> Result<Vec<Vertex>, Diagnostic> {
    const SPLINE_FRAME: u32 = 16;
    let mut vertices = Vec::new();
    for vertex in followers.iter().filter(|record| record.kind == "VERTEX") {
        if !vertex.has_flag(SPLINE_FRAME)? {
            let mut point = vertex.point(10)?;
            point.z = elevation.unwrap_or(point.z);
            vertices.push((point, vertex.number_or(42, 0.0)?));
        }
    }
    Ok(vertices)
}
