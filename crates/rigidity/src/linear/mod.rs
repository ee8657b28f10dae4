//! Sparse rank and null spaces, by one elimination that serves the reals and a prime field.

mod pattern;
mod real;
mod scalar;
mod triangle;

pub(crate) use pattern::Pattern;
pub(crate) use real::{Orthonormal, dot, norm, reveal_rank};
pub(crate) use scalar::{Random, Residue, Scalar};
pub(crate) use triangle::Triangle;

/// Entries by column. Those that share a column add up.
pub(crate) type Row<T> = Vec<(usize, T)>;

/// A sparse matrix.
#[derive(Clone, Debug)]
pub(crate) struct Matrix<T> {
    pub columns: usize,
    pub rows: Vec<Row<T>>,
}

impl<T: Scalar> Matrix<T> {
    pub fn transposed(&self) -> Self {
        let mut rows = vec![Row::new(); self.columns];
        for (index, row) in self.rows.iter().enumerate() {
            for &(column, value) in row {
                rows[column].push((index, value));
            }
        }
        Self { columns: self.rows.len(), rows }
    }

    pub fn times(&self, vector: &[T]) -> Vec<T> {
        let product = |row: &Row<T>| {
            row.iter().fold(T::ZERO, |sum, &(column, value)| sum + value * vector[column])
        };
        self.rows.iter().map(product).collect()
    }
}
