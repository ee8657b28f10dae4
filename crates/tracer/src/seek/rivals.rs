//! The three older methods against which the paper measures the octagon.
//!
//! The paper notes that they have no rule for choosing between several sign changes. Here each
//! takes the one that turns least.

use super::{
    Direction,
    method::{Course, Probe},
};

/// Eighths of a turn, the smallest first.
const TURNS: [i8; 8] = [0, 1, -1, 2, -2, 3, -3, 4];

fn along(vector: Direction, steps: f64) -> [f64; 2] {
    vector.offset().map(|part| part as f64 * steps)
}

/// The values at the ends of the drawing vectors for which `wanted` holds, by their indices.
fn neighbours(mut probe: impl Probe, wanted: impl Fn(Direction) -> bool) -> [f64; 8] {
    std::array::from_fn(|index| {
        let vector = Direction::nearest(0.0).turned(index as i8);
        if wanted(vector) { probe(along(vector, 1.0)) } else { f64::NAN }
    })
}

pub(super) fn minimum(heading: Direction, probe: impl Probe) -> Option<Direction> {
    let values = neighbours(probe, |_| true);
    TURNS.into_iter().map(|eighths| heading.turned(eighths)).find(|vector| {
        let own = values[vector.index()];
        let beside = [1, -1].map(|eighths| values[vector.turned(eighths).index()]);
        beside.into_iter().any(|other| (own >= 0.0) != (other >= 0.0) && own.abs() <= other.abs())
    })
}

pub(super) fn cross_pattern(heading: Direction, probe: impl Probe) -> Option<Direction> {
    let values = neighbours(probe, |vector| !vector.is_diagonal());
    let is_left = |vector: Direction| values[vector.index()] >= 0.0;
    let diagonals = TURNS
        .into_iter()
        .map(|eighths| heading.turned(eighths))
        .filter(|vector| vector.is_diagonal());
    let exits = diagonals.filter(|vector| is_left(vector.turned(1)) != is_left(vector.turned(-1)));
    // Where it can, it keeps the left of the curve on its left, or it would turn back at once.
    exits.min_by_key(|vector| !is_left(vector.turned(1)))
}

/// From the left of the curve it reaches along the right-hand axis of its quadrant, and the other
/// way about, until the sign changes. If the sign does not, and the curve is no longer beside it
/// either, it moves on to the next quadrant.
pub(super) fn staircase(course: &mut Course, mut probe: impl Probe) -> Direction {
    const LONGEST_ARM: u8 = 4;
    if !course.heading.is_diagonal() {
        course.heading = course.heading.turned(1);
    }
    let is_left = *course.is_left.get_or_insert_with(|| probe([0.0; 2]) >= 0.0);
    let inward = if is_left { -1 } else { 1 };
    let mut crosses = |vector, length: u8| (probe(along(vector, length.into())) >= 0.0) != is_left;
    let (arm, beside) = (course.heading.turned(inward), course.heading.turned(3 * inward));
    match (1..=LONGEST_ARM).find(|&length| crosses(arm, length)) {
        Some(1) => course.is_left = Some(!is_left),
        None if !crosses(beside, 1) => {
            course.heading = course.heading.turned(2 * inward);
            return beside;
        }
        _ => {}
    }
    arm
}
