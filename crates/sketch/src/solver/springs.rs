//! What makes a short arm move as a whole.
//!
//! Plain least movement takes up an edit in whatever is nearest. It crushes a short line or turns it
//! inside out, and tows a short bar until it has forgotten its direction; none of that can be taken
//! back. So a change in a short arm counts as more movement, the shorter the arm is. That depends on
//! the state alone, which keeps a walk the same backwards.

use std::collections::BTreeSet;

use super::{System, Task};
use crate::{
    algebra::{Effort, Factor, Halt, Pattern},
    model::{Arm, Lever},
};

/// The share of the mean arm below which an arm is short.
const SHORT: f64 = 0.2;
/// The share of *short* at which an arm stiffens no more, so that a dimension can still close it.
const SHORTEST: f64 = 1e-3;

/// The arms and radii of a system, and a soft row for each coordinate of those that are nearly short.
#[derive(Default)]
pub struct Springs<'a> {
    held: &'a [bool],
    levers: BTreeSet<Lever>,
    engaged: BTreeSet<Lever>,
    /// The rows of the system, followed by the soft ones.
    pattern: Option<Pattern>,
    /// For each entry of the soft rows, its lever and its sign.
    entries: Vec<(Lever, f64)>,
}

impl<'a> Springs<'a> {
    pub fn new(system: &System, Task { held, spans, .. }: Task<'a>, state: &[f64]) -> Self {
        let nodes = system.nodes(state);
        let levers = system.levers.iter().copied().chain(spans.among(&nodes).map(Lever::Length));
        let undirected = |lever| match lever {
            Lever::Direction(Arm { from, to }) | Lever::Length(Arm { from, to }) => {
                Lever::Length(Arm::new(from.min(to), from.max(to)))
            }
            radius @ Lever::Radius(_) => radius,
        };
        Self { held, levers: levers.map(undirected).collect(), ..Self::default() }
    }

    /// Gives rows to the levers that the next stride could make short.
    pub fn engage(&mut self, system: &System, state: &[f64], effort: &Effort) -> Result<(), Halt> {
        let (short, count) = (self.short(state), self.engaged.len());
        let is_near = |lever: &&Lever| lever.vector(state).norm() < 2.0 * short;
        self.engaged.extend(self.levers.iter().filter(is_near));
        if self.engaged.len() == count {
            return Ok(());
        }
        // A coordinate that no equation reads does not move, but that must not make it an obstacle.
        let takes_part = |&(place, _): &(usize, f64)| {
            system.column(place).is_some() || self.held.get(place / 2) == Some(&true)
        };
        let movable = |&(place, sign): &(usize, f64)| Some((system.column(place)?, sign));
        let mut rows = system.pattern.rows.clone();
        self.entries.clear();
        for &lever in &self.engaged {
            for ends in coordinates(lever).iter().filter(|ends| ends.iter().all(takes_part)) {
                let (columns, signs): (Vec<_>, Vec<_>) = ends.iter().filter_map(movable).unzip();
                rows.push(&columns);
                self.entries.extend(signs.into_iter().map(|sign| (lever, sign)));
            }
        }
        self.pattern = Some(Pattern::new(rows, system.places.len(), effort)?);
        Ok(())
    }

    /// The least motion to which the rows of a linearised system respond at these rates.
    pub fn least_motion(
        &self,
        system: &System,
        mut rates: Vec<f64>,
        damping: f64,
        state: &[f64],
        effort: &Effort,
    ) -> Result<Vec<f64>, Halt> {
        let Some(pattern) = &self.pattern else {
            return Ok(system.cause(&system.factorise(damping, effort)?, &rates));
        };
        // Damping lets a row miss at a price of 1 / damping, so a row scaled by its root is a spring.
        let short = self.short(state);
        let soft = self.entries.iter().map(|&(lever, sign)| {
            sign * damping.sqrt() * (short / eased_length(lever, short, state) - 1.0).max(0.0)
        });
        let matrix: Vec<f64> = system.jacobian.iter().copied().chain(soft).collect();
        rates.resize(pattern.rows.len(), 0.0);
        effort.spend(system.step_work())?;
        let factor = Factor::damped(pattern, &matrix, damping, effort)?;
        Ok(pattern.transposed_times(&matrix, &factor.solve(pattern, &rates)))
    }

    /// The fastest that a motion changes any lever, as a share of its length.
    pub fn strain(&self, system: &System, velocity: &[f64], state: &mut [f64]) -> f64 {
        let (start, short) = (system.read(state), self.short(state));
        let measure = |&lever: &Lever| (lever.vector(state), eased_length(lever, short, state));
        let before: Vec<_> = self.levers.iter().map(measure).collect();
        system.shift(1.0, velocity, state);
        let strains = self.levers.iter().zip(before);
        let strains = strains.map(|(it, (was, length))| (it.vector(state) - was).norm() / length);
        let strain = strains.fold(0.0, f64::max);
        system.write(&start, state);
        strain
    }

    /// The length below which a lever is short.
    fn short(&self, state: &[f64]) -> f64 {
        let total: f64 = self.levers.iter().map(|lever| lever.vector(state).norm()).sum();
        SHORT * total / self.levers.len().max(1) as f64
    }
}

fn eased_length(lever: Lever, short: f64, state: &[f64]) -> f64 {
    lever.vector(state).norm().hypot(SHORTEST * short).max(f64::MIN_POSITIVE)
}

/// Each coordinate of a lever's vector, as places with their signs.
fn coordinates(lever: Lever) -> Vec<Vec<(usize, f64)>> {
    match lever {
        Lever::Direction(arm) | Lever::Length(arm) => {
            (0..2).map(|axis| vec![(arm.from + axis, -1.0), (arm.to + axis, 1.0)]).collect()
        }
        Lever::Radius(radius) => vec![vec![(radius, 1.0)]],
    }
}
