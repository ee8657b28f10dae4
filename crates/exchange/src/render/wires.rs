//! The parts of dots, strokes and arrows that can be seen.

use trammel_geometry::{Item, Point3, Segment, Shape, Wire, WireShape};

use super::{depth::Visible, project::Projector};
use crate::polygon::joined;

/// The items that show a wire. Its label goes with the longest, and is hidden if they all are.
pub(super) fn items(wire: &Wire, projector: &Projector, visible: &Visible) -> Vec<Item> {
    let parts = |ends: [Point3; 2]| -> Vec<Segment> {
        let Some(ends) = projector.segment(ends) else { return Vec::new() };
        let whole = Segment::new(ends[0].xy(), ends[1].xy());
        // The ends are kept to the last bit, so that the parts of a polyline join up again.
        let at = |fraction: f64| if fraction == 1.0 { whole.end } else { whole.at(fraction) };
        let stretches = visible.stretches(ends).into_iter();
        stretches.map(|stretch| Segment::new(at(stretch.start), at(stretch.end))).collect()
    };
    let shapes: Vec<Shape> = match wire.shape {
        WireShape::Point(point) => {
            parts([point; 2]).into_iter().map(|part| Shape::Point(part.start)).collect()
        }
        WireShape::Polyline(ref points) => {
            joined(points.windows(2).flat_map(|ends| parts([ends[0], ends[1]])))
        }
        WireShape::Arrow(ends) => {
            let tip = parts([ends[1]; 2]).first().map(|part| part.end);
            let shape = |part: Segment| {
                if Some(part.end) == tip { Shape::Arrow(part) } else { Shape::Segment(part) }
            };
            parts(ends).into_iter().map(shape).collect()
        }
    };
    let length = |index: &usize| shapes[*index].bounds().map_or(0.0, |bounds| bounds.size().norm());
    let longest = (0..shapes.len()).max_by(|a, b| length(a).total_cmp(&length(b)));
    let item = |(index, shape)| Item {
        shape,
        style: wire.style,
        name: wire.name.clone(),
        labelled: wire.labelled && Some(index) == longest,
    };
    shapes.into_iter().enumerate().map(item).collect()
}
