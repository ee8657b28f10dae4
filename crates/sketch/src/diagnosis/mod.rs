//! What can move, what is said twice, what cannot hold, and what is shaky.

mod conflict;
mod motion;
mod rank;
mod special;

use std::collections::{HashMap, HashSet};

use indexmap::IndexSet;
use trammel_geometry::{Diagnostic, text};

pub use conflict::{Blame, Conflict, conflicts};
pub use motion::{Motion, Motions};
pub use rank::Linearised;
pub use special::SpecialPosition;

use crate::{
    Curve, Sketch,
    algebra::{Effort, Halt},
    model::{Model, owners},
    solver::hold,
};

/// How many redundancies get a message of their own. All of them are in the [`Diagnosis`].
const MOST_NOTES: usize = 50;

/// How well the constraints of a sketch determine it.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The unknowns less the rank at this position. Motions of the whole sketch count.
    pub freedoms: usize,
    /// The same in general position.
    pub generic_freedoms: usize,
    /// The points and curves that can still move.
    pub free: IndexSet<String>,
    /// The dependencies that hold in general position, and agree.
    pub redundant: Vec<Redundancy>,
    /// The sets of constraints that cannot hold.
    pub conflicts: Vec<Conflict>,
    /// The dependencies that hold only at this position.
    pub special: Vec<SpecialPosition>,
}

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
    fn diagnostic(&self) -> Diagnostic {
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

impl Diagnosis {
    /// Diagnoses a sketch at its saved positions, and gives its linearised parts for later questions.
    pub(crate) fn new(
        sketch: &Sketch,
        model: &Model,
        conflicts: Vec<Conflict>,
        effort: &Effort,
    ) -> Result<(Self, Vec<Linearised>), Halt> {
        let circles = sketch.curves.values().filter(|curve| matches!(curve, Curve::Circle(..)));
        let unknowns = 2 * sketch.points.len() + circles.count();
        let mut diagnosis =
            Self { freedoms: unknowns, generic_freedoms: unknowns, conflicts, ..Self::default() };
        let mut witness = model.state.clone();
        let mut parts = Vec::new();
        for equations in model.parts(&[]) {
            let part = Linearised::new(equations, &model.state, effort)?;
            diagnosis.freedoms -= part.rank();
            let general =
                if part.is_independent() { None } else { part.in_general(&mut witness, effort)? };
            let general = general.as_ref().filter(|general| general.rank() >= part.rank());
            let general = general.unwrap_or(&part);
            diagnosis.generic_freedoms -= general.rank();
            diagnosis.add_redundancies(general, sketch, &model.state, effort)?;
            if general.rank() > part.rank() && hold(&part.system.equations, &model.state) {
                let found = special::positions(&part, sketch, &model.state, &witness, effort)?;
                diagnosis.special.extend(found);
            }
            parts.push(part);
        }
        diagnosis.free = Motions { sketch, parts: &parts }.free();
        Ok((diagnosis, parts))
    }

    fn add_redundancies(
        &mut self,
        general: &Linearised,
        sketch: &Sketch,
        state: &[f64],
        effort: &Effort,
    ) -> Result<(), Halt> {
        if general.is_independent() {
            return Ok(());
        }
        let scale = general.system.scale(state);
        // For each constraint, its rows less the dependencies in which it is the newest.
        let mut needed: HashMap<usize, isize> = HashMap::new();
        for owner in general.system.equations.iter().filter_map(|equation| equation.owner) {
            *needed.entry(owner).or_default() += 1;
        }
        let mut sets = Vec::new();
        for circuit in general.circuits(effort)? {
            let members = owners(general.equations_of(&circuit));
            if let Some(&newest) = members.last()
                && general.equations_of(&circuit).all(|equation| scale.accepts(equation, state))
            {
                *needed.entry(newest).or_default() -= 1;
                sets.push((newest, members));
            }
        }
        sets.sort();
        sets.dedup();
        for (newest, members) in sets {
            let constraints = sketch.constraint_names(members);
            let is_dimension = |name: &&String| sketch.constraints[*name].formula().is_some();
            let dimension = constraints.iter().rfind(is_dimension).cloned();
            self.redundant.push(Redundancy {
                constraints,
                dimension,
                partial: needed[&newest] > 0,
            });
        }
        Ok(())
    }

    /// The findings as messages: conflicts are errors, special positions warnings, the rest notes.
    pub(crate) fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut messages: Vec<_> = self.conflicts.iter().map(Conflict::diagnostic).collect();
        messages.extend(self.special.iter().map(SpecialPosition::diagnostic));
        let mut redundant = self.redundant.iter().filter(|redundancy| !redundancy.partial);
        messages.extend(redundant.by_ref().take(MOST_NOTES).map(Redundancy::diagnostic));
        if let more @ 1.. = redundant.count() {
            messages
                .push(Diagnostic::note(format!("redundant: {}", text::counted(more, "more set"))));
        }
        messages
    }

    /// The state of the sketch in a few words, for a status line.
    pub fn summary(&self) -> String {
        match (self.conflicts.len(), self.special.len(), self.freedoms) {
            (0, 0, 0) => "fully determined".to_owned(),
            (0, 0, freedoms) => format!("{} left", text::counted(freedoms, "freedom")),
            (0, _, freedoms) => format!(
                "special position: {} here, {} in general",
                text::counted(freedoms, "freedom"),
                self.generic_freedoms
            ),
            (conflicts, ..) => text::counted(conflicts, "conflict"),
        }
    }

    /// The names of all the constraints that are in a conflict.
    pub(crate) fn conflicting(&self) -> HashSet<&str> {
        self.conflicts.iter().flat_map(|c| &c.constraints).map(String::as_str).collect()
    }
}

/// Names as a sentence lists them, cut short if there are many.
pub fn shortlist(names: &[String]) -> String {
    const MOST_NAMES: usize = 12;
    match names.split_at_checked(MOST_NAMES) {
        Some((first, rest)) if rest.len() > 1 => {
            format!("{} and {} others", first.join(", "), rest.len())
        }
        _ => text::listed(names),
    }
}
