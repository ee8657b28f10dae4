//! Rows that are parametric curves. Intervals over the parameter keep them from being cut short
//! between samples, or drawn across a pole or a jump.

use trammel_formula::Interval;
use trammel_geometry::{Point2, Rect};

use crate::{field::Field, link::Link, window::Window};

/// Even a curve of a few steps is cut into 2⁹ pieces, so that its area is right.
const LEAST_DEPTH: usize = 9;
/// What is still broken after so many halvings is the break itself.
const GREATEST_DEPTH: usize = 48;
const MOST_OPEN: usize = 100_000;
/// The memory and the later work for a link, in units of the budget.
const COST_OF_A_LINK: usize = 200;

/// The curve in the view as straight links of at most a step, in order, and the boxes in which it
/// moves too fast to follow. The fields take the parameter as their x.
pub(crate) fn sample(
    coordinates: &[Field; 2],
    [from, to]: [f64; 2],
    window: Window,
) -> (Vec<Link>, Vec<Rect>) {
    let budget = coordinates[0].budget;
    let at = |t| Point2::from(coordinates.each_ref().map(|field| field.value(Point2::new(t, t))));
    let is_finite = |point: Point2| point.x.is_finite() && point.y.is_finite();
    let (mut links, mut undecided) = (Vec::new(), Vec::new());
    let mut level = vec![Interval { lo: from, hi: to }];
    for depth in 0..=GREATEST_DEPTH {
        let (mut open, is_last) = (Vec::new(), level.len() > MOST_OPEN || budget.is_spent());
        for piece @ Interval { lo, hi } in level.into_iter().take_while(|_| !budget.is_cancelled())
        {
            let over = Rect { min: Point2::new(lo, lo), max: Point2::new(hi, hi) };
            let [Some(x), Some(y)] = coordinates.each_ref().map(|field| field.enclose(over)) else {
                continue;
            };
            let bounds = Rect {
                min: Point2::new(x.range.lo, y.range.lo),
                max: Point2::new(x.range.hi, y.range.hi),
            };
            let Some(seen) = bounds.overlap(window.view) else { continue };
            let is_small = x.continuous && y.continuous && bounds.size().max() <= window.step;
            if is_small
                && (depth >= LEAST_DEPTH || lo == hi || is_last)
                && is_finite(at(lo))
                && is_finite(at(hi))
            {
                budget.spend(COST_OF_A_LINK);
                links.push((lo, Link::straight(at(lo), at(hi))));
            } else if is_last {
                undecided.push((piece, seen));
            } else if lo < piece.middle() && piece.middle() < hi {
                open.extend([
                    Interval { lo, hi: piece.middle() },
                    Interval { lo: piece.middle(), hi },
                ]);
            }
        }
        level = open;
    }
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
