//! What a label that nobody has placed keeps away from: its own figure, and the other labels.

use std::collections::HashMap;

use trammel_geometry::{Point2, Vector2};

use crate::{Constraint, Sketch};

/// The middle of each set of points that curves join.
pub struct Crowds<'a> {
    sketch: &'a Sketch,
    /// For each point, another of its set that is nearer the head, or itself if it is the head.
    links: Vec<usize>,
    /// For each head, the sum of its set's points and their number.
    sums: Vec<(Vector2, f64)>,
    middle_of_all: Point2,
}

impl<'a> Crowds<'a> {
    pub fn of(sketch: &'a Sketch) -> Self {
        let mut crowds = Self {
            sketch,
            links: (0..sketch.points.len()).collect(),
            sums: sketch.points.values().map(|point| (point.coords, 1.0)).collect(),
            middle_of_all: sketch.bounds().map_or(Point2::origin(), |bounds| bounds.centre()),
        };
        for ends in sketch.curves.values().filter_map(|curve| curve.ends()) {
            let [Some(a), Some(b)] = ends.map(|end| crowds.head(end)) else { continue };
            // The smaller set joins the larger, which keeps the way to a head short.
            let (small, large) = if crowds.sums[a].1 < crowds.sums[b].1 { (a, b) } else { (b, a) };
            if small != large {
                let (sum, count) = crowds.sums[small];
                crowds.links[small] = large;
                crowds.sums[large].0 += sum;
                crowds.sums[large].1 += count;
            }
        }
        crowds
    }

    /// The middle of the figure that a dimension starts from. One that is no more than a line has
    /// no inside, so the whole sketch stands in for it.
    pub fn around(&self, dimension: &Constraint) -> Point2 {
        let head = dimension.operands().first().and_then(|point| self.head(point));
        let figure = head.map(|head| self.sums[head]).filter(|&(_, count)| count > 2.0);
        figure.map_or(self.middle_of_all, |(sum, count)| (sum / count).into())
    }

    fn head(&self, point: &str) -> Option<usize> {
        let first = self.sketch.points.get_index_of(point)?;
        std::iter::successors(Some(first), |&index| {
            Some(self.links[index]).filter(|&next| next != index)
        })
        .last()
    }
}

/// The labels placed so far, one for each cell of a grid as wide as the room that they need.
pub struct Taken {
    room: f64,
    cells: HashMap<[i64; 2], Point2>,
}

impl Taken {
    pub fn new(room: f64) -> Self {
        Self { room, cells: HashMap::new() }
    }

    pub fn add(&mut self, at: Point2) {
        self.cells.insert(self.cell(at), at);
    }

    pub fn is_clear(&self, at: Point2) -> bool {
        let [column, row] = self.cell(at);
        let around = (-1..=1).flat_map(|across| {
            (-1..=1).map(move |up| [column.saturating_add(across), row.saturating_add(up)])
        });
        around
            .filter_map(|cell| self.cells.get(&cell))
            .all(|other| (other - at).norm() >= self.room)
    }

    fn cell(&self, at: Point2) -> [i64; 2] {
        [at.x, at.y].map(|value| (value / self.room).floor() as i64)
    }
}
