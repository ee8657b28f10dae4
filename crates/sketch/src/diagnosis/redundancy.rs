//! Constraints that agree, and are dependent in general position.

use std::collections::HashMap;

use trammel_geometry::Diagnostic;

use super::{Linearised, shortlist};
use crate::{
    Sketch,
    algebra::{Effort, Halt},
    model::{Model, owners},
};

/// A minimal set of constraints that say something twice.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Redundancy {
    /// Their names, in the order of the sketch.
    pub constraints: Vec<String>,
    /// The newest dimension among them. Making it a reference ends the redundancy.
    pub dimension: Option<String>,
    /// Whether the newest constraint is only partly implied, and so is needed. That gets no message.
    pub partial: bool,
}

impl Redundancy {
    pub(super) fn diagnostic(&self) -> Diagnostic {
        let mut message = match &self.constraints[..] {
            [others @ .., last] if !others.is_empty() => {
                format!("redundant: {last} follows from {}", shortlist(others))
            }
            only => format!("redundant: {} always holds", only.concat()),
        };
        if let Some(dimension) = &self.dimension {
            message += &format!("; {dimension} could be a reference");
        }
        Diagnostic::note(message).about(&self.constraints)
    }
}

/// For each dependency among the equations of a part that hold, its constraints, rising.
pub fn dependencies(
    general: &Linearised,
    state: &[f64],
    effort: &Effort,
) -> Result<Vec<Vec<usize>>, Halt> {
    if general.is_independent() {
        return Ok(Vec::new());
    }
    let scale = general.system.scale(state);
    let mut circuits = general.circuits(effort)?;
    circuits.retain(|circuit| general.equations_of(circuit).all(|e| scale.accepts(e, state)));
    let sets = circuits.iter().map(|circuit| owners(general.equations_of(circuit)));
    Ok(sets.filter(|members| !members.is_empty()).collect())
}

/// Names the dependencies of all the parts together, for one constraint may reach into several.
pub fn redundancies(mut sets: Vec<Vec<usize>>, sketch: &Sketch, model: &Model) -> Vec<Redundancy> {
    // For each constraint that is the newest in some dependencies, its equations less those.
    let mut needed: HashMap<Option<usize>, isize> = HashMap::new();
    for members in &sets {
        *needed.entry(members.last().copied()).or_default() -= 1;
    }
    for equation in &model.equations {
        needed.entry(equation.owner).and_modify(|count| *count += 1);
    }
    sets.sort_by(|a, b| (a.last(), a).cmp(&(b.last(), b)));
    sets.dedup();
    let named = |members: Vec<usize>| {
        let partial = needed[&members.last().copied()] > 0;
        let constraints = sketch.constraint_names(members);
        let is_dimension = |name: &&String| sketch.constraints[*name].formula().is_some();
        let dimension = constraints.iter().rfind(is_dimension).cloned();
        Redundancy { constraints, dimension, partial }
    };
    sets.into_iter().map(named).collect()
}
