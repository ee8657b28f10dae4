use proptest::prelude::*;
use trammel_geometry::Job;
use trammel_rigidity::{Error, Framework, PureCondition};

use crate::{
    exact::{self, PRIME, times},
    figures::*,
};

fn condition(framework: &Framework) -> PureCondition {
    diagnosed(framework).pure_condition(&Job::default()).unwrap()
}

fn value(condition: &PureCondition, row: impl Fn(&str) -> Vec<i64>) -> i64 {
    let bracket =
        |names: &Vec<String>| exact::eliminate(names.iter().map(|name| row(name)).collect()).1;
    condition.factors.iter().fold(1, |product, factor| {
        let terms =
            factor.terms.iter().map(|t| t.brackets.iter().map(bracket).fold(t.coefficient, times));
        times(product, terms.sum())
    })
}

fn homogeneous(framework: &Framework, joint: &str) -> Vec<i64> {
    framework.joints[joint].iter().map(|&coordinate| coordinate as i64).chain([1]).collect()
}

/// The determinant with the first bar pinned.
fn determinant(framework: &Framework) -> i64 {
    let (a, b) = &framework.bars[0];
    let is_free = |column: usize| ![a, b].contains(&&framework.joints.keys()[column / 2]);
    let unpinned = |row: Vec<i64>| (0..row.len()).filter(|&c| is_free(c)).map(|c| row[c]).collect();
    exact::eliminate(
        exact::matrix(framework, framework.bars.values().skip(1))
            .into_iter()
            .map(unpinned)
            .collect(),
    )
    .1
}

fn assert_same_but_for_sign(a: i64, b: i64) {
    assert!(a != 0 && (a == b || a + b == PRIME), "{a} against {b}");
}

/// Checks the factors against the determinant, and returns how many terms each has.
fn checked(joints: usize, bars: &str) -> Vec<usize> {
    let figure = Dice(5).scattered(joints, 2, bars);
    let condition = condition(&figure);
    assert_same_but_for_sign(
        value(&condition, |joint| homogeneous(&figure, joint)),
        determinant(&figure),
    );
    let mut terms: Vec<_> = condition.factors.iter().map(|factor| factor.terms.len()).collect();
    terms.sort_unstable();
    terms
}

fn plucker(framework: &Framework, bar: &str) -> Vec<i64> {
    let (from, to) = &framework.bars[bar];
    let (a, b) = (homogeneous(framework, from), homogeneous(framework, to));
    (0..a.len())
        .flat_map(|i| (0..i).map(move |j| (i, j)))
        .map(|(i, j)| a[i] * b[j] - a[j] * b[i])
        .collect()
}

/// The determinant of (2.13), with the first body tied down.
fn body_determinant(framework: &Framework) -> i64 {
    let row = |(name, (from, to)): (&String, &(String, String))| {
        let block = |body: &Vec<String>| {
            let sign = i64::from(body.contains(from)) - i64::from(body.contains(to));
            plucker(framework, name).into_iter().map(move |entry| sign * entry)
        };
        framework.bodies.values().skip(1).flat_map(block).collect()
    };
    exact::eliminate(framework.bars.iter().map(row).collect()).1
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_factors_multiply_to_the_determinant(seed: u64, joints in 3..15_usize, splits in 50..101_usize) {
        checked(joints, &Dice(seed).isostatic(joints, splits));
    }

    /// Every joint of degree three or more may become the corner of several triangles.
    #[test]
    fn so_they_do_with_rigid_parts_pinned_together(seed: u64, joints in 6..16_usize) {
        let mut dice = Dice(seed);
        let (mut edges, mut tries) = (Vec::new(), 0);
        while edges.len() < 2 * joints - 3 {
            tries += 1;
            let [a, b, c] = [0; 3].map(|_| dice.below(joints));
            let more = if tries < 60 { vec![[a, b], [b, c], [c, a]] } else { vec![[a, b]] };
            let bars = written(edges.iter().chain(&more).copied());
            let trial = dice.scattered(joints, 2, &bars);
            if a != b && b != c && c != a && exact::rank(&trial) == edges.len() + more.len() {
                edges.extend(more);
            }
        }
        checked(joints, &written(edges));
    }

    /// Bars that are the union of as many spanning trees as a body has freedoms are isostatic.
    #[test]
    fn fans_sum_to_the_determinant_of_the_plucker_rows(seed: u64, dimension in 2..4_usize, bodies in 2..5_usize) {
        let mut dice = Dice(seed);
        let bodies = bodies.min(7 - dimension - dimension / 3);
        let bars = 3 * (dimension - 1) * (bodies - 1);
        let mut figure = dice.scattered(2 * bars, dimension, &written((0..bars).map(|bar| [2 * bar, 2 * bar + 1])));
        for bar in 0..bars {
            let child = 1 + bar % (bodies - 1);
            let (parent, flip) = (dice.below(child), dice.below(2));
            for (body, joint) in [(child, 2 * bar + flip), (parent, 2 * bar + 1 - flip)] {
                figure.bodies.entry(format!("B{body}")).or_default().push(letter(joint));
            }
        }
        let condition = condition(&figure);
        prop_assert!(condition.is_of_bars);
        assert_same_but_for_sign(value(&condition, |bar| plucker(&figure, bar)), body_determinant(&figure));
    }
}

#[test]
fn the_rows_of_table_3_1_factor_as_the_thesis_has_them() {
    assert_eq!(checked(3, TRIANGLE), [1]);
    assert_eq!(checked(6, PRISM), [1, 1, 2]);
    assert_eq!(checked(6, K33), [2]);
    // Row (e): a quadrilateral on four legs from two triangles.
    assert_eq!(checked(8, "ef fg ge gh he ab bc cd da ae bf cg dh"), [1, 1, 2]);
}

#[test]
fn a_ring_of_pinned_triangles_gives_each_its_own_factor() {
    let terms = checked(9, "ab be ea bc cf fb cd dg gc da ah hd ei ig ih");
    assert_eq!(terms[..4], [1; 4]);
}

#[test]
fn the_example_of_section_2_2_2_has_three_fans() {
    // Two bars from each of two bodies and one from a third go to the ground; four join the three.
    let figure = Dice(2).scattered(18, 2, "ab cd ef gh ij kl mn op qr");
    let figure = with_bodies(figure, "bdjpr acehn fgik lmoq");
    let condition = condition(&figure);
    assert_eq!(condition.factors.iter().map(|factor| factor.terms.len()).collect::<Vec<_>>(), [3]);
    assert_same_but_for_sign(
        value(&condition, |bar| plucker(&figure, bar)),
        body_determinant(&figure),
    );
}

#[test]
fn a_loose_framework_has_none_and_a_tangled_one_says_that_it_is_too_long() {
    let loose = diagnosed(&Dice(1).scattered(3, 2, "ab bc")).pure_condition(&Job::default());
    assert!(matches!(loose, Err(Error::Inapplicable(text)) if text.contains("1 motion")));
    let bars = Dice(4).isostatic(90, 100);
    let tangled = diagnosed(&Dice(1).scattered(90, 2, &bars));
    assert_eq!(tangled.freedoms, 3);
    assert!(matches!(tangled.pure_condition(&Job::default()), Err(Error::TooLarge(_))));
}
