use super::{Effort, Halt, Lists};

/// The most entries that a factor may have: about 130 MB with their places.
const MOST_ENTRIES: usize = 8_000_000;
/// With this few rows, finding a good order costs more than it saves.
const FEW_ROWS: usize = 16;

/// Where a Jacobian and its factor are not zero. It is worked out once for many factorisations.
///
/// Each row is eliminated in its *turn*, and the factor is indexed by turns.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// For each row, its columns. The values of a matrix are stored in the same order.
    pub rows: Lists<usize>,
    /// For each column, the turn of each row in it and the place of its value, by rising turn.
    pub(super) columns: Lists<(usize, usize)>,
    /// The row of each turn.
    pub(super) order: Vec<usize>,
    /// For each turn, the later turns in its row of the factor. The first is its parent.
    pub(super) fill: Lists<usize>,
    /// For each turn, the turns whose parent it is.
    pub(super) children: Lists<usize>,
}

impl Pattern {
    pub fn new(rows: Lists<usize>, width: usize, effort: &Effort) -> Result<Self, Halt> {
        let order = elimination_order(&rows, width)?;
        let entries = order.iter().enumerate().flat_map(|(turn, &row)| {
            let columns = rows.items();
            rows.span(row).map(move |place| (columns[place], (turn, place)))
        });
        let columns = Lists::grouping(width, entries);

        let mut fill = Lists::new();
        let mut children = vec![Vec::new(); order.len()];
        let mut seen = vec![usize::MAX; order.len()];
        let mut later = Vec::new();
        for (turn, &row) in order.iter().enumerate() {
            let own = rows[row].iter().flat_map(|&column| &columns[column]).map(|entry| &entry.0);
            let inherited = children[turn].iter().flat_map(|&child| &fill[child]);
            later.clear();
            for &other in own.chain(inherited) {
                if other > turn && std::mem::replace(&mut seen[other], turn) != turn {
                    later.push(other);
                }
            }
            later.sort_unstable();
            if let Some(&parent) = later.first() {
                children[parent].push(turn);
            }
            fill.push(&later);
            effort.spend(20 * later.len())?;
            if fill.items().len() > MOST_ENTRIES {
                return Err(Halt::TooDense);
            }
        }
        let parents = (0..order.len()).filter_map(|turn| Some((*fill[turn].first()?, turn)));
        let children = Lists::grouping(order.len(), parents);
        Ok(Self { rows, columns, order, fill, children })
    }

    /// The work of one solve with a factor.
    pub fn solving_work(&self) -> usize {
        2 * (self.fill.items().len() + self.rows.items().len())
    }

    /// J v.
    pub fn times(&self, values: &[f64], vector: &[f64]) -> Vec<f64> {
        let product = |row| {
            let entries = self.rows[row].iter().zip(&values[self.rows.span(row)]);
            entries.map(|(&column, value)| value * vector[column]).sum()
        };
        (0..self.rows.len()).map(product).collect()
    }

    /// Jᵀ v.
    pub fn transposed_times(&self, values: &[f64], vector: &[f64]) -> Vec<f64> {
        let mut product = vec![0.0; self.columns.len()];
        for (row, factor) in vector.iter().enumerate() {
            for (&column, value) in self.rows[row].iter().zip(&values[self.rows.span(row)]) {
                product[column] += value * factor;
            }
        }
        product
    }
}

/// An order of the rows that keeps the factor sparse.
fn elimination_order(rows: &Lists<usize>, width: usize) -> Result<Vec<usize>, Halt> {
    let count = rows.len();
    if count <= FEW_ROWS {
        return Ok((0..count).collect());
    }
    let entries = (0..count).flat_map(|row| rows[row].iter().map(move |&column| (column, row)));
    let columns = Lists::grouping(width, entries);
    let mut neighbours = Lists::new();
    let mut list = Vec::new();
    for row in 0..count {
        list.clear();
        list.push(row);
        list.extend(rows[row].iter().flat_map(|&column| &columns[column]));
        list.sort();
        list.dedup();
        neighbours.push(&list);
        if neighbours.items().len() > MOST_ENTRIES {
            return Err(Halt::TooDense);
        }
    }
    let ordered = amd::order(count, neighbours.starts(), neighbours.items(), &Default::default());
    Ok(ordered.map_or_else(|_| (0..count).collect(), |(order, ..)| order))
}
