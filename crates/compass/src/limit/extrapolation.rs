//! Samples of an orbit, taken so that their errors are geometric sequences.

use super::{Estimate, epsilon::accelerate, orbit::Term};

const MOST_EVEN_SAMPLES: usize = 64;

pub(super) struct Samples {
    /// Terms at equal intervals, for errors like rⁿ. They are thinned as the orbit grows.
    even: Vec<Term>,
    stride: usize,
    /// Terms 2ᵏ and terms 3·2ᵏ + 1, for errors like 1/nᵖ. Past the first few, one ladder has even
    /// terms and the other odd, so an orbit that keeps swinging cannot satisfy both.
    ladders: [Vec<Term>; 2],
}

impl Samples {
    pub fn new(start: Term) -> Self {
        Self { even: vec![start], stride: 1, ladders: Default::default() }
    }

    pub fn record(&mut self, term: &Term) {
        if term.index.is_multiple_of(self.stride) {
            self.even.push(*term);
            if self.even.len() > MOST_EVEN_SAMPLES {
                self.stride *= 2;
                self.even.retain(|term| term.index.is_multiple_of(self.stride));
            }
        }
        if term.index.is_power_of_two() {
            self.ladders[0].push(*term);
        }
        if term.index % 3 == 1 && (term.index / 3).is_power_of_two() {
            self.ladders[1].push(*term);
        }
    }

    /// The limit, if the errors fall geometrically.
    pub fn geometric(&self) -> Option<Estimate> {
        extrapolate(&self.even)
    }

    /// The limit, if the errors fall as powers of the number of repeats.
    pub fn algebraic(&self) -> Option<Estimate> {
        let (a, b) = (extrapolate(&self.ladders[0])?, extrapolate(&self.ladders[1])?);
        let best = if a.error <= b.error { a } else { b };
        Some(Estimate { error: best.error.max(2.0 * (a.point - b.point).norm()), ..best })
    }
}

/// The limit of some samples, unless the gains from one to the next have a limit other than zero.
///
/// A slight divergent part creeps too slowly to show in the estimate, but stands out in the gains.
fn extrapolate(samples: &[Term]) -> Option<Estimate> {
    let gain = |pair: &[Term]| Term {
        point: (pair[1].point - pair[0].point).into(),
        twin: (pair[1].twin - pair[0].twin).into(),
        ..pair[1]
    };
    let gains: Vec<Term> = samples.windows(2).map(gain).collect();
    let is_creeping = accelerate(&gains).is_some_and(|gain| gain.point.coords.norm() > gain.error);
    if is_creeping { None } else { accelerate(samples) }
}
