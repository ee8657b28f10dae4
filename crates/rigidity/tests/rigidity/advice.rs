use proptest::prelude::*;
use trammel_geometry::Job;
use trammel_rigidity::{Advice, Angle, Dimension, Evaluation, Framework, Verdict};

use crate::figures::*;

fn advice(figure: &Framework) -> Vec<Advice> {
    diagnosed(figure).advice(&Job::default()).unwrap()
}

fn after(advice: &Advice, figure: &Framework) -> Evaluation {
    let mut changed = figure.clone();
    advice.apply(&mut changed).unwrap();
    diagnosed(&changed)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn following_advice_ends_in_an_isostatic_framework(seed: u64, joints in 4..10_usize, dimension in 2..4_usize, chance in 0..70_usize) {
        let mut dice = Dice(seed);
        let bars = dice.graph(joints, chance);
        let mut figure = dice.scattered(joints, dimension, &bars);
        for _ in 0..40 {
            let Some(first) = advice(&figure).into_iter().next() else { break };
            first.apply(&mut figure).unwrap();
        }
        prop_assert_eq!(diagnosed(&figure).verdict, Verdict::Isostatic);
    }

    #[test]
    fn an_angle_may_replace_just_the_bars_that_leave_it_isostatic(seed: u64, joints in 4..9_usize) {
        let mut dice = Dice(seed);
        let bars = dice.isostatic(joints, 50);
        let figure = dice.scattered(joints, 2, &bars);
        let first = dice.below(figure.bars.len() - 1);
        let arms = [first, figure.bars.len() - 1];
        let angle = Angle(figure.bars[arms[0]].clone(), figure.bars[arms[1]].clone());
        let offered = diagnosed(&figure).replaceable_by(&angle, &Job::default()).unwrap();
        for (index, bar) in figure.bars.keys().enumerate() {
            let mut swapped = figure.clone();
            swapped.delete(&[bar]);
            swapped.add_angle(angle.clone()).unwrap();
            prop_assert_eq!(offered.contains(bar), !arms.contains(&index) && diagnosed(&swapped).generic_freedoms == 3);
        }
    }
}

#[test]
fn a_flat_triangle_is_cured_by_an_angle_as_in_figure_4_5() {
    for height in [0.0, 0.01] {
        let figure = framework(&[[0., 0.], [2., height], [6., 0.]], TRIANGLE);
        let advice = &advice(&figure)[0];
        assert!(matches!(advice.add[..], [Dimension::Angle(_)]) && advice.remove.len() == 1);
        assert!(after(advice, &figure).gauge.unwrap().steadiness > 0.3);
    }
}

#[test]
fn every_swap_for_a_shaky_framework_steadies_it() {
    for figure in [framework(&CONCURRENT, PRISM), framework(&ON_ELLIPSE, K33)] {
        let advice = advice(&figure);
        assert_eq!(advice.len(), 2);
        assert!(advice.iter().all(|advice| after(advice, &figure).verdict == Verdict::Isostatic));
    }
    assert_eq!(advice(&framework(&[[0., 0.], [4., 0.], [2., 3.]], TRIANGLE)), []);
}

#[test]
fn bars_for_a_grid_avoid_its_rows_of_collinear_joints() {
    for side in [3, 8, 13] {
        let mut bare = braced_grid(side);
        bare.bars = Default::default();
        assert_eq!(after(&advice(&bare)[0], &bare).verdict, Verdict::Isostatic, "{side}");
    }
}
