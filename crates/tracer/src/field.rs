//! A function over the plane, and the questions that tracing asks of it.

use trammel_formula::{Enclosure, Evaluator, Interval, Tape};
use trammel_geometry::{Point2, Rect, Vector2};

use crate::budget::Budget;

/// The paper's GIJE(x, y). Its interval evaluations are charged to a budget.
pub(crate) struct Field<'a> {
    evaluator: Evaluator<'a>,
    pub(crate) cost: usize,
    pub(crate) budget: &'a Budget<'a>,
}

/// What intervals show of the zeros in a box.
pub(crate) enum Survey {
    /// There are none.
    Clear,
    /// The function is zero wherever it has a value.
    Zero,
    /// The function is defined and continuous, with these partial derivatives.
    Unbroken([Interval; 2]),
    /// The box may reach a pole, a jump or the edge of the domain.
    Broken,
}

fn sides(rect: Rect) -> [Interval; 2] {
    [Interval { lo: rect.min.x, hi: rect.max.x }, Interval { lo: rect.min.y, hi: rect.max.y }]
}

impl<'a> Field<'a> {
    pub(crate) fn new(tape: &'a Tape, budget: &'a Budget<'a>) -> Self {
        // The bookkeeping around an evaluation is worth a few instructions.
        Self { evaluator: tape.evaluator(), cost: tape.cost() + 8, budget }
    }

    pub(crate) fn value(&self, point: Point2) -> f64 {
        self.evaluator.value([point.x, point.y])
    }

    pub(crate) fn enclose(&self, rect: Rect) -> Option<Enclosure> {
        self.budget.spend(self.cost);
        self.evaluator.enclose(sides(rect))
    }

    /// The values over a tiny box, taking its points to be exactly on any jumps that it holds.
    pub(crate) fn enclose_on_jumps(&self, rect: Rect) -> Option<Enclosure> {
        self.budget.spend(self.cost);
        self.evaluator.enclose_on_jumps(sides(rect))
    }

    /// The gradient at a point at which the function is unbroken.
    pub(crate) fn gradient_at(&self, point: Point2) -> Option<Vector2> {
        self.enclose(Rect { min: point, max: point })
            .filter(|enclosure| enclosure.is_unbroken())?;
        Some(self.slopes().map(Interval::middle).into())
    }

    /// The value at a point, with room for its rounding errors.
    pub(crate) fn range_at(&self, point: Point2) -> Option<Interval> {
        self.enclose(Rect { min: point, max: point }).map(|enclosure| enclosure.range)
    }

    /// The partial derivatives over the box last enclosed.
    pub(crate) fn slopes(&self) -> [Interval; 2] {
        self.budget.spend(2 * self.cost);
        self.evaluator.gradient_of_last()
    }

    /// The ranges on each side of the poles and jumps in a box.
    pub(crate) fn pieces(&self, rect: Rect) -> impl Iterator<Item = Interval> {
        self.evaluator.pieces(sides(rect)).inspect(|_| self.budget.spend(self.cost))
    }

    pub(crate) fn survey(&self, rect: Rect) -> Survey {
        let Some(enclosure) = self.enclose(rect).filter(|e| e.range.contains(0.0)) else {
            return Survey::Clear;
        };
        if enclosure.range == Interval::point(0.0) {
            return Survey::Zero;
        }
        if !enclosure.is_unbroken() {
            let may_vanish =
                enclosure.continuous || self.pieces(rect).any(|piece| piece.contains(0.0));
            return if may_vanish { Survey::Broken } else { Survey::Clear };
        }
        // The mean value theorem gives a second enclosure, whose excess shrinks as the box squared.
        let (slopes, centre, [x, y]) = (self.slopes(), rect.centre(), sides(rect));
        let change = slopes[0] * (x - Interval::point(centre.x))
            + slopes[1] * (y - Interval::point(centre.y));
        match self.range_at(centre) {
            Some(value) if !(value + change).contains(0.0) => Survey::Clear,
            _ => Survey::Unbroken(slopes),
        }
    }

    /// Whether the function is zero, but for rounding, at a point and at two others within `reach`.
    /// No curve passes through all three by chance.
    pub(crate) fn vanishes_around(&self, point: Point2, reach: f64) -> bool {
        let vanishes = |offset: Vector2| {
            // A range that only ends at zero is a positive number that has underflowed.
            let range = self.range_at(point + offset * reach);
            range.is_some_and(|Interval { lo, hi }| {
                (lo < 0.0 && hi > 0.0 && (hi - lo).is_finite()) || (lo == 0.0 && hi == 0.0)
            })
        };
        [Vector2::zeros(), Vector2::new(0.83, 0.31), Vector2::new(-0.37, 0.79)]
            .into_iter()
            .all(vanishes)
    }
}
