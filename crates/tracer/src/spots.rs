//! Points that can be found by their place.

use rustc_hash::FxHashMap;
use trammel_geometry::{Job, Point2, Rect, Segment};

use crate::Polyline;

pub(crate) struct Spots {
    reach: f64,
    pub(crate) points: Vec<Point2>,
    /// The latest point in each square. A list for each would be slow to build and to free.
    latest: FxHashMap<[i64; 2], usize>,
    /// For each point, the one that came before it in its square.
    earlier: Vec<Option<usize>>,
}

impl Spots {
    pub(crate) fn new(reach: f64) -> Self {
        Self { reach, points: Vec::new(), latest: FxHashMap::default(), earlier: Vec::new() }
    }

    fn square(&self, point: Point2) -> [i64; 2] {
        [point.x, point.y].map(|coordinate| (coordinate / (2.0 * self.reach)).floor() as i64)
    }

    /// Adds a point, and gives its number.
    pub(crate) fn add(&mut self, point: Point2) -> usize {
        self.earlier.push(self.latest.insert(self.square(point), self.points.len()));
        self.points.push(point);
        self.points.len() - 1
    }

    /// The numbers of the points within reach, and of some others.
    pub(crate) fn near(&self, point: Point2) -> impl Iterator<Item = usize> {
        let corners = Rect { min: point, max: point }.padded(0.999 * self.reach).corners();
        corners.into_iter().flat_map(|corner| {
            let latest = self.latest.get(&self.square(corner)).copied();
            std::iter::successors(latest, |&spot| self.earlier[spot])
        })
    }

    /// For each point, whether it is within a distance of some line. The distance may be half the
    /// reach at most.
    pub(crate) fn beside<'a>(
        &self,
        lines: impl Iterator<Item = &'a Polyline>,
        distance: f64,
        job: &Job,
    ) -> Vec<bool> {
        let mut is_beside = vec![false; self.points.len()];
        let chords = lines.flat_map(|line| line.points.array_windows());
        for &[a, b] in chords.take_while(|_| !self.points.is_empty() && !job.is_cancelled()) {
            let chord = Segment::new(a, b);
            let samples = (chord.length() / self.reach) as usize + 1;
            for spot in (0..=samples).flat_map(|k| self.near(chord.at(k as f64 / samples as f64))) {
                let point = self.points[spot];
                is_beside[spot] |= (chord.project(point) - point).norm() < distance;
            }
        }
        is_beside
    }

    /// The number of the nearest point, if one is within reach.
    pub(crate) fn nearest(&self, point: Point2) -> Option<usize> {
        let distances = self.near(point).map(|spot| (spot, (self.points[spot] - point).norm()));
        let within = distances.filter(|&(_, distance)| distance <= self.reach);
        within.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(spot, _)| spot)
    }
}
