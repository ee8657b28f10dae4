//! The (k, l) pebble game of Jacobs and Hendrickson, as Lee and Streinu generalised it.
//!
//! It keeps the edges of a graph in which no v vertices span more than k v − l edges. Laman's count
//! (Theorem 2.2) is the game (2, 3), and Tay's (Theorem 2.14) is (3, 3) or (6, 6).

use trammel_geometry::{Cancelled, Job};

#[derive(Clone, Copy, Debug)]
struct Arrow {
    head: usize,
    edge: usize,
}

/// Each vertex has k pebbles. An edge is covered by a pebble of one end, and points away from it.
#[derive(Clone, Debug)]
pub(crate) struct PebbleGame {
    k: usize,
    l: usize,
    arrows: Vec<Vec<Arrow>>,
    neighbours: Vec<Vec<usize>>,
    /// The number of the last search that met each vertex, and the vertex that it came from.
    trail: Vec<(usize, usize)>,
    searches: usize,
    /// The vertices that the last search met.
    met: Vec<usize>,
}

impl PebbleGame {
    pub fn laman(joints: usize) -> Self {
        Self::new(joints, 2, 3)
    }

    pub fn tay(bodies: usize, screws: usize) -> Self {
        Self::new(bodies, screws, screws)
    }

    fn new(vertices: usize, k: usize, l: usize) -> Self {
        let (arrows, neighbours) = (vec![Vec::new(); vertices], vec![Vec::new(); vertices]);
        Self {
            k,
            l,
            arrows,
            neighbours,
            trail: vec![(0, 0); vertices],
            searches: 0,
            met: Vec::new(),
        }
    }

    fn pebbles(&self, vertex: usize) -> usize {
        self.k - self.arrows[vertex].len()
    }

    /// Keeps an edge under a number of the caller's, unless it is redundant.
    pub fn insert(&mut self, edge: usize, [a, b]: [usize; 2]) -> bool {
        let is_independent = a != b && self.gather([a, b], self.l + 1);
        if is_independent {
            let (tail, head) = if self.pebbles(a) > 0 { (a, b) } else { (b, a) };
            self.arrows[tail].push(Arrow { head, edge });
            self.neighbours[a].push(b);
            self.neighbours[b].push(a);
        }
        is_independent
    }

    /// Takes out an edge that was kept, and frees its pebble.
    pub fn remove(&mut self, edge: usize, [a, b]: [usize; 2]) {
        for (own, other) in [(a, b), (b, a)] {
            self.arrows[own].retain(|arrow| arrow.edge != edge);
            if let Some(index) = self.neighbours[own].iter().position(|&next| next == other) {
                self.neighbours[own].swap_remove(index);
            }
        }
    }

    /// The edges of the smallest rigid part that holds two vertices and some others, if any does.
    ///
    /// With a redundant edge's ends, these are the rest of its circuit.
    pub fn hull(&mut self, ends: [usize; 2], others: &[usize]) -> Option<Vec<usize>> {
        if ends[0] == ends[1] {
            return Some(Vec::new());
        }
        if self.gather(ends, self.l + 1) {
            return None;
        }
        let starts = [&ends, others].concat();
        if self.search(&starts, |vertex| ends.contains(&vertex), |_| false).is_some() {
            return None;
        }
        let arrows = self.met.iter().flat_map(|&vertex| &self.arrows[vertex]);
        let mut edges: Vec<usize> = arrows.map(|arrow| arrow.edge).collect();
        edges.sort_unstable();
        Some(edges)
    }

    /// The vertices of each largest rigid part.
    pub fn clusters(
        &mut self,
        edges: &[[usize; 2]],
        job: &Job,
    ) -> Result<Vec<Vec<usize>>, Cancelled> {
        let mut clusters: Vec<Vec<usize>> = Vec::new();
        // The clusters at each vertex, in ascending order.
        let mut homes = vec![Vec::new(); self.arrows.len()];
        for &[a, b] in edges {
            job.check()?;
            let (few, many) = if homes[a].len() <= homes[b].len() { (a, b) } else { (b, a) };
            let is_known = homes[few].iter().any(|home| homes[many].binary_search(home).is_ok());
            if a != b && !is_known && !self.gather([a, b], self.l + 1) {
                clusters.push(self.flood([a, b], clusters.len(), &mut homes, job)?);
            }
        }
        Ok(clusters)
    }

    /// Everything rigid with two vertices that hold l pebbles: whatever can reach no other pebble.
    fn flood(
        &mut self,
        ends: [usize; 2],
        cluster: usize,
        homes: &mut [Vec<usize>],
        job: &Job,
    ) -> Result<Vec<usize>, Cancelled> {
        let mut members = Vec::new();
        let mut waiting = ends.to_vec();
        while let Some(vertex) = waiting.pop() {
            job.check()?;
            let is_member = |vertex: usize| homes[vertex].last() == Some(&cluster);
            if is_member(vertex)
                || self.search(&[vertex], |v| ends.contains(&v), is_member).is_some()
            {
                continue;
            }
            for &member in &self.met {
                homes[member].push(cluster);
                members.push(member);
                waiting.extend(&self.neighbours[member]);
            }
        }
        members.sort_unstable();
        Ok(members)
    }

    /// Brings pebbles to two vertices until they hold `wanted`, and says whether they do.
    fn gather(&mut self, ends: [usize; 2], wanted: usize) -> bool {
        while self.pebbles(ends[0]) + self.pebbles(ends[1]) < wanted {
            let Some(mut vertex) = self.search(&ends, |v| ends.contains(&v), |_| false) else {
                return false;
            };
            while !ends.contains(&vertex) {
                let tail = self.trail[vertex].1;
                if let Some(index) = self.arrows[tail].iter().position(|arrow| arrow.head == vertex)
                {
                    let Arrow { edge, .. } = self.arrows[tail].swap_remove(index);
                    self.arrows[vertex].push(Arrow { head: tail, edge });
                }
                vertex = tail;
            }
        }
        true
    }

    /// Follows arrows, breadth first, to a vertex that has a pebble and is not holding on to it.
    fn search(
        &mut self,
        starts: &[usize],
        is_holding: impl Fn(usize) -> bool,
        is_barred: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        self.searches += 1;
        self.met.clear();
        for &start in starts {
            if self.trail[start].0 != self.searches {
                self.trail[start] = (self.searches, start);
                self.met.push(start);
            }
        }
        let mut next = 0;
        while let Some(&vertex) = self.met.get(next) {
            if self.pebbles(vertex) > 0 && !is_holding(vertex) {
                return Some(vertex);
            }
            for &Arrow { head, .. } in &self.arrows[vertex] {
                if self.trail[head].0 != self.searches && !is_barred(head) {
                    self.trail[head] = (self.searches, vertex);
                    self.met.push(head);
                }
            }
            next += 1;
        }
        None
    }
}
