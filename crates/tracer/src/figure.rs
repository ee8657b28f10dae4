//! One curve or region of a column, and the stages by which it is traced.

use std::sync::Arc;

use trammel_formula::Tape;
use trammel_geometry::{Job, Point2};

use crate::{
    ColumnTrace, Method, Polyline,
    budget::Budget,
    conditions::{Clipped, Conditions},
    field::Field,
    fill,
    link::Link,
    parametric,
    plotter::Stroke,
    search,
    seek::{self, Seeker},
    splice, thin,
    window::Window,
};

/// How many steps the figures of one trace may record between them.
const MOST_RECORDED: usize = 500_000;

/// The points of a locus that meet some conditions.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) locus: Locus,
    pub(crate) conditions: Vec<Condition>,
}

#[derive(Clone, Debug)]
pub(crate) enum Locus {
    /// Where a function of x and y is zero.
    Zeros(Tape, Role),
    /// The points (X(t), Y(t)) over a range of t.
    Parametric([Tape; 2], [f64; 2]),
    /// The whole plane.
    Region,
}

/// Why the zeros of a function are drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Equation,
    /// They bound a region, and belong to it.
    Border,
    /// They bound the region of a strict inequality.
    ExcludedBorder,
}

#[derive(Clone, Debug)]
pub(crate) struct Condition {
    pub(crate) tape: Arc<Tape>,
    pub(crate) test: Test,
}

/// What is asked of a condition's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Test {
    NotNegative,
    Positive,
    NotZero,
    HasValue,
}

/// How a method is led along the curves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Steering {
    /// It is put back whenever it strays.
    Guided,
    /// It goes its own way from one start on each curve.
    Unaided,
    /// It is guided, and then tried on its own to count its losses.
    OnTrial,
}

/// What all the figures of one trace share.
pub(crate) struct Task<'a> {
    pub(crate) window: Window,
    pub(crate) method: Method,
    pub(crate) record: bool,
    pub(crate) steering: Steering,
    pub(crate) figures: usize,
    pub(crate) job: &'a Job,
}

impl Figure {
    pub(crate) fn trace(&self, task: &Task) -> ColumnTrace {
        let mut traced = ColumnTrace::default();
        if task.job.is_cancelled() {
            return traced;
        }
        let budget = Budget::new(task.job, task.figures);
        let conditions = Conditions::new(&self.conditions, task.window, &budget);
        match &self.locus {
            Locus::Zeros(tape, role) => {
                trace_zeros(&Field::new(tape, &budget), *role, &conditions, task, &mut traced);
            }
            Locus::Parametric(tapes, range) => {
                let coordinates = [0, 1].map(|axis| Field::new(&tapes[axis], &budget));
                let (path, undecided) = parametric::sample(&coordinates, *range, &conditions);
                traced.undecided = undecided;
                budget.renew();
                for run in conditions
                    .clip(&[path], None)
                    .runs
                    .iter()
                    .take_while(|_| !budget.is_cancelled())
                {
                    let points = vertices(run);
                    traced.strokes.push(Stroke::through(&points, task.window.step));
                    let points = thin::thinned(&points, thin::tolerance(&points, task.window.step));
                    traced.polylines.push(Polyline { points, excluded: false });
                }
            }
            Locus::Region => fill::scan(None, &conditions, &budget, &mut traced),
        }
        traced
    }
}

fn vertices(run: &[Link]) -> Vec<Point2> {
    run.first().map(|link| link.from).into_iter().chain(run.iter().map(|link| link.to)).collect()
}

fn trace_zeros(
    field: &Field,
    role: Role,
    conditions: &Conditions,
    task: &Task,
    traced: &mut ColumnTrace,
) {
    let found = search::search(field, conditions);
    traced.undecided = found.undecided;
    traced.points = found.points;

    field.budget.renew();
    let Clipped { runs, mut grazes } = conditions.clip(&found.paths, Some(field));
    grazes.extend(found.grazes);
    let to_record = if task.record { MOST_RECORDED / task.figures } else { 0 };
    let mut seeker = Seeker::new(field, task.method, task.window.step, to_record);
    let draw = if task.steering == Steering::Unaided { seek::unaided } else { seek::guided };
    for run in runs.iter().take_while(|_| !task.job.is_cancelled()) {
        let (points, stroke) = draw(&mut seeker, run, conditions);
        traced.polylines.push(Polyline { points, excluded: role == Role::ExcludedBorder });
        traced.strokes.push(stroke);
    }
    splice::remove_overlaps(&mut traced.polylines, task.window, task.job);
    (traced.tally, traced.record) = (seeker.tally, seeker.record);
    if task.steering == Steering::OnTrial {
        let seeker = Seeker::new(field, task.method, task.window.step, 0);
        traced.tally.losses = seek::losses(seeker, &traced.polylines, conditions);
    }

    field.budget.renew();
    let drawn = runs.iter().flat_map(|run| vertices(run)).chain(traced.points.iter().copied());
    let (points, undecided) = search::contacts(&grazes, drawn, field, conditions);
    traced.points.extend(points);
    traced.undecided.extend(undecided);

    if found.has_area && role == Role::Equation {
        field.budget.renew();
        fill::scan(Some(field), conditions, field.budget, traced);
    }
}
