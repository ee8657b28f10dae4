//! Hidden surfaces and lines.
//!
//! The paper sorts polygons by depth and paints the farthest first. That is wrong where they pass
//! through each other or overlap in a cycle, so here each polygon also loses whatever is hidden by
//! those painted *before* it. At any point the nearest polygon is then painted, since nothing hides
//! it, and no later one is, since it hides them all. The order only decides how much is cut.

use std::ops::Range;

use trammel_geometry::{Cancelled, Job, Point2, Point3};

use super::{face::Face, grid::Grid};

/// A face that shows through this many gaps is taken to be visible without looking further.
const MOST_GAPS: usize = 48;

/// The faces that can be seen, from the last painted to the first.
pub(super) struct Visible {
    faces: Vec<Face>,
    grid: Grid,
    hair: f64,
}

impl Visible {
    /// Sorts faces by depth, and drops those that later ones would paint over.
    pub fn new(mut faces: Vec<Face>, hair: f64, job: &Job) -> Result<Self, Cancelled> {
        let mut grid = Grid::suited_to(&faces, job)?;
        let mut order: Vec<(f64, usize)> =
            faces.iter().map(|face| face.farthest).zip(0..).collect();
        order.sort_unstable_by(|a, b| b.0.total_cmp(&a.0).then(b.1.cmp(&a.1)));
        let mut unsorted: Vec<Option<Face>> = faces.drain(..).map(Some).collect();
        for (done, face) in order.iter().filter_map(|&(_, at)| unsorted[at].take()).enumerate() {
            job.report(0.2 + 0.6 * done as f32 / order.len() as f32);
            job.check()?;
            let mut gaps = vec![face.corners.clone()];
            for nearer in grid.near(&face.corners) {
                job.check()?;
                faces[nearer].hide(&face, &mut gaps, hair);
                if !(1..MOST_GAPS).contains(&gaps.len()) {
                    break;
                }
            }
            if !gaps.is_empty() {
                grid.insert(faces.len(), &face.corners);
                faces.push(face);
            }
        }
        Ok(Self { faces, grid, hair })
    }

    /// Each face's colour and the polygons to paint in it, in the order of painting.
    pub fn painted(
        &self,
        job: &Job,
    ) -> impl Iterator<Item = Result<([u8; 3], Vec<Vec<Point2>>), Cancelled>> {
        self.faces.iter().enumerate().rev().map(|(index, face)| {
            job.report(1.0 - 0.2 * index as f32 / self.faces.len() as f32);
            let whole = vec![face.corners.clone()];
            let mut pieces = whole.clone();
            for other in
                self.grid.near(&face.corners).into_iter().rev().filter(|&other| other != index)
            {
                job.check()?;
                // Later faces need not cut. But a cut that is left just under the edge of one
                // bleeds through when it is antialiased, so they trim a face that was cut anyway.
                if other < index && (pieces == whole || pieces.len() >= MOST_GAPS) {
                    break;
                }
                self.faces[other].hide(face, &mut pieces, self.hair);
            }
            job.check().map(|()| (face.colour, pieces))
        })
    }

    /// The stretches of a segment on the screen that no face hides, as fractions of its length.
    pub fn stretches(&self, ends: [Point3; 2]) -> Vec<Range<f64>> {
        const SHORTEST: f64 = 1e-6;
        let near = self.grid.near(&ends.map(|end| end.xy())).into_iter();
        let mut hidden: Vec<Range<f64>> =
            near.filter_map(|index| self.faces[index].hidden_stretch(ends, self.hair)).collect();
        hidden.sort_unstable_by(|a, b| a.start.total_cmp(&b.start));
        let (mut shown, mut from) = (Vec::new(), 0.0);
        for stretch in hidden.into_iter().chain(std::iter::once(1.0..1.0)) {
            if stretch.start - from > SHORTEST {
                shown.push(from..stretch.start);
            }
            from = stretch.end.max(from);
        }
        shown
    }
}
