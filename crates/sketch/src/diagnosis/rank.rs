//! What the Jacobian of one part says at one position.

use crate::{
    algebra::{Effort, Factor, Halt, add_scaled},
    model::{Equation, Role},
    solver::{ITERATIONS, Outcome, System},
};

/// A pivot above this is more than rounding, though it may be small enough to count as zero.
const DOUBTFUL: f64 = 1e-10;
const MOST_SHAKES: usize = 3;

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
        // A special position is a double root, and is only known to the square root of the error.
        let scale = system.scale(state);
        let holding = system.equations.iter().filter(|equation| scale.accepts(equation, state));
        let error =
            holding.map(|e| e.miss(state)).fold(50.0 * f64::EPSILON * scale.reach, f64::max);
        let threshold = (4.0 * (error / scale.size()).sqrt()).max(2e-6);
        system.linearise(state);
        let factorise =
            |least| Factor::orthogonal(&system.pattern, &system.jacobian, least, effort);
        let mut factor = factorise(threshold)?;
        // Rows can be nearly dependent before the last of their stress has come, if its share is
        // small. Waiting for that one loses the same rank, and gives the true stress.
        if factor.neglected > 100.0 * DOUBTFUL {
            let stricter = factorise(0.5 * factor.neglected)?;
            if stricter.rank() == factor.rank() {
                factor = stricter;
            }
        }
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
        let is_relation = |e: &&Equation| matches!(e.role, Role::Relation | Role::NoDistance);
        let relations = self.system.equations.iter().filter(is_relation);
        let mut relations = System::new(relations.cloned().collect(), &[], witness, effort)?;
        self.system.centre(&relations.equations, witness);
        // A shake may by chance end near a special position. Then it is shaken on from there.
        let mut best: Option<(Self, Vec<f64>)> = None;
        for round in 0..MOST_SHAKES {
            let Some(shaken) = self.shaken(&mut relations, round, witness, effort)? else { break };
            let is_clear = shaken.factor.neglected <= DOUBTFUL;
            if best.as_ref().is_none_or(|(best, _)| shaken.rank() > best.rank()) {
                best = Some((shaken, self.system.read(witness)));
            }
            if is_clear {
                break;
            }
        }
        let Some((general, columns)) = best else { return Ok(None) };
        self.system.write(&columns, witness);
        Ok(Some(general))
    }

    /// The part after a random move of `witness` that keeps the relations, if one is found.
    fn shaken(
        &self,
        relations: &mut System,
        round: usize,
        witness: &mut [f64],
        effort: &Effort,
    ) -> Result<Option<Self>, Halt> {
        let start = self.system.read(witness);
        for (attempt, share) in [0.15, 0.03].into_iter().enumerate() {
            self.system.shake(share, 2 * round + attempt, witness);
            if relations.settle(witness, ITERATIONS, effort)? == Outcome::Solved {
                return Self::at(self.system.clone(), witness, effort).map(Some);
            }
            self.system.write(&start, witness);
        }
        Ok(None)
    }
}
