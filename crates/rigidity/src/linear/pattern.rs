use std::{cmp::Reverse, collections::BinaryHeap, mem, ops::Range};

use trammel_geometry::Job;

use super::Matrix;
use crate::error::{Error, Result};

/// About 250 MB of factor. A braced grid of 10,000 joints needs a tenth of it.
const MOST_ENTRIES: usize = 20_000_000;

/// An order of a matrix's columns, and where its triangular factor then has entries.
///
/// A column's place in that order is its *step*.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(super) column_at: Vec<usize>,
    pub(super) step_of: Vec<usize>,
    /// For each row of the factor in turn, the steps that it reaches, ascending from its own.
    pub(super) steps: Vec<u32>,
    starts: Vec<usize>,
}

impl Pattern {
    /// Orders the columns by approximate minimum degree, and then the `deferred` ones as given.
    pub fn new<T>(matrix: &Matrix<T>, deferred: &[usize], job: &Job) -> Result<Self> {
        let mut graph = Cliques::new(matrix);
        let mut lateness = vec![0; matrix.columns];
        deferred.iter().zip(1..).for_each(|(&column, turn)| lateness[column] = turn);
        let entry = |graph: &Cliques, column: usize| {
            Reverse((lateness[column], graph.degree[column], column))
        };
        let mut queue: BinaryHeap<_> = (0..matrix.columns).map(|c| entry(&graph, c)).collect();
        // An entry is a lower bound, so only a degree that falls needs a new one at once.
        let mut queued = graph.degree.clone();
        let mut step_of = vec![usize::MAX; matrix.columns];
        let (mut column_at, mut steps, mut starts) = (Vec::new(), Vec::new(), vec![0]);
        while let Some(Reverse((_, degree, column))) = queue.pop() {
            if step_of[column] != usize::MAX || degree != queued[column] {
                continue;
            }
            if degree < graph.degree[column] {
                queued[column] = graph.degree[column];
                queue.push(entry(&graph, column));
                continue;
            }
            job.check()?;
            step_of[column] = column_at.len();
            column_at.push(column);
            steps.push(column as u32);
            for neighbour in graph.eliminate(column) {
                steps.push(neighbour as u32);
                if graph.degree[neighbour] < queued[neighbour] {
                    queued[neighbour] = graph.degree[neighbour];
                    queue.push(entry(&graph, neighbour));
                }
            }
            starts.push(steps.len());
            if steps.len() > MOST_ENTRIES {
                return Err(Error::TooLarge(format!(
                    "the framework is too densely connected: its matrix needs more than \
                     {MOST_ENTRIES} entries"
                )));
            }
        }
        for row in starts.windows(2) {
            job.check()?;
            let row = &mut steps[row[0]..row[1]];
            for entry in row.iter_mut() {
                *entry = step_of[*entry as usize] as u32;
            }
            row.sort_unstable();
        }
        Ok(Self { column_at, step_of, steps, starts })
    }

    pub(super) fn row(&self, step: usize) -> Range<usize> {
        self.starts[step]..self.starts[step + 1]
    }
}

/// The graph of the columns, held as the cliques that the rows make of them.
struct Cliques {
    /// A clique that another has absorbed is empty.
    members: Vec<Vec<usize>>,
    of_column: Vec<Vec<usize>>,
    degree: Vec<usize>,
    /// The last pivot that each column was a neighbour of.
    seen: Vec<usize>,
    /// For each clique, the last pivot that it was near, and its members outside that one's clique.
    outside: Vec<(usize, usize)>,
}

impl Cliques {
    fn new<T>(matrix: &Matrix<T>) -> Self {
        let mut of_column = vec![Vec::new(); matrix.columns];
        let mut degree = vec![0; matrix.columns];
        let mut members = Vec::new();
        for row in &matrix.rows {
            let mut clique: Vec<usize> = row.iter().map(|&(column, _)| column).collect();
            clique.sort_unstable();
            clique.dedup();
            for &column in &clique {
                of_column[column].push(members.len());
                degree[column] += clique.len() - 1;
            }
            members.push(clique);
        }
        let outside = vec![(usize::MAX, 0); members.len() + matrix.columns];
        Self { members, of_column, degree, seen: vec![usize::MAX; matrix.columns], outside }
    }

    /// Takes a column out, makes one clique of its neighbours, and returns them.
    fn eliminate(&mut self, pivot: usize) -> Vec<usize> {
        let mut neighbours = Vec::new();
        self.seen[pivot] = pivot;
        for clique in mem::take(&mut self.of_column[pivot]) {
            for column in mem::take(&mut self.members[clique]) {
                if mem::replace(&mut self.seen[column], pivot) != pivot {
                    neighbours.push(column);
                }
            }
        }
        for &column in &neighbours {
            self.of_column[column].retain(|&clique| !self.members[clique].is_empty());
            for &clique in &self.of_column[column] {
                if self.outside[clique].0 != pivot {
                    self.outside[clique] = (pivot, self.members[clique].len());
                }
                self.outside[clique].1 -= 1;
            }
        }
        for &column in &neighbours {
            self.degree[column] = neighbours.len() - 1;
            for &clique in &self.of_column[column] {
                match self.outside[clique].1 {
                    0 => self.members[clique] = Vec::new(),
                    outside => self.degree[column] += outside,
                }
            }
            self.of_column[column].push(self.members.len());
        }
        self.members.push(neighbours.clone());
        neighbours
    }
}
