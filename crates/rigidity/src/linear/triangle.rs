use std::{mem, sync::Arc};

use trammel_geometry::Job;

use super::{Matrix, Pattern, Row, Scalar};
use crate::error::Result;

/// The upper triangular factor of a matrix, built a row at a time as George and Heath do.
///
/// A column with no pivot is *free*: it depends on those before it, and gives one null vector.
#[derive(Clone, Debug)]
pub(crate) struct Triangle<T> {
    pattern: Arc<Pattern>,
    values: Vec<T>,
    /// The reciprocal of each step's pivot, or zero.
    inverses: Vec<T>,
}

impl<T: Scalar> Triangle<T> {
    /// Factors a matrix in exact arithmetic.
    pub fn exact(matrix: &Matrix<T>, job: &Job) -> Result<Self> {
        Self::new(matrix, Arc::new(Pattern::new(matrix, &[], job)?), |_| false, job)
    }

    /// Factors a matrix that fits the pattern, taking negligible pivots for zero.
    pub fn new(
        matrix: &Matrix<T>,
        pattern: Arc<Pattern>,
        is_negligible: impl Fn(T) -> bool,
        job: &Job,
    ) -> Result<Self> {
        let mut rows: Vec<&Row<T>> = matrix.rows.iter().collect();
        rows.sort_by_cached_key(|row| row.iter().map(|&(column, _)| pattern.step_of[column]).min());
        let mut triangle = Self::empty(pattern);
        let mut work = vec![T::ZERO; matrix.columns];
        for row in rows {
            job.check()?;
            triangle.insert(row, &mut work, |_| false);
        }
        for step in 0..matrix.columns {
            let pivot = triangle.values[triangle.pattern.row(step).start];
            if pivot != T::ZERO && is_negligible(pivot) {
                job.check()?;
                triangle.dissolve(step, &mut work);
            } else if pivot != T::ZERO {
                triangle.inverses[step] = pivot.inverse();
            }
        }
        Ok(triangle)
    }

    /// Whether each row is independent of those above it. With rounding this is only a guide.
    pub fn independent_rows(
        matrix: &Matrix<T>,
        is_negligible: impl Fn(T) -> bool,
        job: &Job,
    ) -> Result<Vec<bool>> {
        let mut triangle = Self::empty(Arc::new(Pattern::new(matrix, &[], job)?));
        let mut work = vec![T::ZERO; matrix.columns];
        let insert =
            |row| Ok(job.check().map(|()| triangle.insert(row, &mut work, &is_negligible))?);
        matrix.rows.iter().map(insert).collect()
    }

    fn empty(pattern: Arc<Pattern>) -> Self {
        let values = vec![T::ZERO; pattern.steps.len()];
        Self { values, inverses: vec![T::ZERO; pattern.column_at.len()], pattern }
    }

    /// Adds a row, and says whether it made a new pivot. `work` is zero before and after.
    fn insert(&mut self, row: &Row<T>, work: &mut [T], is_negligible: impl Fn(T) -> bool) -> bool {
        for &(column, value) in row {
            let step = self.pattern.step_of[column];
            work[step] = work[step] + value;
        }
        self.sink(
            row.iter().map(|&(column, _)| self.pattern.step_of[column]).min(),
            work,
            is_negligible,
        )
    }

    fn sink(
        &mut self,
        mut next: Option<usize>,
        work: &mut [T],
        is_negligible: impl Fn(T) -> bool,
    ) -> bool {
        while let Some(step) = next {
            let range = self.pattern.row(step);
            let (steps, pivot) = (&self.pattern.steps[range.clone()], &mut self.values[range]);
            if pivot[0] == T::ZERO && is_negligible(work[step]) {
                work[step] = T::ZERO;
            } else if work[step] != T::ZERO {
                if pivot[0] == T::ZERO {
                    for (value, &step) in pivot.iter_mut().zip(steps) {
                        *value = mem::replace(&mut work[step as usize], T::ZERO);
                    }
                    return true;
                }
                T::eliminate(pivot, steps, work);
            }
            next = steps[1..].iter().map(|&step| step as usize).find(|&step| work[step] != T::ZERO);
        }
        false
    }

    /// Drops a pivot, and hands the rest of its row on to the later ones.
    fn dissolve(&mut self, step: usize, work: &mut [T]) {
        let range = self.pattern.row(step);
        for entry in range.clone() {
            work[self.pattern.steps[entry] as usize] =
                mem::replace(&mut self.values[entry], T::ZERO);
        }
        work[step] = T::ZERO;
        self.sink(self.pattern.steps[range].get(1).map(|&step| step as usize), work, |_| false);
    }

    pub fn rank(&self) -> usize {
        self.inverses.iter().filter(|&&inverse| inverse != T::ZERO).count()
    }

    /// The reciprocal of a column's pivot, or zero if it is free.
    pub(super) fn inverse_pivot(&self, column: usize) -> T {
        self.inverses[self.pattern.step_of[column]]
    }

    pub fn is_free(&self, column: usize) -> bool {
        self.inverse_pivot(column) == T::ZERO
    }

    pub fn free_columns(&self) -> Vec<usize> {
        (0..self.inverses.len()).filter(|&column| self.is_free(column)).collect()
    }

    /// The null vector that is 1 in a free column and 0 in the others. Its support is minimal.
    pub fn null_vector(&self, free: usize) -> Vec<T> {
        let step = self.pattern.step_of[free];
        let mut vector = vec![T::ZERO; self.inverses.len()];
        vector[step] = T::ONE;
        self.substitute_back(vector, step)
    }

    /// The null vector whose free columns take the values that `choose` gives.
    pub fn null_vector_with(&self, mut choose: impl FnMut() -> T) -> Vec<T> {
        let start = |&inverse: &T| if inverse == T::ZERO { choose() } else { T::ZERO };
        self.substitute_back(self.inverses.iter().map(start).collect(), self.inverses.len())
    }

    /// Solves RᵀR x = b, with zero in the free columns.
    pub fn solve_normal(&self, right: &[T]) -> Vec<T> {
        let mut vector: Vec<T> =
            self.pattern.column_at.iter().map(|&column| right[column]).collect();
        for step in 0..vector.len() {
            let solved = vector[step] * self.inverses[step];
            vector[step] = solved;
            if solved != T::ZERO {
                self.tail(step)
                    .for_each(|(later, value)| vector[later] = vector[later] - value * solved);
            }
        }
        self.substitute_back(vector, self.inverses.len())
    }

    /// Solves for the pivots before step `end`, and puts the answer back in column order.
    fn substitute_back(&self, mut vector: Vec<T>, end: usize) -> Vec<T> {
        for step in (0..end).rev().filter(|&step| self.inverses[step] != T::ZERO) {
            let rest =
                self.tail(step).fold(T::ZERO, |sum, (later, value)| sum + value * vector[later]);
            vector[step] = (vector[step] - rest) * self.inverses[step];
        }
        self.pattern.step_of.iter().map(|&step| vector[step]).collect()
    }

    fn tail(&self, step: usize) -> impl Iterator<Item = (usize, T)> {
        let range = self.pattern.row(step);
        let range = range.start + 1..range.end;
        let steps = self.pattern.steps[range.clone()].iter().map(|&step| step as usize);
        steps.zip(self.values[range].iter().copied())
    }
}
