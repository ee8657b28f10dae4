//! What the Jacobian of one part says at one position.

use crate::{
    algebra::{Effort, Factor, Halt, add_scaled},
    model::{Equation, Role},
    solver::{ITERATIONS, Outcome, System},
};

/// Rows, with the multiples in which their unit gradients add up to nothing: a self-stress.
pub type Circuit = Vec<(usize, f64)>;

/// A connected part of a sketch, linearised, with its rank known.
#[derive(Clone, Debug)]
pub struct Linearised {
    pub system: System,
    pub factor: Factor,
}

impl Linearised {
    pub fn new(equations: Vec<Equation>, state: &[f64], effort: &Effort) -> Result<Self, Halt> {
        Self::at(System::new(equations, &[], state, effort)?, state, effort)
    }

    fn at(mut system: System, state: &[f64], effort: &Effort) -> Result<Self, Halt> {
        // A special position is a double root, and is only known to the square root of rounding.
        let scale = system.scale(state);
        let threshold = (30.0 * (f64::EPSILON * scale.reach / scale.size()).sqrt()).max(2e-6);
        system.linearise(state);
        let factor = Factor::orthogonal(&system.pattern, &system.jacobian, threshold, effort)?;
        Ok(Self { system, factor })
    }

    pub fn rank(&self) -> usize {
        self.factor.rank()
    }

    pub fn is_independent(&self) -> bool {
        self.rank() == self.system.equations.len()
    }

    pub fn circuits(&self, effort: &Effort) -> Result<Vec<Circuit>, Halt> {
        self.factor.circuits(&self.system.pattern, effort)
    }

    pub fn equations_of<'a>(&'a self, circuit: &'a Circuit) -> impl Iterator<Item = &'a Equation> {
        circuit.iter().map(|&(row, _)| &self.system.equations[row])
    }

    /// Takes from a vector of columns all that would break an equation, leaving a motion.
    pub fn project(&self, velocity: &mut [f64]) {
        // Solving with R alone squares the condition. Each further pass wins digits back.
        for _ in 0..3 {
            let breach = self.system.cause(&self.factor, &self.system.response(velocity));
            add_scaled(velocity, -1.0, &breach);
        }
    }

    /// The part in general position, to which `witness` is moved from the solved one.
    ///
    /// General position is not just anywhere. The relations must hold there, for it is only on a
    /// parallelogram that opposite sides are equal; but every dimension is different.
    pub fn in_general(&self, witness: &mut [f64], effort: &Effort) -> Result<Option<Self>, Halt> {
        if self.system.levers.is_empty() {
            return Ok(None);
        }
        let relations = self.system.equations.iter().filter(|e| e.role == Role::Relation);
        let mut relations = System::new(relations.cloned().collect(), &[], witness, effort)?;
        let start = self.system.read(witness);
        for (seed, share) in [0.15, 0.03].into_iter().enumerate() {
            self.system.shake(share, seed, witness);
            if relations.settle(witness, ITERATIONS, effort)? == Outcome::Solved {
                return Self::at(self.system.clone(), witness, effort).map(Some);
            }
            self.system.write(&start, witness);
        }
        Ok(None)
    }
}
