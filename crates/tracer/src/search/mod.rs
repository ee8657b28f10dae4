//! Finding every component of a curve with no starting points: what the paper's §5 leaves open.
//!
//! A quadtree sorts the view into cells that intervals rule out, lanes in which the curve is a
//! simple graph, and the few that stay open however small they get. Those make knots. The arcs of
//! the lanes, chained through the knots, are the paths that the octagon then draws.

mod chain;
mod crossing;
mod knot;
mod lattice;
mod quadtree;
mod witness;

use trammel_geometry::{Point2, Rect};

use crate::{conditions::Conditions, field::Field, link::Link};
use lattice::Lattice;

/// The zeros of a function, as far as the conditions may hold.
pub(crate) struct Found {
    pub(crate) paths: Vec<Vec<Link>>,
    pub(crate) points: Vec<Point2>,
    pub(crate) undecided: Vec<Rect>,
    /// Whether the function is zero over some area, which is not among the paths.
    pub(crate) has_area: bool,
}

pub(crate) fn search(field: &Field, conditions: &Conditions) -> Found {
    let lattice = Lattice::new(conditions.window);
    let mut cells = quadtree::subdivide(field, conditions, &lattice);
    field.budget.renew();
    let knots = knot::tie(&mut cells, field, &lattice);
    if field.budget.is_cancelled() {
        cells = quadtree::Cells::default();
    }
    Found {
        paths: chain::paths(&cells.arcs, &knots.places),
        points: knots.isolated,
        undecided: lattice.boxes(cells.undecided),
        has_area: cells.has_area,
    }
}
