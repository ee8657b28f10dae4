//! The factor of one merge, in brackets of joints.
//!
//! One part is tied down. A fan gives two rows to each free joint, which make the bracket
//! `[v u w]`, and three to each body, which make the determinant of three lines. Taking a rigid part
//! as a body is what leaves its own factor out. A joint that two bodies share is a pair of rows: any
//! two lines through it.

use std::collections::BTreeMap;

use trammel_geometry::Job;

use super::{
    Polynomial,
    fan::{Fan, Link, for_each_fan},
};
use crate::{assembly::Merge, error::Result};

/// What a row of the determinant is.
#[derive(Clone, Copy)]
enum Line {
    Bar([usize; 2]),
    Pin(usize),
}

/// A place in a bracket.
#[derive(Clone, Copy, PartialEq)]
enum Slot {
    Joint(usize),
    /// The bracket is a line, `[a b ·]`, and goes where this row stands in a body's determinant.
    Row(usize),
}

/// A product of brackets and of determinants of three lines.
#[derive(Clone)]
struct Product {
    coefficient: i64,
    brackets: Vec<[Slot; 3]>,
    determinants: Vec<[usize; 3]>,
}

pub(crate) fn expand(merge: &Merge, most_terms: usize, job: &Job) -> Result<Polynomial> {
    // Tying down the part with most contacts leaves the fewest choices.
    let mut parts: Vec<&[usize]> =
        merge.parts.iter().map(|part| part.contacts.as_slice()).collect();
    parts.sort_by_key(|contacts| std::cmp::Reverse(contacts.len()));
    let bodies = parts.iter().filter(|contacts| contacts.len() > 2).count().max(1);
    let (mut widths, mut links, mut lines) = (Vec::new(), Vec::new(), Vec::new());
    let mut block_of = BTreeMap::new();
    for (body, contacts) in parts[..bodies].iter().enumerate() {
        widths.push(if body == 0 { 0 } else { 3 });
        for &joint in *contacts {
            let carrier = *block_of.entry(joint).or_insert(body);
            if carrier != body {
                links.extend([false, true].map(|is_twin| Link { ends: [carrier, body], is_twin }));
                lines.extend([Line::Pin(joint); 2]);
            }
        }
    }
    for contacts in &parts[bodies..] {
        let joints = [contacts[0], contacts[1]];
        let ends = joints.map(|joint| {
            *block_of.entry(joint).or_insert_with(|| {
                widths.push(2);
                widths.len() - 1
            })
        });
        links.push(Link { ends, is_twin: false });
        lines.push(Line::Bar(joints));
    }
    let mut polynomial = Polynomial::new(most_terms);
    for_each_fan(&widths, &links, job, &mut |fan| {
        Product::of(fan, &links, &lines).contract(&mut polynomial, job)
    })?;
    Ok(polynomial)
}

impl Product {
    fn of(fan: &Fan, links: &[Link], lines: &[Line]) -> Self {
        let mut product = Self { coefficient: fan.sign(), brackets: vec![], determinants: vec![] };
        // A bar's line, as the block that took it sees it: from its own end to the other.
        let outward = |row: usize, ends: [usize; 2]| {
            [ends[fan.takers[row]], ends[1 - fan.takers[row]]].map(Slot::Joint)
        };
        let mut whole_pins = Vec::new();
        for rows in &fan.rows {
            match *rows.as_slice() {
                [first, second] => {
                    if let (Line::Bar(one), Line::Bar(two)) = (lines[first], lines[second]) {
                        let ([v, u], [_, w]) = (outward(first, one), outward(second, two));
                        product.brackets.push([v, u, w]);
                    }
                }
                [a, b, c] => {
                    for row in [a, b, c] {
                        if let Line::Bar(ends) = lines[row] {
                            let [from, to] = outward(row, ends);
                            product.brackets.push([Slot::Row(row), from, to]);
                        }
                    }
                    // With both rows of a pin, the determinant is the third line at that joint.
                    let twins =
                        |first: usize, second: usize| links[second].is_twin && first + 1 == second;
                    match (lines[b], twins(a, b), twins(b, c)) {
                        (Line::Pin(joint), true, _) => whole_pins.push((c, joint)),
                        (Line::Pin(joint), _, true) => whole_pins.push((a, joint)),
                        _ => product.determinants.push([a, b, c]),
                    }
                }
                _ => {}
            }
        }
        for (row, line) in lines.iter().enumerate() {
            // The two ways to part a pin's rows add up to one bracket, and the second body's row
            // has the opposite sign.
            if let Line::Pin(joint) = *line
                && links[row].is_twin
                && fan.takers[row - 1] != fan.takers[row]
            {
                product.brackets.push([Slot::Row(row - 1), Slot::Row(row), Slot::Joint(joint)]);
                product.coefficient = -product.coefficient;
            }
        }
        for (row, joint) in whole_pins {
            product.fill(row, Slot::Joint(joint));
        }
        product
    }

    fn fill(&mut self, row: usize, with: Slot) {
        if with == Slot::Row(row) {
            // A loop is the trace of the identity.
            self.coefficient = self.coefficient.saturating_mul(3);
        } else if let Some(slot) =
            self.brackets.iter_mut().flatten().find(|s| **s == Slot::Row(row))
        {
            *slot = with;
        }
    }

    /// Removes the determinants one by one, by `det([· b c], m, n) = m(b) n(c) − m(c) n(b)`.
    fn contract(mut self, sum: &mut Polynomial, job: &Job) -> Result<()> {
        job.check()?;
        if self.brackets.iter().any(|[a, b, c]| a == b || b == c || a == c) {
            return sum.add(0, Vec::new());
        }
        let Some([i, j, k]) = self.determinants.pop() else {
            let joint =
                |slot: &Slot| if let Slot::Joint(joint) = *slot { Some(joint) } else { None };
            let brackets =
                self.brackets.iter().map(|slots| slots.iter().filter_map(joint).collect());
            return sum.add(self.coefficient, brackets.collect());
        };
        let Some(place) = self.brackets.iter().flatten().position(|&slot| slot == Slot::Row(i))
        else {
            return Ok(());
        };
        let mut line = self.brackets.swap_remove(place / 3);
        line.rotate_left(place % 3);
        for (sign, b, c) in [(1, line[1], line[2]), (-1, line[2], line[1])] {
            let mut branch = Self { coefficient: sign * self.coefficient, ..self.clone() };
            branch.fill(j, b);
            branch.fill(k, if c == Slot::Row(j) { b } else { c });
            branch.contract(sum, job)?;
        }
        Ok(())
    }
}
