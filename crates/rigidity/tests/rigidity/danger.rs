use proptest::prelude::*;
use trammel_geometry::{Job, Point2};
use trammel_rigidity::{Angle, DangerCurve, Framework};

use crate::figures::*;

fn curve(framework: &Framework, joint: &str) -> DangerCurve {
    diagnosed(framework).danger_curve(joint, &Job::default()).unwrap()
}

fn is_special_when_snapped(framework: &Framework, joint: &str) -> Option<bool> {
    let snapped = curve(framework, joint).nearest(Point2::from_slice(&framework.joints[joint]))?;
    let mut moved = framework.clone();
    moved.move_joint(joint, snapped.coords.as_slice()).unwrap();
    Some(!diagnosed(&moved).special.is_empty())
}

#[test]
fn for_k33_it_is_the_conic_through_the_other_five() {
    let mut figure = framework(&ON_ELLIPSE, K33);
    figure.move_joint("a", &[13.0, 1.0]).unwrap();
    let curve = curve(&figure, "a");
    assert_eq!(curve.degree(), 2);
    assert!((curve.nearest(Point2::new(0.0, 7.0)).unwrap() - Point2::new(0.0, 5.0)).norm() < 1e-6);
    assert!(
        (curve.nearest(Point2::new(-40.0, 0.0)).unwrap() - Point2::new(-10.0, 0.0)).norm() < 1e-6
    );
}

#[test]
fn for_a_triangle_it_is_the_opposite_side() {
    let curve = curve(&framework(&[[1., 3.], [3., 3.], [0., 9.]], "ab bc ca"), "c");
    assert_eq!(curve.formula(), "(y - 3) = 0");
}

#[test]
fn a_braced_or_a_loose_joint_has_none() {
    assert!(curve(&Dice(1).scattered(4, 2, "ab bc ca ad bd cd"), "a").is_empty());
    assert!(curve(&Dice(1).scattered(4, 2, "ab bc ca cd"), "d").is_empty());
    assert_eq!(curve(&Dice(1).scattered(5, 2, "ab bc ca ad bd cd ea eb"), "a").degree(), 1);
}

#[test]
fn a_triangle_that_hangs_on_a_redundant_part_keeps_its_line() {
    let figure = Dice(1).scattered(5, 2, "ab ea eb bc ca ad bd cd");
    assert_eq!(["e", "a", "c"].map(|joint| curve(&figure, joint).degree()), [1, 1, 0]);
}

#[test]
fn with_an_angle_it_is_where_the_circle_touches_the_arm() {
    // Two sides and an angle that is not between them fail when the angle at c is right.
    let mut figure = framework(&[[0., 0.], [8., 0.], [3., 5.]], "ab bc");
    figure.add_angle(Angle::new(("a", "b"), ("a", "c"))).unwrap();
    let mut with_a_tail = figure.clone();
    with_a_tail.joints = framework(&[[0., 0.], [8., 0.], [3., 5.], [9., 9.]], "").joints;
    for figure in [figure, with_a_tail] {
        let nearest = curve(&figure, "c").nearest(Point2::new(4.0, 6.0)).unwrap();
        assert!((nearest - Point2::new(4.0, 4.0)).norm() < 1e-6, "{nearest}");
        assert_eq!(is_special_when_snapped(&figure, "c"), Some(true));
    }
}

#[test]
fn a_joint_at_a_distance_and_a_bearing_has_only_a_lone_point() {
    let mut figure = framework(&[[0.3, 0.7], [8., 1.], [3., 5.]], "ab ac");
    figure.add_angle(Angle::new(("a", "b"), ("a", "c"))).unwrap();
    let mut with_a_tail = figure.clone();
    with_a_tail.add_joint(&[9.0, 9.0]).unwrap();
    for figure in [figure, with_a_tail] {
        assert_eq!(curve(&figure, "c").nearest(Point2::new(4.0, 6.0)), Some(Point2::new(0.3, 0.7)));
        assert_eq!(is_special_when_snapped(&figure, "c"), Some(true));
    }
}

#[test]
fn a_joint_of_a_body_or_of_a_tangle_has_one_too() {
    assert_eq!(
        is_special_when_snapped(&with_bodies(framework(&TWISTED, "ad be cf"), "abc def"), "d"),
        Some(true)
    );
    let tangle = Dice(1).scattered(60, 2, &Dice(4).isostatic(60, 100));
    assert_eq!(is_special_when_snapped(&tangle, &letter(59)), Some(true));
}

proptest! {
    #![proptest_config(seeded(150))]

    /// The pure condition has degree one less than the joint's, and its zeros are special.
    #[test]
    fn snapping_to_it_makes_the_position_special(seed: u64, joints in 3..11_usize) {
        let mut dice = Dice(seed);
        let bars = dice.isostatic(joints, 80);
        let (figure, joint) = (dice.scattered(joints, 2, &bars), letter(dice.below(joints)));
        prop_assert!(curve(&figure, &joint).degree() < bars.matches(&joint).count());
        prop_assert_eq!(is_special_when_snapped(&figure, &joint), Some(true));
    }

    #[test]
    fn with_an_angle_too(seed: u64, joints in 3..9_usize) {
        let mut dice = Dice(seed);
        let bars = dice.isostatic(joints, 80);
        let (kept, traded) = bars.trim_end().rsplit_once(' ').unwrap();
        let (from, to) = traded.split_at(1);
        let vertex = (0..joints).map(letter).find(|name| !traded.contains(name)).unwrap();
        let mut figure = dice.scattered(joints, 2, kept);
        figure.add_angle(Angle::new((vertex.as_str(), from), (vertex.as_str(), to))).unwrap();
        prop_assume!(diagnosed(&figure).freedoms == 3);
        for joint in [&vertex, from, to] {
            prop_assert_eq!(is_special_when_snapped(&figure, joint), Some(true));
        }
    }
}
