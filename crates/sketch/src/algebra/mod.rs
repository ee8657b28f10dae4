//! Sparse factorisations of a Jacobian J, both of the form J Jᵀ = Rᵀ R.
//!
//! The damped Cholesky factor is quick, and gives the solver its steps. The orthogonal one keeps
//! twice the digits, and tells the diagnosis which rows depend on which.
//!
//! They are not faer's, because its sparse QR does not reveal rank, and none of its factorisations
//! can be stopped halfway. The Cholesky factor then shares the QR's pattern and its solver.

mod effort;
mod factor;
mod lists;
mod orthogonal;
mod pattern;
mod sets;

pub use effort::{Effort, Halt, with_shares};
pub use factor::Factor;
pub use lists::Lists;
pub use pattern::Pattern;
pub use sets::DisjointSets;

/// The largest magnitude among some numbers, or infinity if one is not a number.
pub fn largest(values: &[f64]) -> f64 {
    values.iter().fold(0.0, |most, v| if v.is_nan() { f64::INFINITY } else { v.abs().max(most) })
}

pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// Adds a multiple of one vector to another.
pub fn add_scaled(sum: &mut [f64], factor: f64, vector: &[f64]) {
    sum.iter_mut().zip(vector).for_each(|(sum, entry)| *sum += factor * entry);
}

/// Takes from a vector its part along a unit vector.
pub fn remove_component(vector: &mut [f64], unit: &[f64]) {
    add_scaled(vector, -dot(vector, unit), unit);
}

/// Widens an orthonormal basis to hold a vector, if more than `least` of it lies outside.
pub fn include(basis: &mut Vec<Vec<f64>>, mut vector: Vec<f64>, least: f64) -> bool {
    // The second pass removes what rounding left of the first.
    basis.iter().chain(basis.iter()).for_each(|unit| remove_component(&mut vector, unit));
    let length = dot(&vector, &vector).sqrt();
    let is_new = length > least;
    if is_new {
        basis.push(vector.into_iter().map(|entry| entry / length).collect());
    }
    is_new
}

/// A number from -1 to 1 that looks random, and is the same on every run (SplitMix64).
pub fn scatter(index: usize, seed: usize) -> f64 {
    let mut bits = (index as u64 + 1 + ((seed as u64) << 32)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
    ((bits ^ (bits >> 31)) >> 11) as f64 / (1_u64 << 52) as f64 - 1.0
}
