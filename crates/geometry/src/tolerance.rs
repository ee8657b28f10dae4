/// How near two things must be to count as the same, as a fraction of their size.
///
/// Being relative, it gives the same decisions for a watch part and for a bridge.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tolerance(pub f64);

impl Default for Tolerance {
    /// A few thousand roundings: what a long construction gathers, and far below what can be seen.
    fn default() -> Self {
        Self(1e-12)
    }
}

impl Tolerance {
    /// Whether `amount` is nothing beside quantities of the given `size`.
    pub fn is_negligible(self, amount: f64, size: f64) -> bool {
        amount.abs() <= self.0 * size.abs()
    }
}
