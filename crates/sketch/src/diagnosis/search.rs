//! Finding out why a part cannot be solved.

use std::collections::HashSet;

use super::{Blame, Conflict, range::limit};
use crate::{
    Sketch,
    algebra::{Effort, Halt},
    model::{Arm, Equation, Layout, Model, Role},
    solver::{Failure, Gait, Outcome, Scale, System, Task, hold},
};

/// How many separate conflicts are looked for in one part.
const MOST_CONFLICTS: usize = 8;

/// The conflicts in a part that failed. There are none if the solver merely did not get there.
pub fn conflicts(
    failure: &Failure,
    sketch: &Sketch,
    model: &Model,
    effort: &Effort,
) -> Result<Vec<Conflict>, Halt> {
    let mut found = Vec::new();
    if failure.outcome != Outcome::Stuck {
        return Ok(found);
    }
    let state = &model.state;
    let places: HashSet<usize> = failure.equations.iter().flat_map(|e| e.places(state)).collect();
    let fixes = model.equations.iter().filter(|e| e.role == Role::Fix);
    let fixes = fixes.filter(|fix| places.contains(&fix.places(state)[0]));
    let equations = failure.equations.iter().chain(fixes).cloned().collect();
    let task = Task { held: &[], spans: &model.spans, gait: Gait::Long, effort };
    let mut search = Search { equations, state, task };
    while found.len() < MOST_CONFLICTS {
        let Some(Some(mut members)) = affordable(search.suspects())? else { break };
        let minimal = affordable(search.whittle(&mut members))?.is_some();
        if search.task.gait == Gait::Long
            && affordable(search.is_solved_with_care(&members))? == Some(true)
        {
            search.task.gait = Gait::Short;
            continue;
        }
        members.sort_unstable();
        let culprit = search.culprit(&members).cloned();
        let blame = match &culprit {
            Some(dimension) if dimension.role == Role::Dimension => {
                affordable(search.blame(dimension, &members, sketch))?.flatten()
            }
            _ => None,
        };
        let crushed = affordable(search.crushed(&members, sketch))?.unwrap_or_default();
        let dropped = culprit.and_then(|culprit| culprit.owner).or(members.last().copied());
        if dropped.is_none() {
            break;
        }
        search.equations.retain(|equation| equation.owner != dropped);
        found.push(Conflict {
            constraints: sketch.constraint_names(members),
            minimal,
            blame,
            crushed,
        });
    }
    Ok(found)
}

/// The result, or nothing if the allowance ran out first.
fn affordable<T>(result: Result<T, Halt>) -> Result<Option<T>, Halt> {
    match result {
        Err(Halt::Cancelled) => Err(Halt::Cancelled),
        other => Ok(other.ok()),
    }
}

struct Search<'a> {
    equations: Vec<Equation>,
    state: &'a [f64],
    task: Task<'a>,
}

/// Where an attempt to solve some equations ended.
struct Attempt {
    system: System,
    state: Vec<f64>,
    solved: bool,
}

impl Search<'_> {
    /// The equations of some constraints, with those of the arcs.
    fn subset(&self, members: &[usize]) -> Vec<Equation> {
        let members: HashSet<_> = members.iter().collect();
        let kept = self.equations.iter().filter(|e| e.owner.is_none_or(|o| members.contains(&o)));
        kept.cloned().collect()
    }

    fn attempt(&self, equations: Vec<Equation>) -> Result<Attempt, Halt> {
        self.task.effort.spend(self.state.len() + 20 * self.equations.len())?;
        let mut state = self.state.to_vec();
        let mut system = System::new(equations, &[], &state, self.task.effort)?;
        // Walking keeps to the branch, but is too slow to repeat in a large part.
        let solve = if system.is_small() { System::solve_as_drawn } else { System::settle_surely };
        let solved = hold(&system.equations, &state)
            || solve(&mut system, self.task, &mut state)? == Outcome::Solved;
        Ok(Attempt { system, state, solved })
    }

    /// A few constraints that cannot hold together, the most strained first.
    ///
    /// The errors left by the best compromise are a self-stress, which is greatest at the conflict.
    fn suspects(&self) -> Result<Option<Vec<usize>>, Halt> {
        let Attempt { system, state, solved: false } = self.attempt(self.equations.clone())? else {
            return Ok(None);
        };
        let errors = system.errors(&state).into_iter().map(f64::abs);
        let owned = system.equations.iter().zip(errors).filter_map(|(e, by)| Some((e.owner?, by)));
        let mut ranked: Vec<(usize, f64)> = owned.collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut seen = HashSet::new();
        ranked.retain(|&(owner, _)| seen.insert(owner));
        let strained = ranked.partition_point(|&(_, error)| error > 1e-4 * ranked[0].1);
        let ranked: Vec<usize> = ranked.into_iter().map(|(owner, _)| owner).collect();

        let mut count = strained.clamp(1, 8);
        while count < ranked.len() && self.attempt(self.subset(&ranked[..count]))?.solved {
            count = if count < strained { strained.min(2 * count) } else { 2 * count };
        }
        Ok(Some(ranked[..count.min(ranked.len())].to_vec()))
    }

    /// Drops each member without which the others still cannot hold.
    fn whittle(&self, members: &mut Vec<usize>) -> Result<(), Halt> {
        for index in (0..members.len()).rev() {
            let mut others = members.clone();
            others.remove(index);
            if !self.attempt(self.subset(&others))?.solved {
                *members = others;
            }
        }
        Ok(())
    }

    /// Whether short strides find a solution for some constraints, which long ones may have missed.
    fn is_solved_with_care(&self, members: &[usize]) -> Result<bool, Halt> {
        let task = Task { gait: Gait::Short, ..self.task };
        let careful = Search { equations: self.subset(members), state: self.state, task };
        Ok(careful.attempt(careful.equations.clone())?.solved)
    }

    /// The curves that all but vanish in the best compromise between some constraints.
    fn crushed(&self, members: &[usize], sketch: &Sketch) -> Result<Vec<String>, Halt> {
        let (layout, compromise) = (Layout::new(sketch), self.attempt(self.subset(members))?.state);
        let vanishes =
            |span: Arm| span.vector(&compromise).norm() < 1e-3 * span.vector(self.state).norm();
        let curves = sketch.curves.iter().filter(|(_, curve)| layout.spans(curve).any(vanishes));
        Ok(curves.map(|(name, _)| name.clone()).collect())
    }

    /// The equation of a member that is furthest from holding at the saved positions.
    fn culprit(&self, members: &[usize]) -> Option<&Equation> {
        let scale = Scale::of(&self.equations, self.state);
        let is_member = |e: &&Equation| e.owner.is_some_and(|o| members.binary_search(&o).is_ok());
        let unmet =
            self.equations.iter().filter(is_member).filter(|e| !scale.accepts(e, self.state));
        unmet.max_by(|a, b| a.miss(self.state).total_cmp(&b.miss(self.state)))
    }

    /// The range of a dimension: in the whole part if that can be solved without it, and otherwise
    /// among the members of its conflict.
    fn blame(
        &self,
        dimension: &Equation,
        members: &[usize],
        sketch: &Sketch,
    ) -> Result<Option<Blame>, Halt> {
        const MOST_EQUATIONS: usize = 250;
        let Some((name, constraint)) =
            dimension.owner.and_then(|o| sketch.constraints.get_index(o))
        else {
            return Ok(None);
        };
        let whole = (self.equations.len() <= MOST_EQUATIONS).then(|| self.equations.clone());
        for mut others in whole.into_iter().chain([self.subset(members)]) {
            others.retain(|equation| equation.owner != dimension.owner);
            let Attempt { state, solved: true, .. } = self.attempt(others.clone())? else {
                continue;
            };
            let present = dimension.measured(&state);
            let target = if dimension.is_angle() { present.to_radians() } else { present };
            others.push(Equation { target, ..dimension.clone() });
            let mut system = System::new(others, &[], &state, self.task.effort)?;
            let floor = if constraint.is_signed() { f64::NEG_INFINITY } else { 0.0 };
            let low = limit(self.task, &mut system, state.clone(), target, floor)?;
            let high = limit(self.task, &mut system, state, target, f64::INFINITY)?;
            let (asked, range) = (dimension.shown(dimension.target), low..=high);
            let explains = !range.contains(&asked) && (low.is_finite() || high.is_finite());
            return Ok(explains.then(|| Blame { dimension: name.clone(), asked, range }));
        }
        Ok(None)
    }
}
