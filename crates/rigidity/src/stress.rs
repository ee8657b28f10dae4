//! Self-stresses: forces in the bars that balance at every joint with no load.

use indexmap::IndexMap;
use trammel_geometry::{Job, Vector3};

use crate::{
    error::Result,
    generic,
    linear::{Matrix, reveal_rank},
    structure::{Structure, Tie},
};

/// Past this many self-stresses of each cause, the rest are counted but not listed.
const MOST_STRESSES: usize = 32;

/// A self-stress on as few bars as will carry it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stress {
    /// The force in each bar or angle that has one. Tension is positive, and the largest is 1.
    pub forces: IndexMap<String, f64>,
    /// Whether it exists only because the position is special.
    pub is_special: bool,
    pub(crate) rows: Vec<usize>,
}

#[derive(Default)]
pub(crate) struct Stresses {
    /// The special ones come first.
    pub list: Vec<Stress>,
    /// Rows that are independent in general position, and include those of the special stresses.
    pub basis: Vec<usize>,
}

impl Stresses {
    /// `rank` is the matrix's, and `generic_rank` what it would be in general position.
    pub fn new(
        structure: &Structure,
        matrix: &Matrix<f64>,
        [rank, generic_rank]: [usize; 2],
        job: &Job,
    ) -> Result<Self> {
        if rank == matrix.rows.len() {
            return Ok(Self::default());
        }
        let transposed = matrix.transposed();
        let mut tolerance = structure.tolerance;
        let mut triangle = reveal_rank(&transposed, tolerance, job)?;
        // At the very edge of the tolerance, rows and columns can disagree about the rank.
        while triangle.rank() > rank && tolerance < 1e3 * structure.tolerance {
            tolerance *= 4.0;
            triangle = reveal_rank(&transposed, tolerance, job)?;
        }
        let (free, held): (Vec<_>, Vec<_>) =
            (0..matrix.rows.len()).partition(|&r| triangle.is_free(r));
        // A row that depends on the held ones here, but not in general, closes a special stress.
        let mut basis = held;
        let (mut special, mut ordinary) = (Vec::new(), free.clone());
        if rank < generic_rank {
            let ties: Vec<Tie> =
                basis.iter().chain(&free).map(|&row| structure.ties[row]).collect();
            let is_independent =
                generic::independent(structure, &ties, job)?.split_off(basis.len());
            let those = |wanted| {
                let rows = free.iter().zip(&is_independent).filter(move |(_, is)| **is == wanted);
                rows.map(|(&row, _)| row).collect()
            };
            (special, ordinary) = (those(true), those(false));
            basis.extend(&special);
        }
        let mut list = Vec::new();
        for (rows, is_special) in [(special, true), (ordinary, false)] {
            for &row in rows.iter().take(MOST_STRESSES) {
                job.check()?;
                list.push(Stress::new(structure, &triangle.null_vector(row), is_special));
            }
        }
        basis.sort_unstable();
        Ok(Self { list, basis })
    }
}

impl Stress {
    /// How much the stress resists a motion at second order. It cannot resist a real one.
    pub(crate) fn second_order_work(&self, structure: &Structure, velocities: &[Vector3]) -> f64 {
        let work = |&row: &usize| {
            let [a, b] = structure.ties[row].bar()?;
            let length = Some(structure.span([a, b]).norm()).filter(|&length| length > 0.0)?;
            let force = self.forces.get(&structure.labels[row])?;
            Some(force * (velocities[b] - velocities[a]).norm_squared() / length)
        };
        self.rows.iter().filter_map(work).sum::<f64>().abs()
    }

    fn new(structure: &Structure, forces: &[f64], is_special: bool) -> Self {
        let largest = forces.iter().fold(0.0_f64, |a, &b| if b.abs() > a.abs() { b } else { a });
        let least = 100.0 * structure.tolerance * largest.abs();
        let rows: Vec<usize> = (0..forces.len()).filter(|&row| forces[row].abs() > least).collect();
        let named = rows.iter().filter(|&&row| !matches!(structure.ties[row], Tie::Pin { .. }));
        let forces = named.map(|&row| (structure.labels[row].clone(), forces[row] / largest));
        Self { forces: forces.collect(), is_special, rows }
    }
}
