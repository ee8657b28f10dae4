//! Notices steps that shrink until only rounding is left of them.

use super::{Estimate, orbit::Term};

/// A step is quiet if it is within this many times the noise.
const QUIET: f64 = 6.0;
/// The fall in the length of the steps over which their rate of decay is measured.
const FALL: f64 = 16.0;
/// Steps are filed by their binary exponent, from the size of the figure downward.
const SCALES: usize = 64;

pub(super) struct Settling {
    size: f64,
    /// The index and length of the latest step of each scale.
    latest: [Option<(usize, f64)>; SCALES],
    last_loud_step: Option<f64>,
    lull: Option<Lull>,
}

/// A run of quiet steps.
#[derive(Clone, Copy)]
struct Lull {
    first: Term,
    calmest: Term,
}

impl Settling {
    pub fn new(size: f64) -> Self {
        Self { size, latest: [None; SCALES], last_loud_step: None, lull: None }
    }

    /// Takes in a term, and tells whether further repeats have nothing to add.
    pub fn record(&mut self, term: &Term, pairs: usize) -> bool {
        let level = QUIET * term.noise;
        if term.step > level {
            let scale = (self.size / term.step).log2().clamp(0.0, (SCALES - 1) as f64);
            self.latest[scale as usize] = Some((term.index, term.step));
            (self.last_loud_step, self.lull) = (Some(term.step), None);
            return false;
        }
        let lull = self.lull.get_or_insert(Lull { first: *term, calmest: *term });
        if term.step + term.noise <= lull.calmest.step + lull.calmest.noise {
            lull.calmest = *term;
        }
        let is_drowning = term.noise > 1e-11 * self.size
            && self.last_loud_step.is_some_and(|step| step < 1e3 * term.noise);
        let has_faded = self.last_loud_step.is_some_and(|step| step < 1e-6 * self.size);
        // While other pairs move, the first may only be pausing: above all if it stopped short.
        let patience = if term.widest_step <= level || is_drowning {
            1
        } else if has_faded {
            pairs + 12
        } else {
            pairs + 256
        };
        term.index >= lull.first.index + patience
    }

    pub fn is_quiet(&self) -> bool {
        self.lull.is_some()
    }

    /// The limit by the terms themselves, if their steps died away fast enough to have a sum.
    pub fn estimate(&self, last: &Term) -> Option<Estimate> {
        let (term, step, point) = match self.lull {
            Some(Lull { first, calmest }) => (first, QUIET * first.noise, calmest.point),
            None => (*last, self.last_loud_step?, last.point),
        };
        let longer = self.latest.iter().flatten().filter(|&&(_, length)| length >= FALL * step);
        let tail = match longer.max_by_key(|&&(index, _)| index) {
            Some(&(index, length)) => {
                // The steps of a divergent series take nearly all of their time to fall so far.
                let span = term.index - index;
                if span > (term.index / 2).max(8) {
                    return None;
                }
                let ratio = (step / length).powf((span as f64).recip());
                step * ratio / (1.0 - ratio)
            }
            // The start was already at the limit.
            None if self.is_quiet() && term.index <= 8 => step * term.index as f64,
            None => return None,
        };
        Some(Estimate { point, error: 3.0 * tail + QUIET * term.noise + 4.0 * term.drift })
    }
}
