//! Changes to a state that solve nothing: off a special position, to the origin,
//! and onto round numbers.

use std::collections::HashMap;

use super::{System, hold};
use crate::{
    algebra::scatter,
    model::{Equation, Lever},
};

impl System {
    /// Moves every column at random, by up to a share of the shortest lever at its node.
    pub fn shake(&self, share: f64, seed: usize, state: &mut [f64]) {
        let scale = self.scale(state);
        let mut shortest = HashMap::new();
        let mut overall = scale.size();
        for &lever in &self.levers {
            let length = lever.vector(state).norm();
            if length > scale.negligible() {
                overall = overall.min(length);
                let ends = match lever {
                    Lever::Direction(arm) | Lever::Length(arm) => [arm.from, arm.to],
                    Lever::Radius(radius) => [radius; 2],
                };
                for end in ends {
                    let least = shortest.entry(end / 2).or_insert(length);
                    *least = length.min(*least);
                }
            }
        }
        for &place in &self.places {
            let size = shortest.get(&(place / 2)).unwrap_or(&overall);
            state[place] += share * size * scatter(place, seed);
        }
    }

    /// Slides the points to the origin, where rounding is finest, unless that upsets one of `kept`.
    pub fn centre(&self, kept: &[Equation], state: &mut [f64]) {
        let (scale, start) = (self.scale(state), self.read(state));
        let holding = |state: &[f64]| kept.iter().filter(|e| scale.accepts(e, state)).count();
        for axis in 0..2 {
            let held = holding(state);
            let columns = || {
                let places = self.places.iter().copied().zip(&start);
                places.filter(|&(place, _)| place % 2 == axis && !self.is_radius(place))
            };
            let Some((_, origin)) = columns().next() else { continue };
            columns().for_each(|(place, value)| state[place] = value - origin);
            if holding(state) < held {
                columns().for_each(|(place, &value)| state[place] = value);
            }
        }
    }

    /// Takes the rounding off what is all but a short decimal, so that 60 is saved as 60.
    pub(super) fn round_off(&self, state: &mut [f64]) {
        let reach = self.scale(state).reach;
        let grain = 10_f64.powi((8 - reach.log10().floor() as i32).max(0));
        let solved = self.read(state);
        for &place in &self.places {
            let short = (state[place] * grain).round() / grain + 0.0;
            if (short - state[place]).abs() <= 4.0 * f64::EPSILON * reach {
                state[place] = short;
            }
        }
        if !hold(&self.equations, state) {
            self.write(&solved, state);
        }
    }
}
