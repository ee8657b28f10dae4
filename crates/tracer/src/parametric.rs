//! Rows that are parametric curves. Intervals over the parameter keep them from being cut short
//! between samples, or drawn across a pole or a jump.

use trammel_formula::{Enclosure, Interval};
use trammel_geometry::{Point2, Rect};

use crate::{
    conditions::{Conditions, Holds},
    field::Field,
    link::Link,
    window::Window,
};

/// Even a curve of a few steps is cut into 2⁹ pieces, so that its area is right.
const LEAST_DEPTH: usize = 9;
/// What is still broken after so many halvings is the break itself.
const GREATEST_DEPTH: usize = 48;
const MOST_OPEN: usize = 100_000;
/// More pieces than this on the border of the conditions run along it, and do not just touch it.
const MOST_ON_BORDER: usize = 2_000;
/// The memory and the later work for a link, in units of the budget.
const COST_OF_A_LINK: usize = 200;

/// The curve in the view as straight links of at most a step, in order, and the boxes in which it
/// moves too fast to follow. The fields take the parameter as their x.
pub(crate) fn sample(
    coordinates: &[Field; 2],
    [from, to]: [f64; 2],
    conditions: &Conditions,
) -> (Vec<Link>, Vec<Rect>) {
    let (curve, budget, window) = (Curve(coordinates), coordinates[0].budget, conditions.window);
    let (mut links, mut undecided) = (Vec::new(), Vec::new());
    let (mut level, mut on_border) = (vec![Interval { lo: from, hi: to }], 0);
    for depth in 0..=GREATEST_DEPTH {
        let (mut open, is_last) = (Vec::new(), level.len() > MOST_OPEN || budget.is_spent());
        let closes_in = std::mem::take(&mut on_border) <= MOST_ON_BORDER;
        for piece @ Interval { lo, hi } in level.into_iter().take_while(|_| !budget.is_cancelled())
        {
            let Some((bounds, is_continuous)) = curve.bounds(piece, Field::enclose) else {
                continue;
            };
            let Some(seen) = bounds.overlap(window.view) else { continue };
            let (size, middle) = (bounds.size().max(), piece.middle());
            let can_halve = depth < GREATEST_DEPTH && lo < middle && middle < hi;
            let link = (is_continuous && size <= window.step).then(|| curve.chord(piece)).flatten();
            // A chord could miss the one point at which the curve touches the border.
            let may_touch =
                link.is_some() && size > window.slack && conditions.over(bounds) == Holds::Perhaps;
            on_border += usize::from(may_touch);
            let is_fine = depth >= LEAST_DEPTH && !(may_touch && closes_in);
            if let Some(link) = link.filter(|_| is_fine || is_last || !can_halve) {
                budget.spend(COST_OF_A_LINK);
                links.push((lo, link));
            } else if is_last {
                undecided.push((piece, seen));
            } else if can_halve {
                open.extend([Interval { lo, hi: middle }, Interval { lo: middle, hi }]);
            } else {
                links.extend(
                    curve.on_break(piece, window).map(|dot| (lo, Link::straight(dot, dot))),
                );
            }
        }
        level = open;
    }
    if budget.is_cancelled() {
        return Default::default();
    }
    in_order(links, undecided, window)
}

/// The two coordinates of a curve.
struct Curve<'a, 'b>(&'a [Field<'b>; 2]);

impl<'b> Curve<'_, 'b> {
    /// A box that holds a piece, and whether the piece is certainly continuous.
    fn bounds(
        &self,
        Interval { lo, hi }: Interval,
        enclose: impl Fn(&Field<'b>, Rect) -> Option<Enclosure>,
    ) -> Option<(Rect, bool)> {
        let over = Rect { min: Point2::new(lo, lo), max: Point2::new(hi, hi) };
        let (x, y) = (enclose(&self.0[0], over)?, enclose(&self.0[1], over)?);
        let (min, max) = (Point2::new(x.range.lo, y.range.lo), Point2::new(x.range.hi, y.range.hi));
        Some((Rect { min, max }, x.continuous && y.continuous))
    }

    /// The link between the ends of a piece, if both exist.
    fn chord(&self, piece: Interval) -> Option<Link> {
        let at = |t| {
            let coordinates = self.0.each_ref().map(|field| field.value(Point2::new(t, t)));
            coordinates.iter().all(|value| value.is_finite()).then(|| Point2::from(coordinates))
        };
        Some(Link::straight(at(piece.lo)?, at(piece.hi)?))
    }

    /// The point on the jump, or on the edge of the domain, that a tiny piece holds.
    fn on_break(&self, piece: Interval, window: Window) -> Option<Point2> {
        let (bounds, is_continuous) = self.bounds(piece, Field::enclose_on_jumps)?;
        (is_continuous && bounds.size().max() <= window.step).then(|| bounds.centre())
    }
}

/// Sorts links by their parameters, merges the undecided pieces, and drops the links within those.
fn in_order(
    mut links: Vec<(f64, Link)>,
    mut undecided: Vec<(Interval, Rect)>,
    window: Window,
) -> (Vec<Link>, Vec<Rect>) {
    links.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    // Pieces whose boxes touch are one box.
    undecided.dedup_by(|(piece, rect), (kept, union)| {
        let joins = kept.hi == piece.lo || union.padded(window.step).overlap(*rect).is_some();
        if joins {
            (*kept, *union) = (kept.hull(*piece), union.union(*rect));
        }
        joins
    });
    links.retain(|&(t, link)| {
        let next = undecided.get(undecided.partition_point(|(piece, _)| piece.hi <= t));
        !next.is_some_and(|(piece, rect)| {
            piece.contains(t) && rect.padded(window.step).contains(link.from)
        })
    });
    (
        links.into_iter().map(|(_, link)| link).collect(),
        undecided.into_iter().map(|(_, rect)| rect).collect(),
    )
}
