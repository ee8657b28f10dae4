//! Notices an orbit that comes back to where it was, by Brent's method.

use trammel_geometry::Point2;

use super::orbit::Orbit;
use crate::board::{State, separation};

/// How long the first pair must keep time, if other pairs do not come back with it.
const LEAST_REPEATS: usize = 64;
const LEAST_LAPS: usize = 3;

pub(super) struct Cycle {
    /// The state at the last power of two, and its index.
    anchor: State,
    anchored_at: usize,
    /// The farthest that the first pair has been from the anchor.
    amplitude: f64,
    /// The repeats after which the first pair came back, if it has ever since.
    period: Option<usize>,
}

impl Cycle {
    pub fn new(start: &[Option<Point2>]) -> Self {
        Self { anchor: start.to_vec(), anchored_at: 0, amplitude: 0.0, period: None }
    }

    /// Takes in the orbit's last term, and gives the period once there is one.
    pub fn record(&mut self, orbit: &Orbit) -> Option<usize> {
        let term = &orbit.last;
        let elapsed = term.index - self.anchored_at;
        let gap = separation(&self.anchor[..1], &orbit.state[..1]);
        self.amplitude = self.amplitude.max(gap);
        // The second bound tells a cycle from an oscillation that has all but died away.
        let tolerance = (64.0 * term.drift).min(1e-7 * self.amplitude);
        if gap < tolerance && self.amplitude > 1e3 * term.drift {
            if separation(&self.anchor, &orbit.state) < tolerance {
                return Some(elapsed);
            }
            let period = *self.period.get_or_insert(elapsed);
            if elapsed.is_multiple_of(period) && elapsed >= LEAST_REPEATS.max(LEAST_LAPS * period) {
                return Some(period);
            }
        } else if self.period.is_some_and(|period| elapsed.is_multiple_of(period)) {
            self.period = None;
        }
        if term.index.is_power_of_two() {
            self.anchor.copy_from_slice(&orbit.state);
            (self.anchored_at, self.amplitude, self.period) = (term.index, 0.0, None);
        }
        None
    }
}
