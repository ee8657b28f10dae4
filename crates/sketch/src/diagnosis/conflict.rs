//! Why a part cannot be solved.

use std::{
    collections::HashSet,
    f64::consts::{PI, TAU},
    ops::RangeInclusive,
};

use trammel_geometry::{Diagnostic, text};

use super::shortlist;
use crate::{
    Sketch,
    algebra::{Effort, Halt},
    model::{Equation, Model, Role},
    solver::{Failure, Outcome, Scale, System, hold},
};

/// How many separate conflicts are looked for in one part.
const MOST_CONFLICTS: usize = 8;

/// Constraints that cannot all hold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Conflict {
    /// Their names, in the order of the sketch.
    pub constraints: Vec<String>,
    /// Whether dropping any one of them is known to end the conflict. Only a set of many hundreds
    /// is left unproven.
    pub minimal: bool,
    /// The dimension that asks for too much, if one does.
    pub blame: Option<Blame>,
}

/// A dimension that cannot be met, and what could be.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Blame {
    /// Its name.
    pub dimension: String,
    /// The value that it asks for.
    pub asked: f64,
    /// The values that can be reached without flipping anything. An end may be infinite.
    pub range: RangeInclusive<f64>,
}

impl Conflict {
    pub(super) fn diagnostic(&self) -> Diagnostic {
        let mut message = match &self.constraints[..] {
            [only] => format!("conflict: {only} cannot hold"),
            [a, b] => format!("conflict: {a} and {b} cannot both hold"),
            all => format!("conflict: {} cannot all hold", shortlist(all)),
        };
        if let Some(Blame { dimension, asked, range }) = &self.blame {
            let [asked, low, high] =
                [asked, range.start(), range.end()].map(|v| text::number(*v, 6));
            let range = match (range.start().is_finite(), range.end().is_finite()) {
                _ if low == high => format!("the others make it {low}"),
                (true, false) => format!("it must be at least {low}"),
                (false, true) => format!("it must be at most {high}"),
                _ => format!("it can be met from {low} to {high}"),
            };
            message += &format!("; {dimension} is {asked}, but {range}");
        }
        Diagnostic::error(message).about(&self.constraints)
    }
}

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
    let mut search = Search { equations, state, effort };
    while found.len() < MOST_CONFLICTS {
        let Some(Some(mut members)) = affordable(search.suspects())? else { break };
        let minimal = affordable(search.whittle(&mut members))?.is_some();
        members.sort_unstable();
        let culprit = search.culprit(&members).cloned();
        let blame = match &culprit {
            Some(dimension) if dimension.role == Role::Dimension => {
                affordable(search.blame(dimension, &members, sketch))?.flatten()
            }
            _ => None,
        };
        let dropped = culprit.and_then(|culprit| culprit.owner).or(members.last().copied());
        if dropped.is_none() {
            break;
        }
        search.equations.retain(|equation| equation.owner != dropped);
        found.push(Conflict { constraints: sketch.constraint_names(members), minimal, blame });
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
    effort: &'a Effort,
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
        self.effort.spend(self.state.len() + 20 * self.equations.len())?;
        let mut state = self.state.to_vec();
        let mut system = System::new(equations, &[], &state, self.effort)?;
        let solved = hold(&system.equations, &state)
            || system.settle_surely(&[], &mut state, self.effort)? == Outcome::Solved;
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

    /// The equation of a member that is furthest from holding at the saved positions.
    fn culprit(&self, members: &[usize]) -> Option<&Equation> {
        let miss = |e: &Equation| (e.residual(self.state, 0.0) * e.weight(self.state)).abs();
        let scale = Scale::of(&self.equations, self.state);
        let is_member = |e: &&Equation| e.owner.is_some_and(|o| members.binary_search(&o).is_ok());
        let unmet =
            self.equations.iter().filter(is_member).filter(|e| !scale.accepts(e, self.state));
        unmet.max_by(|a, b| miss(a).total_cmp(&miss(b)))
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
            let mut system = System::new(others, &[], &state, self.effort)?;
            let floor = if constraint.is_signed() { f64::NEG_INFINITY } else { 0.0 };
            let low = self.limit(&mut system, state.clone(), target, floor)?;
            let high = self.limit(&mut system, state, target, f64::INFINITY)?;
            let (asked, range) = (dimension.shown(dimension.target), low..=high);
            let explains = !range.contains(&asked) && (low.is_finite() || high.is_finite());
            return Ok(explains.then(|| Blame { dimension: name.clone(), asked, range }));
        }
        Ok(None)
    }

    /// How far the target of the last equation can go from `start` towards `end`, in the user's units.
    fn limit(
        &self,
        system: &mut System,
        mut state: Vec<f64>,
        start: f64,
        end: f64,
    ) -> Result<f64, Halt> {
        let last = system.equations.len() - 1;
        system.equations[last].target = start;
        let (unit, longest, horizon) = match &system.equations[last] {
            angle if angle.is_angle() => (1.0, PI / 4.0, TAU),
            ratio if ratio.divisor.is_some() => (start, f64::INFINITY, 1e4 * start),
            _ => {
                let size = system.scale(&state).size();
                (size, f64::INFINITY, 1e4 * size)
            }
        };
        let standing = system.standing_levers(&state);
        let (mut reached, mut stride, mut blocked) = (start, 0.1 * unit, false);
        while stride > 1e-8 * unit && reached != end {
            if (reached - start).abs() > horizon {
                return Ok(end);
            }
            let target = if end > start { reached + stride } else { (reached - stride).max(end) };
            let before = system.read(&state);
            system.equations[last].target = target;
            if system.settle_surely(&[], &mut state, self.effort)? == Outcome::Solved
                && system.scale(&state).is_cleared_by(&standing, 1.5, &state)
            {
                reached = target;
            } else {
                system.write(&before, &mut state);
                blocked = true;
            }
            stride = if blocked { 0.5 * stride } else { longest.min(2.0 * stride) };
        }
        // The digits below the precision of the search would only mislead.
        let shown = |value| system.equations[last].shown(value);
        let grain = 10_f64.powf(5.0 - shown(unit).log10().floor());
        Ok((shown(reached) * grain).round() / grain + 0.0)
    }
}
