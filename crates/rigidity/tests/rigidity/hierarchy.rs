use std::collections::BTreeSet;

use proptest::prelude::*;
use trammel_geometry::Job;
use trammel_rigidity::{Angle, Construction, Framework};

use crate::figures::*;

/// K(x) straight from (2.8), by trying every set of joints.
fn by_definition<'a>(figure: &'a Framework, bar: &'a str) -> BTreeSet<&'a str> {
    let rigid_parts = (0..1_u32 << figure.joints.len()).filter_map(|set| {
        let has = |joint| set >> figure.joints.get_index_of(joint).unwrap() & 1 == 1;
        let within = figure.bars.iter().filter(|(_, (a, b))| has(a) && has(b));
        let bars: BTreeSet<&str> = within.map(|(name, _)| name.as_str()).collect();
        (bars.len() >= 3 && bars.len() as u32 + 3 == 2 * set.count_ones() && bars.contains(bar))
            .then_some(bars)
    });
    rigid_parts.reduce(|a, b| &a & &b).unwrap_or([bar].into())
}

fn construction(figure: &Framework) -> Construction {
    diagnosed(figure).construction(&Job::default()).unwrap()
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn a_node_and_those_below_it_are_k_of_x(seed: u64, joints in 3..10_usize, splits in 0..100_usize) {
        let figure = Dice(seed).scattered(joints, 2, &Dice(seed).isostatic(joints, splits));
        let hierarchy = diagnosed(&figure).hierarchy(&Job::default()).unwrap();
        for bar in figure.bars.keys() {
            let part = hierarchy.rigid_part(hierarchy.node_of(bar).unwrap());
            prop_assert_eq!(BTreeSet::from_iter(part), by_definition(&figure, bar));
        }
        for (index, node) in hierarchy.nodes.iter().enumerate() {
            prop_assert!(node.children.iter().all(|&child| hierarchy.nodes[child].layer < node.layer));
            prop_assert!(hierarchy.nodes[..index].iter().all(|other| (other.place - node.place).norm() > 0.999));
        }
    }

    #[test]
    fn adding_joints_by_two_bars_is_all_ruler_and_compass(seed: u64, joints in 3..20_usize) {
        let steps = construction(&Dice(seed).scattered(joints, 2, &Dice(seed).isostatic(joints, 0))).steps;
        prop_assert!(steps.iter().all(|step| step.is_constructible));
        prop_assert_eq!(steps.iter().map(|step| step.bars.len()).sum::<usize>(), 2 * joints - 3);
    }
}

#[test]
fn the_legs_of_a_prism_must_be_met_at_once() {
    let Construction { steps, summary, .. } = construction(&framework(&TWISTED, PRISM));
    assert_eq!(
        steps.iter().map(|step| step.is_constructible).collect::<Vec<_>>(),
        [true, true, false]
    );
    assert_eq!((steps[2].bars.join(" "), steps[2].uses.len()), ("ad be cf".to_owned(), 2));
    assert!(
        steps[0].text.starts_with("Draw ab, and find c where the circles"),
        "{}",
        steps[0].text
    );
    assert!(summary.contains("2 places"));
}

#[test]
fn an_angle_in_place_of_a_bar_lets_k33_be_built_step_by_step() {
    let mut figure = framework(&TWISTED, K33);
    assert_eq!(construction(&figure).steps.len(), 1);
    figure.delete(&["cf"]);
    figure.add_angle(Angle::new(("a", "d"), ("a", "e"))).unwrap();
    let steps = construction(&figure).steps;
    assert!(steps.len() == 4 && steps.iter().all(|step| step.is_constructible));
}
