//! The QR factorisation of Jᵀ by Givens rotations, merging fronts up the elimination tree, with
//! Heath's rule for rank: a row whose pivot is negligible depends on the rows before it.

use super::{Effort, Factor, Halt, Lists, Pattern};

/// A share of a dependency below this is rounding.
const NEGLIGIBLE_SHARE: f64 = 1e-9;

/// A dense triangle of rows that are still being eliminated. Row `i` starts at entry `i`.
struct Front {
    rows: Vec<Option<Vec<f64>>>,
    /// How many leading rows have gone into the factor.
    done: usize,
}

impl Front {
    fn remaining(&self) -> usize {
        self.rows.len() - self.done
    }

    /// Rotates a row into the triangle, and returns the work that it took.
    fn absorb(&mut self, mut new: Vec<f64>) -> usize {
        let mut work = new.len();
        for lead in self.done..new.len() {
            // Squares of anything smaller would underflow.
            if new[lead].abs() < 1e-100 {
                continue;
            }
            let Some(old) = &mut self.rows[lead] else {
                self.rows[lead] = Some(new);
                break;
            };
            let length = (old[lead] * old[lead] + new[lead] * new[lead]).sqrt();
            let (cos, sin) = (old[lead] / length, new[lead] / length);
            for (a, b) in old[lead..].iter_mut().zip(&mut new[lead..]) {
                (*a, *b) = (cos * *a + sin * *b, cos * *b - sin * *a);
            }
            work += 2 * (new.len() - lead);
        }
        work
    }

    /// The size of the next pivot.
    fn pivot(&self) -> f64 {
        self.rows[self.done].as_ref().map_or(0.0, |row| row[self.done].abs())
    }

    /// Takes out the next row, from its pivot on, unless the pivot is below `threshold`.
    fn eliminate(&mut self, threshold: f64) -> Option<Vec<f64>> {
        let lead = self.done;
        self.done += 1;
        let mut row = self.rows[lead].take()?;
        if row[lead].abs() > threshold {
            return Some(row.split_off(lead));
        }
        self.absorb(row);
        None
    }
}

impl Factor {
    /// The factor that reveals rank. Rows should have unit length, so that `threshold` is the sine
    /// of the least angle that an independent row makes with those before it.
    pub fn orthogonal(
        pattern: &Pattern,
        jacobian: &[f64],
        threshold: f64,
        effort: &Effort,
    ) -> Result<Self, Halt> {
        let Pattern { columns, order, fill, children, .. } = pattern;
        let starts = (0..columns.len()).filter_map(|c| Some((columns[c].first()?.0, c)));
        let starting = Lists::grouping(order.len(), starts);
        let mut factor = Self::zero(pattern);
        let mut fronts: Vec<Option<Front>> = order.iter().map(|_| None).collect();
        let mut places = vec![0; order.len()];
        for turn in 0..order.len() {
            let width = 1 + fill[turn].len();
            // A child whose front already has the right columns hands it on without a copy.
            let heir = children[turn].iter().find(|&&child| fill[child].len() == width);
            let mut front = heir
                .and_then(|&child| fronts[child].take())
                .unwrap_or_else(|| Front { rows: vec![None; width], done: 0 });
            debug_assert_eq!(front.remaining(), width);
            for (place, &other) in [turn].iter().chain(&fill[turn]).enumerate() {
                places[other] = front.done + place;
            }
            for &child in &children[turn] {
                let Some(Front { rows, done }) = fronts[child].take() else { continue };
                for (lead, row) in rows.into_iter().enumerate().skip(done) {
                    let Some(row) = row else { continue };
                    let mut new = vec![0.0; front.rows.len()];
                    for (&other, &value) in fill[child][lead - done..].iter().zip(&row[lead..]) {
                        new[places[other]] = value;
                    }
                    effort.spend(front.absorb(new))?;
                }
            }
            for &column in &starting[turn] {
                let mut new = vec![0.0; front.rows.len()];
                for &(other, place) in &columns[column] {
                    new[places[other]] = jacobian[place];
                }
                effort.spend(front.absorb(new))?;
            }
            let pivot = front.pivot();
            if let Some(row) = front.eliminate(threshold) {
                factor.diagonal[turn] = row[0];
                factor.values[fill.span(turn)].copy_from_slice(&row[1..]);
            } else {
                factor.neglected = factor.neglected.max(pivot);
            }
            fronts[turn] = Some(front);
            effort.report(fill.span(turn).end as f64 / (1 + fill.items().len()) as f64);
        }
        Ok(factor)
    }

    /// How many rows are independent.
    pub fn rank(&self) -> usize {
        self.diagonal.iter().filter(|&&pivot| pivot != 0.0).count()
    }

    /// For each dependent row, the rows and multiples that add up to nothing, by rising row.
    ///
    /// All but one of the rows are independent, so no smaller set among them is dependent.
    pub fn circuits(
        &self,
        pattern: &Pattern,
        effort: &Effort,
    ) -> Result<Vec<Vec<(usize, f64)>>, Halt> {
        let mut multiples = vec![0.0; self.diagonal.len()];
        let mut circuits = Vec::new();
        for dependent in (0..multiples.len()).filter(|&turn| self.diagonal[turn] == 0.0) {
            // Only its descendants in the elimination tree can take part.
            multiples[dependent] = 1.0;
            let mut family = vec![dependent];
            let (mut visited, mut work) = (0, 0);
            while let Some(&parent) = family.get(visited) {
                for &turn in &pattern.children[parent] {
                    // A branch of the tree meets the rest only through the fill of its root.
                    if pattern.fill[turn].iter().all(|&later| multiples[later] == 0.0) {
                        continue;
                    }
                    let multiple = self.divided(-self.later_sum(pattern, turn, &multiples), turn);
                    multiples[turn] =
                        if multiple.abs() > 1e-3 * NEGLIGIBLE_SHARE { multiple } else { 0.0 };
                    work += pattern.fill[turn].len();
                    family.push(turn);
                }
                visited += 1;
            }
            effort.spend(work)?;
            let most = family.iter().fold(0.0, |most, &turn| multiples[turn].abs().max(most));
            let mut circuit: Vec<_> = family
                .into_iter()
                .map(|turn| (pattern.order[turn], std::mem::take(&mut multiples[turn]) / most))
                .filter(|(_, share)| share.abs() > NEGLIGIBLE_SHARE)
                .collect();
            circuit.sort_unstable_by_key(|&(row, _)| row);
            circuits.push(circuit);
        }
        Ok(circuits)
    }
}
