use super::{Effort, Halt, Pattern};

/// The triangular R of J Jᵀ = Rᵀ R. A zero on its diagonal marks a row that depends on earlier ones.
#[derive(Clone, Debug)]
pub struct Factor {
    pub(super) diagonal: Vec<f64>,
    /// The entries right of the diagonal, laid out as the pattern's fill.
    pub(super) values: Vec<f64>,
    /// The largest pivot that was taken for zero.
    pub neglected: f64,
}

impl Factor {
    pub(super) fn zero(pattern: &Pattern) -> Self {
        let values = vec![0.0; pattern.fill.items().len()];
        Self { diagonal: vec![0.0; pattern.order.len()], values, neglected: 0.0 }
    }

    /// The Cholesky factor of J Jᵀ + `damping` I.
    pub fn damped(
        pattern: &Pattern,
        jacobian: &[f64],
        damping: f64,
        effort: &Effort,
    ) -> Result<Self, Halt> {
        const NOBODY: usize = usize::MAX;
        let Pattern { rows, columns, order, fill, .. } = pattern;
        let mut factor = Self::zero(pattern);
        let mut sums = vec![0.0; order.len()];
        // Each finished turn waits, in a linked list, for the next turn in which it has an entry.
        let mut first_waiting = vec![NOBODY; order.len()];
        let mut next_waiting = vec![NOBODY; order.len()];
        let mut places = fill.starts().to_vec();
        for (turn, &row) in order.iter().enumerate() {
            for (&column, value) in rows[row].iter().zip(&jacobian[rows.span(row)]) {
                for &(other, place) in columns[column].iter().rev().take_while(|e| e.0 >= turn) {
                    sums[other] += value * jacobian[place];
                }
            }
            let mut work = 50;
            let mut earlier = first_waiting[turn];
            while earlier != NOBODY {
                let rest = places[earlier]..fill.span(earlier).end;
                let (others, values) = (&fill.items()[rest.clone()], &factor.values[rest]);
                let multiple = values[0];
                for (&other, value) in others.iter().zip(values) {
                    sums[other] -= multiple * value;
                }
                work += others.len();
                places[earlier] += 1;
                let following = next_waiting[earlier];
                if let Some(&next) = others.get(1) {
                    next_waiting[earlier] = std::mem::replace(&mut first_waiting[next], earlier);
                }
                earlier = following;
            }
            // What is left of a dependent row is rounding, of either sign.
            let pivot = (sums[turn].abs() + damping).sqrt();
            factor.diagonal[turn] = pivot;
            for (&other, value) in fill[turn].iter().zip(&mut factor.values[fill.span(turn)]) {
                *value = std::mem::take(&mut sums[other]) / pivot;
            }
            if let Some(&next) = fill[turn].first() {
                next_waiting[turn] = std::mem::replace(&mut first_waiting[next], turn);
            }
            effort.spend(work)?;
        }
        Ok(factor)
    }

    /// The y of Rᵀ R y = b. Dependent rows are left out, and get zero.
    pub fn solve(&self, pattern: &Pattern, b: &[f64]) -> Vec<f64> {
        let Pattern { order, fill, .. } = pattern;
        let mut y: Vec<f64> = order.iter().map(|&row| b[row]).collect();
        for turn in 0..y.len() {
            let solved = self.divided(y[turn], turn);
            y[turn] = solved;
            for (&other, value) in fill[turn].iter().zip(&self.values[fill.span(turn)]) {
                y[other] -= value * solved;
            }
        }
        let mut by_row = vec![0.0; y.len()];
        for turn in (0..y.len()).rev() {
            y[turn] = self.divided(y[turn] - self.later_sum(pattern, turn, &y), turn);
            by_row[order[turn]] = y[turn];
        }
        by_row
    }

    /// The product of a vector with a row of the factor, leaving out the diagonal.
    pub(super) fn later_sum(&self, pattern: &Pattern, turn: usize, vector: &[f64]) -> f64 {
        let entries = pattern.fill[turn].iter().zip(&self.values[pattern.fill.span(turn)]);
        entries.map(|(&other, value)| value * vector[other]).sum()
    }

    pub(super) fn divided(&self, value: f64, turn: usize) -> f64 {
        if self.diagonal[turn] == 0.0 { 0.0 } else { value / self.diagonal[turn] }
    }
}
