//! Follows an orbit and passes the verdict on it. Thresholds are fractions of the figure's size.

use super::{
    Doubt, Estimate, Limit, Status, cycle::Cycle, escape::Escape, extrapolation::Samples,
    history::History, orbit::Orbit, settling::Settling,
};
use crate::{
    board::{Board, Halted},
    part::Round,
};

/// The repeats after which a limit is given up.
pub(crate) const MOST_REPEATS: usize = 1 << 15;
/// An error that is not worth more work.
const SHARP: f64 = 1e-13;
/// The largest error with which the terms themselves are said to converge.
const SETTLED: f64 = 1e-6;
/// The largest error with which extrapolation is believed.
const CONSISTENT: f64 = 1e-8;
/// The share of its way that an orbit may have left, when it can be followed no farther.
const MOSTLY: f64 = 0.1;
/// An orbit that is lost this far out, while still gaining ground, has diverged.
const FAR: f64 = 1e4;
/// From this repeat on, a slow orbit is reviewed at every power of two.
pub(crate) const FIRST_REVIEW: usize = 256;

/// The limit of the first pair of a round. The board is left as it was.
pub(crate) fn seek(board: &mut Board, round: &Round) -> Limit {
    let Some(orbit) = Orbit::new(board, round) else { return verdict(Status::Undefined, 0) };
    let search = Search {
        history: History::new(orbit.last.point),
        samples: Samples::new(orbit.last),
        settling: Settling::new(orbit.size),
        cycle: Cycle::new(&orbit.state),
        escape: Escape::new(orbit.size),
        forecast: None,
        orbit,
    };
    board.borrowed(round, |board| search.run(board))
}

struct Search<'a> {
    orbit: Orbit<'a>,
    history: History,
    samples: Samples,
    settling: Settling,
    cycle: Cycle,
    escape: Escape,
    forecast: Option<Forecast>,
}

/// The sharpest extrapolation of the reviews so far. Rounding may yet swamp the later terms.
#[derive(Clone, Copy)]
struct Forecast {
    estimate: Estimate,
    /// How near the orbit had come. If it strays farther again, the forecast was wrong.
    nearness: f64,
}

impl Search<'_> {
    fn run(mut self, board: &mut Board) -> Limit {
        while self.orbit.last.index < MOST_REPEATS {
            board.met_undecided = false;
            let term = match self.orbit.advance(board) {
                Ok(Some(term)) => term,
                Ok(None) => return self.broken_off(board),
                Err(Halted) => return self.undecided(Doubt::Budget),
            };
            self.history.record(&term);
            self.samples.record(&term);
            self.escape.record(&self.history);
            self.forecast.take_if(|old| (term.point - old.estimate.point).norm() > old.nearness);
            if let Some(period) = self.cycle.record(&self.orbit) {
                return Limit { period: Some(period), ..self.verdict(Status::Cycle) };
            } else if self.escape.is_beyond(1e12) {
                return self.verdict(Status::Diverged);
            } else if self.settling.record(&term, self.orbit.state.len()) {
                return self.settled().unwrap_or_else(|| self.unsettled(Doubt::Rounding));
            } else if term.index >= FIRST_REVIEW && term.index.is_power_of_two() {
                if let Some(limit) = self.foregone() {
                    return limit;
                }
                self.renew_forecast();
            }
        }
        self.unsettled(Doubt::Restless)
    }

    /// The verdict on a slow orbit, if it is already as sure as more repeats would make it.
    fn foregone(&self) -> Option<Limit> {
        if self.escape.is_beyond(100.0) && self.is_unrelenting() {
            return Some(self.verdict(Status::Diverged));
        }
        let sharp = |estimate: &Estimate| estimate.error <= 100.0 * SHARP * self.orbit.size;
        let geometric = self.samples.geometric().filter(|e| sharp(e) && self.nears(e, 1e-6));
        let algebraic = || self.samples.algebraic().filter(|e| sharp(e) && self.nears(e, 1e-3));
        geometric.or_else(algebraic).map(|estimate| self.converged(estimate, true))
    }

    fn renew_forecast(&mut self) {
        let is_sharper =
            |new: &Estimate| self.forecast.is_none_or(|old| new.error < old.estimate.error);
        if let Some(estimate) = self.consistent(MOSTLY).filter(is_sharper)
            && let Some(octave) = self.history.octaves.last()
        {
            self.forecast =
                Some(Forecast { estimate, nearness: octave.farthest_from(estimate.point) });
        }
    }

    /// The verdict when the first end has ceased to exist, on the board of the repeat that failed.
    fn broken_off(&self, board: &Board) -> Limit {
        let (size, last) = (self.orbit.size, &self.orbit.last);
        let is_overstrained = self.orbit.spread() > 1e6 * size || last.noise > 1e-3 * last.step;
        let limit = if is_overstrained {
            self.settled().or_else(|| self.extrapolated(MOSTLY))
        } else if board.shows_a_miss(self.orbit.round) {
            self.settled().filter(|_| last.step < 1e-9 * size)
        } else {
            // Points merge at many a limit, and rounding merges them a little before it.
            self.settled().or_else(|| self.extrapolated(1e-4))
        };
        if let Some(limit) = limit {
            limit
        } else if board.met_undecided {
            self.undecided(Doubt::Inner)
        } else if self.escape.is_beyond(FAR) {
            self.verdict(Status::Diverged)
        } else {
            verdict(Status::Undefined, last.index + 1)
        }
    }

    /// The verdict when the orbit can be followed no farther, and has not come to rest.
    fn unsettled(&self, doubt: Doubt) -> Limit {
        if let Some(limit) = self.extrapolated(MOSTLY) {
            limit
        } else if self.is_unrelenting() || (doubt == Doubt::Rounding && self.escape.is_beyond(FAR))
        {
            self.verdict(Status::Diverged)
        } else {
            self.undecided(doubt)
        }
    }

    /// The limit that the terms have reached, sharpened if they could not get very near.
    fn settled(&self) -> Option<Limit> {
        let (size, last) = (self.orbit.size, &self.orbit.last);
        let plain = self.settling.estimate(last)?;
        let way = size.max((plain.point - self.history.start).norm());
        // A figure that is tiny beside its coordinates, as an inner one becomes, cannot do better.
        let attainable = (1e4 * self.orbit.grain).min(0.01 * way);
        if plain.error > attainable.max(SETTLED * way) {
            return None;
        }
        let sharper = (plain.error > SHARP * size).then(|| self.best_extrapolation()).flatten();
        Some(match sharper.filter(|e| e.error < plain.error && e.agrees_with(plain)) {
            Some(estimate) => self.converged(estimate, true),
            None => self.converged(plain, false),
        })
    }

    /// The limit that the terms were heading for, with no more than this share of their way to go.
    fn extrapolated(&self, share: f64) -> Option<Limit> {
        let estimate = self.consistent(share).or_else(|| self.fulfilled_forecast())?;
        Some(self.converged(estimate, true))
    }

    fn consistent(&self, share: f64) -> Option<Estimate> {
        self.best_extrapolation()
            .filter(|e| e.error <= CONSISTENT * self.orbit.size && self.nears(e, share))
    }

    /// The forecast, if the orbit has come about as near to it as rounding lets it.
    fn fulfilled_forecast(&self) -> Option<Estimate> {
        let (estimate, last) = (self.forecast?.estimate, &self.orbit.last);
        ((last.point - estimate.point).norm() <= estimate.error + 100.0 * last.drift)
            .then_some(estimate)
    }

    fn best_extrapolation(&self) -> Option<Estimate> {
        let estimates = self.samples.geometric().into_iter().chain(self.samples.algebraic());
        estimates.min_by(|a, b| a.error.total_cmp(&b.error))
    }

    /// Whether the orbit closes in on an estimate, with no more than this share of its way to go.
    fn nears(&self, estimate: &Estimate, share: f64) -> bool {
        (self.orbit.last.point - estimate.point).norm() <= share * self.history.current.reach
            && self.history.closes_in_on(estimate.point)
    }

    fn is_unrelenting(&self) -> bool {
        self.escape.is_unrelenting(&self.history, &self.orbit.last)
    }

    fn converged(&self, Estimate { point, error }: Estimate, accelerated: bool) -> Limit {
        let (point, error) = (Some(point), Some(error));
        Limit { point, error, accelerated, ..self.verdict(Status::Converged) }
    }

    fn undecided(&self, doubt: Doubt) -> Limit {
        Limit { doubt: Some(doubt), ..self.verdict(Status::Undecided) }
    }

    fn verdict(&self, status: Status) -> Limit {
        verdict(status, self.orbit.last.index)
    }
}

fn verdict(status: Status, iterations: usize) -> Limit {
    Limit {
        status,
        iterations,
        point: None,
        error: None,
        period: None,
        accelerated: false,
        doubt: None,
    }
}
