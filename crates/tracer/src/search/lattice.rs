//! The whole-number coordinates of the quadtree, on which neighbouring cells agree exactly.

use trammel_geometry::{Point2, Rect, Vector2};

use crate::window::Window;

/// The side of a tile, the cell that is one step wide, in units of the lattice.
pub(super) const TILE: i32 = 2048;
/// The side of the finest cell. It spans several units, so that two branches that leave a crossing
/// through one side are still told apart.
pub(super) const FINEST: i32 = 8;

/// A square of the quadtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct Cell {
    pub(super) size: i32,
    /// Its lower left corner.
    pub(super) corner: [i32; 2],
}

impl Cell {
    /// The cell of this size that holds a place.
    pub(super) fn holding(place: [i32; 2], size: i32) -> Self {
        Self { size, corner: place.map(|coordinate| coordinate & -size) }
    }

    /// The tile that holds it, or itself if it is no smaller.
    pub(super) fn tile(self) -> Self {
        Self::holding(self.corner, self.size.max(TILE))
    }

    pub(super) fn quarters(self) -> [Self; 4] {
        let (size, [x, y]) = (self.size / 2, self.corner);
        [[x, y], [x + size, y], [x, y + size], [x + size, y + size]]
            .map(|corner| Self { size, corner })
    }

    /// The cells of its size that are at most `reach` cells away, itself among them.
    pub(super) fn neighbourhood(self, reach: i32) -> impl Iterator<Item = Self> {
        let (size, [x, y]) = (self.size, self.corner);
        (-reach..=reach).flat_map(move |i| {
            (-reach..=reach).map(move |j| Self { size, corner: [x + i * size, y + j * size] })
        })
    }
}

pub(super) struct Lattice {
    pub(super) window: Window,
    origin: Point2,
    unit: f64,
}

impl Lattice {
    pub(super) fn new(window: Window) -> Self {
        // The odd margins keep the lattice off round numbers, where curves cross and touch.
        let origin = window.view.min - Vector2::new(0.381_966_011, 0.276_393_202) * window.step;
        Self { window, origin, unit: window.step / f64::from(TILE) }
    }

    /// The cell that holds the whole view.
    pub(super) fn root(&self) -> Cell {
        let tiles = (self.window.view.size().max() / self.window.step) as u32 + 2;
        Cell { size: tiles.next_power_of_two() as i32 * TILE, corner: [0; 2] }
    }

    pub(super) fn coordinate(&self, axis: usize, index: i32) -> f64 {
        self.origin[axis] + f64::from(index) * self.unit
    }

    /// The index of the last lattice line at or before a coordinate.
    pub(super) fn index(&self, axis: usize, coordinate: f64) -> i32 {
        ((coordinate - self.origin[axis]) / self.unit) as i32
    }

    pub(super) fn rect(&self, Cell { size, corner }: Cell) -> Rect {
        self.between(corner, corner.map(|index| index + size))
    }

    fn between(&self, min: [i32; 2], max: [i32; 2]) -> Rect {
        let point = |[i, j]: [i32; 2]| Point2::new(self.coordinate(0, i), self.coordinate(1, j));
        Rect { min: point(min), max: point(max) }
    }

    /// A few boxes within the view that cover the tiles of many cells.
    pub(super) fn boxes(&self, cells: Vec<Cell>) -> Vec<Rect> {
        let extent = |cell: Cell| (cell.corner, cell.corner.map(|index| index + cell.size));
        let mut boxes: Vec<_> = cells.into_iter().map(Cell::tile).map(extent).collect();
        for axis in [1, 0] {
            let band = |(min, max): ([i32; 2], [i32; 2])| (min[1 - axis], max[1 - axis]);
            boxes.sort_unstable_by_key(|&extent| (band(extent), extent.0[axis]));
            boxes.dedup_by(|next, kept| {
                let joins = band(*next) == band(*kept) && next.0[axis] <= kept.1[axis];
                if joins {
                    kept.1[axis] = kept.1[axis].max(next.1[axis]);
                }
                joins
            });
        }
        boxes
            .into_iter()
            .filter_map(|(min, max)| self.between(min, max).overlap(self.window.view))
            .collect()
    }
}
