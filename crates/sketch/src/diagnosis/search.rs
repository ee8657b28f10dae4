//! Finding out why a part cannot be solved.

use std::collections::HashSet;

use super::{Blame, Conflict, range::limit};
use crate::{
    Sketch,
    algebra::{Effort, Halt},
    model::{Arm, Equation, Layout, Model, Role},
    solver::{Failure, Gait, Outcome, SMALL, Scale, System, Task, hold},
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
    let is_doubtful = failure.outcome != Outcome::Stuck;
    if is_doubtful && failure.equations.len() > SMALL {
        return Ok(found);
    }
    let state = &model.state;
    let places: HashSet<usize> = failure.equations.iter().flat_map(|e| e.places(state)).collect();
    let fixes = model.equations.iter().filter(|e| e.role == Role::Fix);
    let fixes = fixes.filter(|fix| places.contains(&fix.places(state)[0]));
    let equations = failure.equations.iter().chain(fixes).cloned().collect();
    let task = Task { held: &[], spans: &model.spans, gait: Gait::Long, effort };
    let mut search = Search { equations, state, task, essential: Vec::new() };
    search.essential = affordable(search.essential_edits())?.unwrap_or_default();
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
        // The solver may have gone on gaining by crushing something. Only a range is proof then.
        if is_doubtful && blame.is_none() {
            break;
        }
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
        if dropped.is_some_and(|owner| search.essential.contains(&owner)) {
            break;
        }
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

/// A dimension that asks for what it measures.
fn as_it_stands(dimension: &Equation, state: &[f64]) -> Equation {
    let present = dimension.measured(state);
    let target = if dimension.is_angle() { present.to_radians() } else { present };
    Equation { target, ..dimension.clone() }
}

struct Search<'a> {
    equations: Vec<Equation>,
    state: &'a [f64],
    task: Task<'a>,
    /// Constraints that every conflict must include, since all the rest hold without any one of them.
    essential: Vec<usize>,
}

/// Where an attempt to solve some equations ended.
struct Attempt {
    system: System,
    state: Vec<f64>,
    outcome: Outcome,
}

impl Attempt {
    fn is_solved(&self) -> bool {
        self.outcome == Outcome::Solved
    }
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
        let outcome = if hold(&system.equations, &state) {
            Outcome::Solved
        } else {
            solve(&mut system, self.task, &mut state)?
        };
        Ok(Attempt { system, state, outcome })
    }

    /// Which unmet dimensions are each enough to take back. The part as a whole is a surer test of
    /// that than a few of its constraints, which may be too loose to solve.
    fn essential_edits(&self) -> Result<Vec<usize>, Halt> {
        const MOST_EDITS: usize = 12;
        let scale = Scale::of(&self.equations, self.state);
        let is_edited = |e: &Equation| e.role == Role::Dimension && !scale.accepts(e, self.state);
        let edited =
            Vec::from_iter(self.equations.iter().enumerate().filter(|(_, e)| is_edited(e)));
        let mut essential = Vec::new();
        if edited.len() <= MOST_EDITS && self.equations.len() <= SMALL {
            for (row, dimension) in edited {
                let mut equations = self.equations.clone();
                equations[row] = as_it_stands(dimension, self.state);
                if self.attempt(equations)?.is_solved() {
                    essential.extend(dimension.owner);
                }
            }
        }
        Ok(essential)
    }

    fn can_hold(&self, members: &[usize]) -> Result<bool, Halt> {
        Ok(self.essential.iter().any(|owner| !members.contains(owner))
            || self.attempt(self.subset(members))?.is_solved())
    }

    /// A few constraints that cannot hold together, the most strained first.
    ///
    /// The errors left by the best compromise are a self-stress, which is greatest at the conflict.
    fn suspects(&self) -> Result<Option<Vec<usize>>, Halt> {
        let Attempt { system, state, outcome } = self.attempt(self.equations.clone())?;
        if outcome == Outcome::Solved {
            return Ok(None);
        }
        let errors = system.errors(&state).into_iter().map(f64::abs);
        let owned = system.equations.iter().zip(errors).filter_map(|(e, by)| Some((e.owner?, by)));
        let mut ranked: Vec<(usize, f64)> = owned.collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        let mut seen = HashSet::new();
        ranked.retain(|&(owner, _)| seen.insert(owner));
        let strained = ranked.partition_point(|&(_, error)| error > 1e-4 * ranked[0].1);
        let ranked: Vec<usize> = ranked.into_iter().map(|(owner, _)| owner).collect();

        let mut count = strained.clamp(1, 8);
        while count < ranked.len() && self.can_hold(&ranked[..count])? {
            count = if count < strained { strained.min(2 * count) } else { 2 * count };
        }
        Ok(Some(ranked[..count.min(ranked.len())].to_vec()))
    }

    /// Drops each member without which the others still cannot hold.
    fn whittle(&self, members: &mut Vec<usize>) -> Result<(), Halt> {
        // Failures are slow to prove, so a long list first loses several members at a time.
        let sizes: &[usize] = if members.len() > 16 { &[4, 1] } else { &[1] };
        for &size in sizes {
            for group in members.clone().rchunks(size) {
                let mut others = members.clone();
                others.retain(|member| !group.contains(member));
                if !self.can_hold(&others)? {
                    *members = others;
                }
            }
        }
        Ok(())
    }

    /// Whether short strides find a solution for some constraints, which long ones may have missed.
    fn is_solved_with_care(&self, members: &[usize]) -> Result<bool, Halt> {
        let task = Task { gait: Gait::Short, ..self.task };
        let equations = self.subset(members);
        Search { equations, state: self.state, task, essential: Vec::new() }.can_hold(members)
    }

    /// The curves that all but vanish in the best compromise between some constraints.
    fn crushed(&self, members: &[usize], sketch: &Sketch) -> Result<Vec<String>, Halt> {
        let (layout, compromise) = (Layout::new(sketch), self.attempt(self.subset(members))?.state);
        let vanishes =
            |span: Arm| span.vector(&compromise).norm() < 1e-3 * span.vector(self.state).norm();
        let curves = sketch.curves.iter().filter(|(_, curve)| layout.spans(curve).any(vanishes));
        Ok(curves.map(|(name, _)| name.clone()).collect())
    }

    /// The equation of a member that is furthest from holding at the saved positions, and of an
    /// essential one if there is one.
    fn culprit(&self, members: &[usize]) -> Option<&Equation> {
        let scale = Scale::of(&self.equations, self.state);
        let is_member = |e: &&Equation| e.owner.is_some_and(|o| members.binary_search(&o).is_ok());
        let unmet =
            self.equations.iter().filter(is_member).filter(|e| !scale.accepts(e, self.state));
        let is_essential = |e: &Equation| e.owner.is_some_and(|o| self.essential.contains(&o));
        let miss = |e: &Equation| e.miss(self.state);
        unmet.max_by(|a, b| is_essential(a).cmp(&is_essential(b)).then(miss(a).total_cmp(&miss(b))))
    }

    /// The range of a dimension: in the whole part if that can be solved without it, and otherwise
    /// among the members of its conflict.
    fn blame(
        &self,
        dimension: &Equation,
        members: &[usize],
        sketch: &Sketch,
    ) -> Result<Option<Blame>, Halt> {
        let Some((name, constraint)) =
            dimension.owner.and_then(|o| sketch.constraints.get_index(o))
        else {
            return Ok(None);
        };
        let whole = (self.equations.len() <= SMALL).then(|| self.equations.clone());
        for mut others in whole.into_iter().chain([self.subset(members)]) {
            others.retain(|equation| equation.owner != dimension.owner);
            let Attempt { state, outcome: Outcome::Solved, .. } = self.attempt(others.clone())?
            else {
                continue;
            };
            let present = as_it_stands(dimension, &state);
            let target = present.target;
            others.push(present);
            let mut system = System::new(others, &[], &state, self.task.effort)?;
            let floor = if constraint.is_signed() { f64::NEG_INFINITY } else { 0.0 };
            // Where nothing is free, long strides end in the same place.
            let task =
                if system.is_loose() { self.task } else { Task { gait: Gait::Long, ..self.task } };
            let low = limit(task, &mut system, state.clone(), target, floor)?;
            let high = limit(task, &mut system, state, target, f64::INFINITY)?;
            let (asked, range) = (dimension.shown(dimension.target), low..=high);
            let explains = !range.contains(&asked) && (low.is_finite() || high.is_finite());
            return Ok(explains.then(|| Blame { dimension: name.clone(), asked, range }));
        }
        Ok(None)
    }
}
