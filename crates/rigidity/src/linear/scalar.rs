use std::ops::{Add, Mul, Neg, Sub};

/// A field in which rows can be eliminated.
pub(crate) trait Scalar:
    Copy + PartialEq + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Neg<Output = Self>
{
    const ZERO: Self;
    const ONE: Self;

    fn inverse(self) -> Self;

    /// Combines two rows so that `work` loses its entry in the first of the pivot's `columns`.
    fn eliminate(pivot: &mut [Self], columns: &[u32], work: &mut [Self]);
}

impl Scalar for f64 {
    const ZERO: Self = 0.0;
    const ONE: Self = 1.0;

    fn inverse(self) -> Self {
        self.recip()
    }

    /// A Givens rotation, which keeps singular values.
    fn eliminate(pivot: &mut [Self], columns: &[u32], work: &mut [Self]) {
        let lead = work[columns[0] as usize];
        let length = pivot[0].hypot(lead);
        let (cos, sin) = (pivot[0] / length, lead / length);
        for (kept, &column) in pivot.iter_mut().zip(columns) {
            let passed = &mut work[column as usize];
            (*kept, *passed) = (cos * *kept + sin * *passed, cos * *passed - sin * *kept);
        }
        work[columns[0] as usize] = 0.0;
    }
}

/// An integer modulo the prime 2⁶¹ − 1.
///
/// A minor of degree d that is not identically zero vanishes at random residues with a chance of
/// at most d in 2⁶¹ (Schwartz and Zippel), so these stand in for a general position.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Residue(u64);

const PRIME: u64 = (1 << 61) - 1;

impl Residue {
    /// The residue of a number below twice the prime.
    fn reduced(value: u64) -> Self {
        Self(if value >= PRIME { value - PRIME } else { value })
    }
}

impl Add for Residue {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::reduced(self.0 + other.0)
    }
}

impl Sub for Residue {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::reduced(self.0 + PRIME - other.0)
    }
}

impl Neg for Residue {
    type Output = Self;

    fn neg(self) -> Self {
        Self::ZERO - self
    }
}

impl Mul for Residue {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        let product = u128::from(self.0) * u128::from(other.0);
        Self::reduced((product as u64 & PRIME) + (product >> 61) as u64)
    }
}

impl Scalar for Residue {
    const ZERO: Self = Self(0);
    const ONE: Self = Self(1);

    /// By Fermat's little theorem.
    fn inverse(self) -> Self {
        (0..61).rev().fold(Self::ONE, |power, bit| {
            if (PRIME - 2) >> bit & 1 == 1 { power * power * self } else { power * power }
        })
    }

    fn eliminate(pivot: &mut [Self], columns: &[u32], work: &mut [Self]) {
        let (diagonal, lead) = (pivot[0], work[columns[0] as usize]);
        for (&kept, &column) in pivot.iter().zip(columns) {
            let passed = &mut work[column as usize];
            *passed = diagonal * *passed - lead * kept;
        }
    }
}

/// The SplitMix64 sequence from a fixed seed, so that every run gives the same answers.
#[derive(Default)]
pub(crate) struct Random(u64);

impl Random {
    fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ self.0 >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        mixed ^ mixed >> 31
    }

    pub fn residue(&mut self) -> Residue {
        Residue::reduced(self.bits() >> 3)
    }

    /// A number from -1 to 1.
    pub fn real(&mut self) -> f64 {
        self.bits() as i64 as f64 / i64::MAX as f64
    }
}
