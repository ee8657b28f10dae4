//! The values that a dimension can take.

use std::f64::consts::{PI, TAU};

use crate::{
    algebra::Halt,
    solver::{Outcome, System, Task, Way},
};

/// How far the target of the last equation can go from `start` towards `end`, in the user's units.
pub fn limit(
    task: Task,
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
        if system.solve_by(&[Way::Short], task, &mut state)? == Outcome::Solved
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
