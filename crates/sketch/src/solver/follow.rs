//! Following a motion of a solved system for a finite stretch.

use trammel_rigidity::{Course, Mechanism};

use super::{Outcome, System};
use crate::algebra::{Effort, Halt, largest};

impl System {
    /// The solved positions that a motion leads to. It and they are given by columns.
    pub fn follow(
        &mut self,
        velocity: &[f64],
        state: &[f64],
        effort: &Effort,
    ) -> Result<Course, Halt> {
        let start = self.read(state);
        let mut follower = Follower { system: self, state: state.to_vec(), effort };
        Course::follow(&mut follower, &start, velocity)
    }
}

struct Follower<'a> {
    system: &'a mut System,
    state: Vec<f64>,
    effort: &'a Effort,
}

impl Mechanism for Follower<'_> {
    type Error = Halt;

    fn time_scale(&mut self, here: &[f64], velocity: &[f64]) -> f64 {
        self.system.write(here, &mut self.state);
        let scale = self.system.scale(&self.state);
        let crossing = scale.size() / largest(velocity);
        let strain = self.system.strain(crossing, velocity, scale, &mut self.state);
        crossing / strain.turn.max(strain.growth).max(strain.shrinkage).max(1.0)
    }

    fn restore(&mut self, _: &[f64], guess: &[f64]) -> Result<Option<Vec<f64>>, Halt> {
        const ITERATIONS: usize = 60;
        self.system.write(guess, &mut self.state);
        let outcome = self.system.settle(&mut self.state, ITERATIONS, self.effort)?;
        Ok((outcome == Outcome::Solved).then(|| self.system.read(&self.state)))
    }
}
