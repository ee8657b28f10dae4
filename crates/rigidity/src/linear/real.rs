use std::sync::Arc;

use trammel_geometry::Job;

use super::{Matrix, Pattern, Random, Triangle};
use crate::error::Result;

/// Pivots this near to dependence magnify rounding enough to hide a later dependence.
const DOUBTFUL: f64 = 1e-5;
const MOST_REORDERINGS: usize = 8;
/// Deferred columns fill in, so only this many are added at a time.
const MOST_DEFERRED: usize = 64;

pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

pub(crate) fn norm(vector: &[f64]) -> f64 {
    dot(vector, vector).sqrt()
}

/// Factors a matrix whose entries are about 1, so that its pivots show its rank.
///
/// An order chosen for sparsity may keep nearly dependent columns. Those are found by inverse
/// iteration and moved to the end, where a pivot is a fair measure of independence.
pub(crate) fn reveal_rank(
    matrix: &Matrix<f64>,
    tolerance: f64,
    job: &Job,
) -> Result<Triangle<f64>> {
    let mut deferred = Vec::new();
    let mut reorderings = 0;
    loop {
        let pattern = Arc::new(Pattern::new(matrix, &deferred, job)?);
        let triangle = Triangle::new(matrix, pattern, |pivot: f64| pivot.abs() <= tolerance, job)?;
        let is_small = |&column: &usize| triangle.inverse_pivot(column).abs() * DOUBTFUL > 1.0;
        let small =
            (0..matrix.columns).filter(is_small).filter(|column| !deferred.contains(column));
        let mut reordered: Vec<usize> =
            deferred.iter().copied().chain(small.take(MOST_DEFERRED)).collect();
        if let Some(weakest) = weakest_column(&triangle, matrix.columns, job)? {
            reordered.retain(|&column| column != weakest);
            reordered.push(weakest);
        }
        if reordered == deferred || reorderings == MOST_REORDERINGS {
            return Ok(triangle);
        }
        deferred = reordered;
        reorderings += 1;
    }
}

/// The column that has most part in a near dependence among the pivots, if there is one.
fn weakest_column(triangle: &Triangle<f64>, columns: usize, job: &Job) -> Result<Option<usize>> {
    let mut random = Random::default();
    let start: Vec<f64> = (0..columns).map(|_| random.real()).collect();
    let solve = |right: &[f64]| job.check().map(|()| triangle.solve_normal(right));
    let once = solve(&start)?;
    let twice = solve(&once)?;
    let is_weak = norm(&twice) * DOUBTFUL * DOUBTFUL > norm(&once);
    Ok((0..columns).max_by(|&a, &b| twice[a].abs().total_cmp(&twice[b].abs())).filter(|_| is_weak))
}

/// An orthonormal basis, grown by Gram and Schmidt's method.
#[derive(Clone, Debug, Default)]
pub(crate) struct Orthonormal(Vec<Vec<f64>>);

impl Orthonormal {
    /// The least share of a vector that is more than rounding.
    pub const LEAST_SHARE: f64 = 1e-8;

    pub fn vectors(&self) -> &[Vec<f64>] {
        &self.0
    }

    /// The part of a vector that is square to the basis.
    pub fn reject(&self, mut vector: Vec<f64>) -> Vec<f64> {
        for unit in &self.0 {
            let along = dot(unit, &vector);
            vector.iter_mut().zip(unit).for_each(|(entry, unit)| *entry -= along * unit);
        }
        vector
    }

    /// Widens the basis to hold a vector, and says whether it had to.
    pub fn include(&mut self, vector: Vec<f64>) -> bool {
        self.include_if_new(vector, Self::LEAST_SHARE)
    }

    /// The same, if more than this share of the vector lies outside the basis.
    pub fn include_if_new(&mut self, vector: Vec<f64>, share: f64) -> bool {
        let before = norm(&vector);
        // The second pass removes what rounding left of the first.
        let rest = self.reject(self.reject(vector));
        let after = norm(&rest);
        let is_new = after > share * before;
        if is_new {
            self.0.push(rest.into_iter().map(|entry| entry / after).collect());
        }
        is_new
    }
}
