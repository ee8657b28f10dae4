//! Finding the position, nearest to the saved one, at which the equations hold.

mod attempts;
mod brace;
mod follow;
mod nudge;
mod pull;
mod reserves;
mod scale;
mod settle;
mod springs;
mod system;
mod trail;
mod walk;

pub use attempts::Task;
pub use pull::Pull;
use reserves::Reserves;
pub use scale::{Scale, hold};
pub use settle::{LEAST_DAMPING, Outcome};
use springs::Springs;
pub use system::{SMALL, System};
pub use trail::Trail;
pub use walk::{Gait, Way};

use crate::{
    Sketch,
    algebra::{Effort, Halt, with_shares},
    model::{Equation, Model, Role, Target},
};

/// Enough for a double root, at which each iteration only halves the distance, several times over.
pub const ITERATIONS: usize = 160;

/// A part of a sketch that could not be solved, and was left as it was.
pub struct Failure {
    pub equations: Vec<Equation>,
    pub outcome: Outcome,
}

/// The parts that can be solved apart, each with whether it holds.
///
/// A part is judged by the scale of all that it is joined to, also through held points. Otherwise
/// fixing a point would tighten the tolerance, and could turn what held into a conflict.
pub fn judged_parts(model: &Model, held: &[bool]) -> Vec<(Vec<Equation>, bool)> {
    let state = &model.state;
    let mut scales = vec![None; state.len() / 2];
    for whole in model.parts(&[]) {
        let scale = Some(Scale::of(&whole, state));
        for e in &whole {
            e.gradient(state, &mut |place, _| scales[place / 2] = scale);
        }
    }
    let judge = |part: Vec<Equation>| {
        let scale = scales[part[0].places(state)[0] / 2];
        let holds = scale.is_some_and(|scale| part.iter().all(|e| scale.accepts(e, state)));
        (part, holds)
    };
    model.parts(held).into_iter().map(judge).collect()
}

/// Solves a sketch in place, and gives its model there with the parts that failed.
///
/// The form of an equation can depend on the positions. So the model is made anew until it holds
/// as it stands, which is also why a solved sketch is left alone.
pub fn solve(
    sketch: &mut Sketch,
    targets: &[Target],
    effort: &Effort,
) -> Result<(Model, Vec<Failure>), Halt> {
    const MOST_ROUNDS: usize = 4;
    let mut model = Model::new(sketch, targets);
    let saved = model.state.clone();
    if let Some(earlier) = Trail::way_back(sketch, &model, targets) {
        sketch.set_state(&earlier);
        model = Model::new(sketch, targets);
    }
    let mut failures = Vec::new();
    for round in 1..=MOST_ROUNDS {
        let mut state = model.state.clone();
        failures = solve_parts(&model, &mut state, effort)?;
        if state == model.state && failures.is_empty() {
            break;
        }
        if round == MOST_ROUNDS {
            let unsettled = judged_parts(&model, &model.held(&[Role::Fix])).into_iter();
            let unsettled = unsettled.filter(|(_, holds)| !holds);
            let failure = |(equations, _)| Failure { equations, outcome: Outcome::Unfinished };
            failures = unsettled.map(failure).collect();
        }
        for equation in failures.iter().flat_map(|failure| &failure.equations) {
            equation.places(&saved).into_iter().for_each(|place| state[place] = saved[place]);
        }
        sketch.set_state(&state);
        model = Model::new(sketch, targets);
        if !failures.is_empty() {
            break;
        }
    }
    if model.state != saved {
        sketch.trail.extend(&saved, &model.state);
    }
    Ok((model, failures))
}

/// Solves each independent part of a model that does not hold already.
fn solve_parts(model: &Model, state: &mut [f64], effort: &Effort) -> Result<Vec<Failure>, Halt> {
    let held = model.held(&[Role::Fix]);
    let task = Task { held: &held, spans: &model.spans, gait: Gait::Short, effort };
    let unsolved = judged_parts(model, &held).into_iter().filter(|(_, holds)| !holds);
    let mut failures = Vec::new();
    for (part, shares) in with_shares(unsolved.map(|(part, _)| part).collect()) {
        let mut system = System::new(part, &held, state, effort)?;
        match effort.during(shares, || system.solve(task, state))? {
            Outcome::Solved => system.round_off(state),
            outcome => failures.push(Failure { equations: system.equations, outcome }),
        }
    }
    Ok(failures)
}
