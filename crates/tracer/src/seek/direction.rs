//! The eight drawing vectors (§3.1).

use std::fmt;

/// One of the eight drawing vectors: a step along an axis, or along both at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Direction(u8);

/// Anticlockwise from +Δx.
const OFFSETS: [[i64; 2]; 8] =
    [[1, 0], [1, 1], [0, 1], [-1, 1], [-1, 0], [-1, -1], [0, -1], [1, -1]];

impl Direction {
    /// How many steps it goes in x and in y: -1, 0 or 1 of each.
    pub fn offset(self) -> [i64; 2] {
        OFFSETS[self.index()]
    }

    /// The direction with the signs of these components, unless both are zero.
    pub(crate) fn towards(offset: [i64; 2]) -> Option<Self> {
        OFFSETS
            .iter()
            .position(|&own| own == offset.map(i64::signum))
            .map(|index| Self(index as u8))
    }

    /// The direction nearest to an angle.
    pub(crate) fn nearest(angle: f64) -> Self {
        Self(0).turned((angle / std::f64::consts::FRAC_PI_4).round() as i8)
    }

    /// The direction so many eighths of a turn anticlockwise.
    pub(crate) fn turned(self, eighths: i8) -> Self {
        Self(self.0.wrapping_add_signed(eighths) % 8)
    }

    pub(crate) fn index(self) -> usize {
        self.0.into()
    }

    pub(crate) fn is_diagonal(self) -> bool {
        self.0 % 2 == 1
    }

    /// The place that it leads to.
    pub(crate) fn applied_to(self, [x, y]: [i64; 2]) -> [i64; 2] {
        let [dx, dy] = self.offset();
        [x + dx, y + dy]
    }
}

/// As the paper writes it: `+Δx−Δy`.
impl fmt::Display for Direction {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (part, axis) in
            self.offset().into_iter().zip(["Δx", "Δy"]).filter(|&(part, _)| part != 0)
        {
            write!(formatter, "{}{axis}", if part > 0 { '+' } else { '−' })?;
        }
        Ok(())
    }
}
