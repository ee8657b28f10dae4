//! Comparing a trace with a curve that is known by other means.

use std::{collections::HashSet, f64::consts::TAU};

use trammel_geometry::{Job, Point2, Rect, Segment};
use trammel_tracer::{Trace, trace};

pub const STEP: f64 = 0.02;

pub fn view(x0: f64, x1: f64, y0: f64, y1: f64) -> Rect {
    Rect::spanning(Point2::new(x0, y0), Point2::new(x1, y1))
}

pub fn square() -> Rect {
    view(-4.0, 4.0, -4.0, 4.0)
}

pub fn traced(source: &str) -> Trace {
    trace(source, square(), STEP, &Job::default()).unwrap()
}

pub fn curve(from: f64, to: f64, at: impl Fn(f64) -> (f64, f64)) -> Vec<Point2> {
    const SAMPLES: u32 = 12_000;
    let point = |k| at(from + (to - from) * f64::from(k) / f64::from(SAMPLES));
    (0..=SAMPLES).map(point).map(|(x, y)| Point2::new(x, y)).collect()
}

pub fn graph(from: f64, to: f64, height: impl Fn(f64) -> f64) -> Vec<Point2> {
    curve(from, to, |x| (x, height(x)))
}

pub fn dot(x: f64, y: f64) -> Vec<Point2> {
    vec![Point2::new(x, y)]
}

pub fn diagonal() -> Vec<Point2> {
    graph(-5.0, 5.0, |x| x)
}

pub fn polar(radius: impl Fn(f64) -> f64) -> Vec<Point2> {
    curve(0.0, TAU, |t| (radius(t) * t.cos(), radius(t) * t.sin()))
}

/// The area within a closed polyline, or within a polygon.
pub fn area(points: &[Point2]) -> f64 {
    let twice: f64 =
        points.array_windows().map(|[a, b]| (a - points[0]).perp(&(b - points[0]))).sum();
    twice.abs() / 2.0
}

pub fn length(trace: &Trace) -> f64 {
    trace.polylines().flat_map(<[Point2]>::array_windows).map(|[a, b]| (b - a).norm()).sum()
}

/// A point in the view that has none of the others within about a step.
fn stray(points: &[Point2], others: &[Point2], view: Rect, step: f64) -> Option<Point2> {
    let square = |point: &Point2| [point.x, point.y].map(|v| (2.0 * v / step).floor() as i64);
    let occupied: HashSet<_> =
        others.iter().filter(|p| view.padded(step).contains(**p)).map(square).collect();
    let is_alone = |point: &Point2| {
        let [i, j] = square(point);
        ![0, -1, 1]
            .iter()
            .any(|di| [0, -1, 1].iter().any(|dj| occupied.contains(&[i + di, j + dj])))
    };
    points.iter().copied().filter(|&point| view.padded(-step).contains(point)).find(is_alone)
}

/// Asserts that all of the truth is drawn or shaded, and that nothing else is drawn.
#[track_caller]
pub fn agrees(trace: &Trace, truth: &[Point2], view: Rect, source: &str) {
    let mut drawn: Vec<Point2> = trace.points().collect();
    for &[a, b] in trace.polylines().flat_map(<[Point2]>::array_windows) {
        let count = (4.0 * (b - a).norm() / trace.step) as u32 + 1;
        drawn.extend((0..=count).map(|k| Segment::new(a, b).at(f64::from(k) / f64::from(count))));
    }
    let is_decided =
        |point: &Point2| !trace.undecided().any(|rect| rect.padded(trace.step).contains(*point));
    let owed: Vec<_> = truth.iter().copied().filter(is_decided).collect();
    assert_eq!(stray(&owed, &drawn, view, trace.step), None, "{source}: a point is missed");
    drawn.retain(is_decided);
    assert_eq!(stray(&drawn, truth, view, trace.step), None, "{source}: a point is invented");
}

/// Asserts that a source draws just these curves, with nothing undecided.
#[track_caller]
pub fn draws(source: &str, truth: &[Vec<Point2>]) -> Trace {
    let trace = traced(source);
    assert_eq!(trace.undecided().next(), None, "{source}");
    agrees(&trace, &truth.concat(), square(), source);
    trace
}
