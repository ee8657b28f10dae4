//! Frameworks to test with. Joints are single letters.

use proptest::test_runner::{Config, RngSeed};
use trammel_geometry::Context;
use trammel_rigidity::{Evaluation, Framework, evaluate};

pub const PRISM: &str = "ab bc ca de ef fd ad be cf";
pub const K33: &str = "ad ae af bd be bf cd ce cf";
pub const TRIANGLE: &str = "ab bc ca";

/// The legs of this prism meet at (1, 1).
pub const CONCURRENT: [[f64; 2]; 6] =
    [[1., 3.], [-1., 0.], [4., 0.], [1., 9.], [-5., -2.], [7., -1.]];
pub const TWISTED: [[f64; 2]; 6] = [[1., 3.], [-1., 0.], [4., 0.], [4., 9.], [-5., 1.], [7., -4.]];
/// On the ellipse x² + 4y² = 100.
pub const ON_ELLIPSE: [[f64; 2]; 6] =
    [[10., 0.], [-6., 4.], [0., -5.], [8., 3.], [-8., -3.], [6., -4.]];

pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1988), failure_persistence: None, ..Config::default() }
}

pub fn letter(index: usize) -> String {
    char::from_u32(if index < 26 { 97 + index as u32 } else { 0x3041 + index as u32 })
        .unwrap()
        .into()
}

pub fn letters(word: &str) -> Vec<String> {
    word.chars().map(String::from).collect()
}

pub fn framework(places: &[impl AsRef<[f64]>], bars: &str) -> Framework {
    let joints =
        places.iter().enumerate().map(|(index, place)| (letter(index), place.as_ref().to_vec()));
    let bar = |name: &str| (name.to_owned(), (letters(name)[0].clone(), letters(name)[1].clone()));
    let mut figure = Framework::default();
    figure.joints = joints.collect();
    figure.bars = bars.split_whitespace().map(bar).collect();
    figure
}

pub fn with_bodies(framework: Framework, bodies: &str) -> Framework {
    let bodies = bodies.split_whitespace().map(|body| (body.to_uppercase(), letters(body)));
    let mut figure = framework;
    figure.bodies = bodies.collect();
    figure
}

pub fn diagnosed(framework: &Framework) -> Evaluation {
    let evaluation = evaluate(framework, &Context::new(&()));
    assert!(evaluation.is_ok(), "{:?}", evaluation.diagnostics);
    evaluation
}

/// A seeded source of figures, since most are easier to grow than to describe.
pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, bound: usize) -> usize {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }

    /// Places with whole coordinates below `span`.
    pub fn places(&mut self, count: usize, dimension: usize, span: usize) -> Vec<Vec<f64>> {
        (0..count).map(|_| (0..dimension).map(|_| self.below(span) as f64).collect()).collect()
    }

    pub fn scattered(&mut self, count: usize, dimension: usize, bars: &str) -> Framework {
        framework(&self.places(count, dimension, 1_000_000), bars)
    }

    /// Each pair of joints, with the given chance in a hundred.
    pub fn graph(&mut self, joints: usize, chance: usize) -> String {
        let pairs = (0..joints).flat_map(|a| (0..a).map(move |b| [a, b]));
        written(pairs.filter(|_| self.below(100) < chance))
    }

    /// An isostatic plane graph, by Henneberg's moves. Splitting an edge is the one that entangles.
    pub fn isostatic(&mut self, joints: usize, splits_in_100: usize) -> String {
        let mut edges = vec![[0, 1], [1, 2], [2, 0]];
        for joint in 3..joints {
            let mut held = Vec::new();
            if self.below(100) < splits_in_100 {
                held.extend(edges.swap_remove(self.below(edges.len())));
            }
            let wanted = if held.is_empty() { 2 } else { 3 };
            while held.len() < wanted {
                let other = Some(self.below(joint)).filter(|other| !held.contains(other));
                held.extend(other);
            }
            edges.extend(held.into_iter().map(|other| [other, joint]));
        }
        written(edges)
    }
}

pub fn written(edges: impl IntoIterator<Item = [usize; 2]>) -> String {
    edges.into_iter().map(|[a, b]| letter(a) + &letter(b) + " ").collect()
}

/// A square grid with one diagonal in each cell of its first row and column: isostatic.
pub fn braced_grid(side: usize) -> Framework {
    let places: Vec<_> = (0..side * side).map(|i| [(i % side) as f64, (i / side) as f64]).collect();
    let mut edges = Vec::new();
    for (joint, (x, y)) in (0..side * side).map(|i| (i % side, i / side)).enumerate() {
        edges.extend((x > 0).then(|| [joint - 1, joint]));
        edges.extend((y > 0).then(|| [joint - side, joint]));
        edges.extend((x.min(y) == 1).then(|| [joint - side - 1, joint]));
    }
    framework(&places, &written(edges))
}
