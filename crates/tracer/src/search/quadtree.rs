//! Subdividing the view, a level at a time, until each cell is understood or too small to matter.

use rustc_hash::FxHashSet;
use trammel_formula::Interval;
use trammel_geometry::{Rect, Vector2};

use super::{
    chain::Arc,
    crossing::{self, Uncounted},
    lattice::{Cell, FINEST, Lattice, TILE},
};
use crate::{
    conditions::{Conditions, Holds},
    field::{Field, Survey},
    link::{Lane, STEEPEST},
};

/// Larger lanes would save nothing, since the octagon must walk them anyway.
const LARGEST_LANE: i32 = 128 * TILE;
/// The largest cell in which samples are trusted to show that the function is zero throughout.
const LARGEST_SAMPLED_AREA: i32 = 8 * TILE;
/// With more open cells than this in a level, the pattern is too dense for the step.
const MOST_OPEN: usize = 200_000;

/// A broken cell counts for this many, being slower to settle and seldom helped by halving.
const WEIGHT_OF_BROKEN: usize = 8;

#[derive(Default)]
pub(super) struct Cells {
    pub(super) arcs: Vec<Arc>,
    /// The cells that stayed open. They are all of one size, at most half a step.
    pub(super) open: Vec<Cell>,
    pub(super) undecided: Vec<Cell>,
    pub(super) has_area: bool,
}

enum Verdict {
    Settled,
    Area,
    /// It has more strands than a step can keep apart.
    Crowded,
    Open {
        broken: bool,
    },
}

pub(super) fn subdivide(field: &Field, conditions: &Conditions, lattice: &Lattice) -> Cells {
    let mut cells = Cells::default();
    let (mut level, mut last_weight) = (vec![lattice.root()], 0);
    while let Some(&Cell { size, .. }) = level.first() {
        let (mut open, mut weight) = (Vec::new(), 0);
        for cell in level {
            let verdict = if field.budget.is_spent() {
                Verdict::Crowded
            } else {
                judge(cell, field, conditions, lattice, &mut cells.arcs)
            };
            match verdict {
                Verdict::Settled => {}
                Verdict::Area => cells.has_area = true,
                Verdict::Crowded => cells.undecided.push(cell),
                Verdict::Open { broken } => {
                    open.push(cell);
                    weight += if broken { WEIGHT_OF_BROKEN } else { 1 };
                }
            }
        }
        if size == TILE {
            give_up_on_thickets(&mut open, &mut cells.undecided, field, lattice);
        }
        if open.len() > MOST_OPEN {
            cells.undecided.append(&mut open);
        } else if !is_worth_halving(size, weight, last_weight) {
            cells.open = open;
            break;
        }
        (level, last_weight) = (open.into_iter().flat_map(Cell::quarters).collect(), weight);
    }
    cells
}

/// Below a step, halving pays only while few cells stay open. A whole curve that stays open (one
/// with no sign change, or the line of a pole) doubles them at every level, for nothing.
fn is_worth_halving(size: i32, open: usize, open_before: usize) -> bool {
    const FEW: usize = 400;
    const MANY: usize = 8_000;
    let is_spreading = 2 * open > 3 * open_before;
    match size {
        TILE.. => true,
        ..=FINEST => false,
        _ => open <= FEW || (open <= MANY && !is_spreading),
    }
}

fn judge(
    cell: Cell,
    field: &Field,
    conditions: &Conditions,
    lattice: &Lattice,
    arcs: &mut Vec<Arc>,
) -> Verdict {
    let rect = lattice.rect(cell);
    let vanishes = |point| field.vanishes_around(point, lattice.window.step / 16.0);
    // A band that is narrower than a step would slip through the fill, so it is left to the knots.
    let is_area = |rect: Rect| vanishes(rect.centre()) && rect.corners().into_iter().all(vanishes);
    if conditions.over(rect) == Holds::Nowhere {
        return Verdict::Settled;
    }
    let slopes = match field.survey(rect) {
        Survey::Clear => return Verdict::Settled,
        Survey::Zero => return Verdict::Area,
        Survey::Unbroken(slopes) => Some(slopes),
        Survey::Broken => None,
    };
    if let Some(slopes) = slopes {
        if let Some(lane) = lane(cell, rect, slopes) {
            match crossing::arcs_in(cell, lane, slopes[lane.along], field, lattice, arcs) {
                Ok(()) => return Verdict::Settled,
                Err(Uncounted::Crowded) if cell.size <= TILE => return Verdict::Crowded,
                Err(_) => {}
            }
        } else if (TILE..=LARGEST_SAMPLED_AREA).contains(&cell.size)
            && slopes.iter().all(|slope| slope.contains(0.0))
            && is_area(rect)
        {
            return Verdict::Area;
        }
    }
    // The edge of an area is left to the fill, which finds it far more cheaply.
    if cell.size == TILE && cell.neighbourhood(1).any(|tile| is_area(lattice.rect(tile))) {
        return Verdict::Area;
    }
    Verdict::Open { broken: slopes.is_none() }
}

/// The cell as a lane, along the axis from which the curve strays least.
fn lane(cell: Cell, rect: Rect, slopes: [Interval; 2]) -> Option<Lane> {
    let steepness = |along: usize| match slopes[1 - along].abs().lo {
        0.0 => None,
        across => Some((slopes[along].abs().hi / across, along)),
    };
    let (steepness, along) =
        [0, 1].into_iter().filter_map(steepness).min_by(|a, b| a.0.total_cmp(&b.0))?;
    (cell.size <= TILE || (cell.size <= LARGEST_LANE && steepness <= STEEPEST)).then(|| Lane {
        along,
        across: Interval { lo: rect.min[1 - along], hi: rect.max[1 - along] },
        rising: slopes[1 - along].lo > 0.0,
    })
}

/// Marks as undecided the open tiles around which the sign changes several times within a step.
///
/// One such tile is only a point where many branches meet. It takes a patch of them.
fn give_up_on_thickets(
    open: &mut Vec<Cell>,
    undecided: &mut Vec<Cell>,
    field: &Field,
    lattice: &Lattice,
) {
    /// Of the 25 tiles around one, so many restless ones make a thicket.
    const THICKET: usize = 9;
    // Unevenly spaced, so that no one frequency slips between them all.
    const SAMPLES: [f64; 9] = [0.0, 0.11, 0.26, 0.35, 0.52, 0.59, 0.73, 0.87, 1.0];
    let is_restless = |tile: &Cell| {
        let ([low, right, ..], step) = (lattice.rect(*tile).corners(), lattice.window.step);
        [(low, Vector2::new(step, step)), (right, Vector2::new(-step, step))].into_iter().any(
            |(start, diagonal)| {
                let signs = SAMPLES.map(|fraction| field.value(start + diagonal * fraction) >= 0.0);
                signs.array_windows().filter(|[a, b]| a != b).count() >= 3
            },
        )
    };
    let mut restless: FxHashSet<Cell> = undecided.iter().copied().collect();
    for tile in open.iter().take_while(|_| !field.budget.is_spent()) {
        field.budget.spend(SAMPLES.len() * field.cost / 2);
        restless.extend(Some(*tile).filter(is_restless));
    }
    if restless.len() >= THICKET && !field.budget.is_cancelled() {
        let around =
            |tile: &mut Cell| tile.neighbourhood(2).filter(|tile| restless.contains(tile)).count();
        undecided.extend(open.extract_if(.., |tile| around(tile) >= THICKET));
    }
}
