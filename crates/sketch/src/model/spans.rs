//! The distances without which a curve would be no curve.

use super::{Arm, Layout};
use crate::{Curve, algebra::Lists};

/// The spans of all the curves, by the node at which each starts.
#[derive(Clone, Debug)]
pub struct Spans(Lists<usize>);

impl Spans {
    pub fn new(layout: &Layout) -> Self {
        let spans = layout.sketch.curves.values().flat_map(|curve| layout.spans(curve));
        let spans: Vec<_> = spans.map(|span| (span.from / 2, span.to)).collect();
        Self(Lists::grouping(layout.sketch.points.len(), spans.into_iter()))
    }

    /// The spans that have both ends among some nodes, which must be rising.
    pub fn among(&self, nodes: &[usize]) -> impl Iterator<Item = Arm> {
        let points = nodes.iter().filter(|&&node| node < self.0.len());
        let spans =
            points.flat_map(|&node| self.0[node].iter().map(move |&to| Arm::new(2 * node, to)));
        spans.filter(|span| nodes.binary_search(&(span.to / 2)).is_ok())
    }
}

impl Layout<'_> {
    /// The length of a line, or the chord and the radius of an arc.
    pub fn spans(&self, curve: &Curve) -> impl Iterator<Item = Arm> + use<> {
        let ends = curve.ends();
        let chord = ends.and_then(|[start, end]| self.arm(start, end).ok());
        let radius = curve.centre().zip(ends).and_then(|(c, [start, _])| self.arm(c, start).ok());
        chord.into_iter().chain(radius)
    }
}
