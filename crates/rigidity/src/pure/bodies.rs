//! The pure condition of a bar-and-body structure, in brackets of bars (Theorem 2.17).

use indexmap::IndexSet;
use trammel_geometry::Job;

use super::{
    Polynomial,
    fan::{Link, for_each_fan},
};
use crate::{error::Result, pebble::PebbleGame, structure::Structure};

/// The bars of each smallest rigid set of bodies, as those sets become single bodies in turn.
///
/// Each bar comes with the bodies that it then joins. `rows` must be independent.
pub(crate) fn blocks(structure: &Structure, rows: &[usize], job: &Job) -> Result<Vec<Block>> {
    let all = structure.links();
    let mut links: Vec<(usize, [usize; 2])> = rows.iter().map(|&row| (row, all[row])).collect();
    let mut blocks = Vec::new();
    loop {
        let mut game = PebbleGame::tay(structure.bodies.len(), structure.screws());
        for (index, &(_, ends)) in links.iter().enumerate() {
            job.check()?;
            game.insert(index, ends);
        }
        let mut best: Option<Vec<usize>> = None;
        for (index, &(_, ends)) in links.iter().enumerate() {
            job.check()?;
            if best.as_ref().is_none_or(|best| best.binary_search(&index).is_ok()) {
                best = game.hull(ends, &[]).or(best);
            }
        }
        let Some(best) = best.filter(|best| !best.is_empty()) else { return Ok(blocks) };
        let block = Block(best.iter().map(|&index| links[index]).collect());
        let bodies = block.bodies();
        for (_, ends) in &mut links {
            *ends = ends.map(|body| if bodies.contains(&body) { bodies[0] } else { body });
        }
        links.retain(|(_, [a, b])| a != b);
        blocks.push(block);
    }
}

pub(crate) struct Block(Vec<(usize, [usize; 2])>);

impl Block {
    fn bodies(&self) -> IndexSet<usize> {
        let mut bodies: IndexSet<_> = self.0.iter().flat_map(|&(_, ends)| ends).collect();
        bodies.sort_unstable();
        bodies
    }

    pub fn has_row(&self, row: usize) -> bool {
        self.0.iter().any(|&(own, _)| own == row)
    }

    /// The sum over its fans, with the sign of (2.16) for bars that run from first joint to second.
    pub fn expand(&self, screws: usize, most_terms: usize, job: &Job) -> Result<Polynomial> {
        let bodies = self.bodies();
        let widths: Vec<_> =
            (0..bodies.len()).map(|body| if body == 0 { 0 } else { screws }).collect();
        let link = |&(_, ends): &(usize, [usize; 2])| Link {
            ends: ends.map(|body| bodies.get_index_of(&body).unwrap_or(0)),
            is_twin: false,
        };
        let links: Vec<Link> = self.0.iter().map(link).collect();
        let mut polynomial = Polynomial::new(most_terms);
        for_each_fan(&widths, &links, job, &mut |fan| {
            let reversed: usize = fan.takers.iter().sum();
            let bracket = |rows: &Vec<usize>| rows.iter().map(|&index| self.0[index].0).collect();
            let sign = if reversed.is_multiple_of(2) { fan.sign() } else { -fan.sign() };
            polynomial.add(sign, fan.rows[1..].iter().map(bracket).collect())
        })?;
        Ok(polynomial)
    }
}
