use trammel_geometry::{Job, Point2};

use crate::{Evaluation, given::Given};

/// The steps that listing iterates may take: some tens of milliseconds.
const BUDGET: usize = 2_000_000;

/// Where the first pair of a repetition is after some repeats.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Iterate {
    /// The number of repeats: 0 for the start, 1 for the end as drawn.
    pub index: usize,
    /// The point.
    pub point: Point2,
    /// Its distance from the iterate before.
    pub step: Option<f64>,
    /// Its distance from the limit, if there is one.
    pub error: Option<f64>,
}

impl Iterate {
    /// Its place on a log plot: the index, and log₁₀ of the error, or of the step if there is no
    /// limit. A distance of zero has none.
    pub fn plotted(&self) -> Option<[f64; 2]> {
        let logarithm = self.error.or(self.step)?.log10();
        logarithm.is_finite().then_some([self.index as f64, logarithm])
    }
}

impl Evaluation {
    /// The iterates of a `Fix` or `Repeat`, from its start, up to `most` of them. They are not
    /// stored, but made again for each call.
    pub fn iterates(&self, name: &str, most: usize) -> Vec<Iterate> {
        let Some(id) = self.tree.id(name) else { return Vec::new() };
        let Some(part) = self.tree.repetition(id) else { return Vec::new() };
        let (repeats, limit) = match (self.limit_of(id), self.givens[id]) {
            (Some(limit), _) => (limit.iterations, limit.point),
            (None, Given::Count(count)) => (count, None),
            _ => (0, None),
        };
        let job = Job::default();
        let mut board = self.board(&job, BUDGET);
        let mut state = board.state(&part.essential);
        let mut iterates: Vec<Iterate> = Vec::new();
        for index in (0..=repeats).take(most) {
            if index > 0 && board.repeat(&part.essential, &mut state).is_err() {
                break;
            }
            let Some(point) = state[0] else { break };
            let step = iterates.last().map(|last| (point - last.point).norm());
            let error = limit.map(|limit| (point - limit).norm());
            iterates.push(Iterate { index, point, step, error });
        }
        iterates
    }
}
