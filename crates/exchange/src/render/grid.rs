//! An index of the screen, to find the faces that may overlap a shape.

use std::{cell::Cell, ops::RangeInclusive};

use trammel_geometry::{Cancelled, Job, Point2};

use super::face::Face;
use crate::polygon::sides;

/// Cells that list the faces that touch them. Rows and columns are narrow where faces are crowded.
pub(super) struct Grid {
    /// The x between one column and the next, and the y between one row and the next.
    borders: [Vec<f64>; 2],
    cells: Vec<Vec<u32>>,
    /// For each face, whether the search in progress has met it.
    met: Vec<Cell<bool>>,
}

impl Grid {
    /// An empty grid, as fine as it can be while all these faces fit in a modest memory.
    pub fn suited_to(faces: &[Face], job: &Job) -> Result<Self, Cancelled> {
        const SAMPLE: usize = 20_000;
        let stride = faces.len() / SAMPLE + 1;
        let sample = || faces.iter().step_by(stride);
        let centres = [0, 1].map(|axis| {
            let mut centres: Vec<f64> = sample().map(|face| face.bounds.centre()[axis]).collect();
            centres.sort_unstable_by(f64::total_cmp);
            centres
        });
        let budget = 24 * faces.len() + 4_000_000;
        let mut side = faces.len().isqrt().clamp(1, 1024);
        loop {
            let borders = centres.each_ref().map(|centres| {
                let mut borders: Vec<f64> =
                    (1..side).map(|index| centres[index * centres.len() / side]).collect();
                borders.dedup();
                borders
            });
            let mut grid = Self { borders, cells: Vec::new(), met: Vec::new() };
            let mut entries = 0;
            for face in sample() {
                job.check()?;
                entries += stride * grid.spans(&face.corners).map(Iterator::count).sum::<usize>();
            }
            if entries <= budget || side == 1 {
                grid.cells.resize(side * side, Vec::new());
                grid.met.resize(faces.len(), Cell::new(false));
                return Ok(grid);
            }
            side /= 2;
        }
    }

    pub fn insert(&mut self, index: usize, corners: &[Point2]) {
        let cells: Vec<usize> = self.spans(corners).flatten().collect();
        cells.into_iter().for_each(|cell| self.cells[cell].push(index as u32));
    }

    /// The faces that share a cell with a convex shape, in ascending order.
    pub fn near(&self, corners: &[Point2]) -> Vec<usize> {
        let mut found = Vec::new();
        for cell in self.spans(corners).flatten() {
            let listed = self.cells[cell].iter().map(|&index| index as usize);
            found.extend(listed.filter(|&index| !self.met[index].replace(true)));
        }
        found.iter().for_each(|&index| self.met[index].set(false));
        found.sort_unstable();
        found
    }

    /// The cells that a convex shape touches, row by row.
    fn spans(&self, corners: &[Point2]) -> impl Iterator<Item = RangeInclusive<usize>> {
        let [columns, rows] = &self.borders;
        let slot = |borders: &[f64], at: f64| borders.partition_point(|&border| border <= at);
        let (bottom, top) = extremes(corners.iter().map(|corner| corner.y));
        (slot(rows, bottom)..=slot(rows, top)).map(move |row| {
            let low = row.checked_sub(1).map_or(bottom, |below| rows[below]);
            let high = rows.get(row).map_or(top, |&border| border);
            let within = corners.iter().filter(|corner| (low..=high).contains(&corner.y));
            let crossings = sides(corners).flat_map(|(from, to)| {
                let crossed = [low, high].into_iter().filter(move |&y| (from.y < y) != (to.y < y));
                crossed.map(move |y| from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y))
            });
            let (left, right) = extremes(within.map(|corner| corner.x).chain(crossings));
            let first = row * (columns.len() + 1);
            first + slot(columns, left)..=first + slot(columns, right)
        })
    }
}

fn extremes(numbers: impl Iterator<Item = f64>) -> (f64, f64) {
    numbers.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), number| {
        (least.min(number), most.max(number))
    })
}
