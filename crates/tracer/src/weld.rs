//! The last touches: ends that nearly meet are made to meet, and what is too small becomes a dot.

use rustc_hash::FxHashMap;
use trammel_geometry::{Point2, Rect, Segment};

use crate::{ColumnTrace, Polyline, threads::threads, window::Window};

/// Ends within this many steps of one another are the same point.
const REACH: f64 = 0.25;

pub(crate) fn finish(columns: &mut [ColumnTrace], window: Window) {
    let mut seams = Spots::new(REACH * window.step);
    let has_ends = |line: &Polyline| !line.is_closed() && !is_within(line, REACH * window.step);
    let mut ends_at = Vec::new();
    let mut weld = |end: &mut Point2| {
        // A dense family leaves the view at points that are close together but not the same.
        let is_cut = !window.view.padded(-window.slack).contains(*end);
        let reach = if is_cut { 1e3 * window.slack } else { seams.reach };
        let known = seams.near(*end).find(|&seam| (seams.points[seam] - *end).norm() <= reach);
        let seam = known.unwrap_or_else(|| seams.add(*end));
        *end = seams.points[seam];
        ends_at.resize(seams.points.len(), 0);
        ends_at[seam] += 1;
        seam
    };
    for column in columns.iter_mut() {
        let mut ends = Vec::new();
        for (number, line) in
            column.polylines.iter_mut().enumerate().filter(|(_, line)| has_ends(line))
        {
            let last = line.points.len() - 1;
            let [start, end] = [0, last].map(|index| weld(&mut line.points[index]));
            if start != end {
                ends.extend([
                    ((start, line.excluded), 2 * number),
                    ((end, line.excluded), 2 * number + 1),
                ]);
            }
        }
        column.polylines = joined(std::mem::take(&mut column.polylines), ends);
    }
    let is_shared =
        |end: &Point2| seams.near(*end).any(|seam| seams.points[seam] == *end && ends_at[seam] > 1);
    for column in columns {
        let is_speck = |line: &mut Polyline| {
            let is_bridge = || {
                !line.is_closed()
                    && [0, line.points.len() - 1].iter().all(|&end| is_shared(&line.points[end]))
            };
            is_within(line, window.step) && !is_bridge()
        };
        let specks = column.polylines.extract_if(.., is_speck);
        column.points.extend(specks.filter_map(|line| Rect::around(line.points)).map(Rect::centre));
        drop_covered_points(column, window.step);
    }
}

/// Whether a line never gets so far from its start.
fn is_within(line: &Polyline, reach: f64) -> bool {
    line.points.iter().all(|point| (point - line.points[0]).norm() < reach)
}

/// The lines, with two made one wherever just their two ends are at a seam.
fn joined(lines: Vec<Polyline>, mut ends: Vec<((usize, bool), usize)>) -> Vec<Polyline> {
    let mut mates = vec![None; 2 * lines.len()];
    ends.sort_unstable();
    for meeting in ends.chunk_by(|a, b| a.0 == b.0) {
        if let [(_, a), (_, b)] = *meeting {
            (mates[a], mates[b]) = (Some(b), Some(a));
        }
    }
    let join = |thread: Vec<usize>| {
        let mut points = Vec::new();
        for &end in &thread {
            let piece = lines[end / 2].points.iter();
            if end.is_multiple_of(2) { points.extend(piece) } else { points.extend(piece.rev()) }
        }
        points.dedup();
        Polyline { points, excluded: lines[thread[0] / 2].excluded }
    };
    threads(&mates).into_iter().map(join).collect()
}

/// Drops the points that lie on a curve of their column, on another of its points or by its shading.
fn drop_covered_points(column: &mut ColumnTrace, step: f64) {
    /// Every point is tried against every box, and a stray dot does less harm than a long wait.
    const MOST_BOXES: usize = 1_000;
    if column.points.is_empty() {
        return;
    }
    let mut spots = Spots::new(step);
    for point in column.points.drain(..) {
        if !spots.near(point).any(|spot| (spots.points[spot] - point).norm() < step / 2.0) {
            spots.add(point);
        }
    }
    let shaded = |point: &Point2| {
        column.undecided.iter().take(MOST_BOXES).any(|rect| rect.padded(step).contains(*point))
    };
    let mut covered: Vec<bool> = spots.points.iter().map(shaded).collect();
    for &[a, b] in column.polylines.iter().flat_map(|line| line.points.array_windows()) {
        let segment = Segment::new(a, b);
        let samples = (segment.length() / step) as usize + 1;
        for spot in (0..=samples).flat_map(|k| spots.near(segment.at(k as f64 / samples as f64))) {
            covered[spot] |=
                (segment.project(spots.points[spot]) - spots.points[spot]).norm() < step / 2.0;
        }
    }
    column.points.extend(
        spots.points.iter().zip(covered).filter(|(_, covered)| !covered).map(|(point, _)| point),
    );
}

/// Points that can be found by their place.
struct Spots {
    reach: f64,
    points: Vec<Point2>,
    /// Each point is listed in every square from which it may be within reach.
    squares: FxHashMap<[i64; 2], Vec<usize>>,
}

impl Spots {
    fn new(reach: f64) -> Self {
        Self { reach, points: Vec::new(), squares: FxHashMap::default() }
    }

    fn square(&self, point: Point2) -> [i64; 2] {
        [point.x, point.y].map(|coordinate| (coordinate / (2.0 * self.reach)).floor() as i64)
    }

    fn add(&mut self, point: Point2) -> usize {
        for corner in (Rect { min: point, max: point }).padded(0.999 * self.reach).corners() {
            self.squares.entry(self.square(corner)).or_default().push(self.points.len());
        }
        self.points.push(point);
        self.points.len() - 1
    }

    /// The numbers of the points within reach, and of some others.
    fn near(&self, point: Point2) -> impl Iterator<Item = usize> {
        self.squares.get(&self.square(point)).into_iter().flatten().copied()
    }
}
