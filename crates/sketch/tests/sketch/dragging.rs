//! A drag is a wish.

use trammel_rigidity::SpecialKind;
use trammel_sketch::{Curve, Drag, DragMode, Sketch};

use crate::fixtures::*;

/// The sketch after a drag along a path, at each frame of which it is solved.
#[track_caller]
fn dragged(sketch: &Sketch, names: &[&str], path: &[(f64, f64)]) -> Sketch {
    let mut drag = Drag::begin(&solved(sketch), names, p(path[0].0, path[0].1), DragMode::Move);
    for &(x, y) in path {
        let frame = drag.to(p(x, y));
        assert_eq!(solved(frame).sketch, *frame);
    }
    drag.sketch().clone()
}

#[test]
fn a_free_corner_follows_the_cursor() {
    let sketch = dragged(&rectangle(), &["c"], &[(60.0, 40.0), (75.0, 10.0)]);
    assert_at(&sketch, "c", 75.0, 10.0);
    assert_at(&sketch, "d", 0.0, 10.0);
}

#[test]
fn a_side_moves_only_as_it_can() {
    let sketch =
        dragged(&with(rectangle(), "w Distance a b 60"), &["cd"], &[(30.0, 40.0), (45.0, 52.0)]);
    assert_at(&sketch, "c", 60.0, 52.0);
}

#[test]
fn a_determined_point_stays() {
    assert_eq!(dragged(&triangle(), &["c"], &[(26.0, 14.0), (0.0, 90.0)]), triangle());
}

#[test]
fn an_arm_stops_at_its_reach_and_comes_back() {
    let arm = sketch("a 0 0; b 3 4; c 6 0; f Fix a; j Distance a b 5; k Distance b c 5");
    let stretched = dragged(&arm, &["c"], &[(6.0, 0.0), (30.0, 40.0)]);
    assert!((stretched.points["c"] - p(6.0, 8.0)).norm() < 1e-3, "{}", stretched.points["c"]);
    assert_at(&dragged(&arm, &["c"], &[(6.0, 0.0), (30.0, 40.0), (2.0, 5.0)]), "c", 2.0, 5.0);
}

#[test]
fn a_rim_sets_a_free_radius_and_otherwise_moves_the_circle() {
    let circle = sketch("m 1 1; o Circle m 2");
    let path = [(3.0, 1.0), (4.0, 5.0)];
    assert_eq!(dragged(&circle, &["o"], &path).curves["o"], Curve::Circle("m".into(), 5.0));
    assert_at(&dragged(&with(circle, "r Radius o 2"), &["o"], &path), "m", 2.0, 5.0);
}

#[test]
fn several_things_move_together() {
    let mut loose = with(triangle(), "z 70 70");
    loose.delete(&["k1"]);
    let sketch = dragged(&loose, &["ab", "z"], &[(0.0, 0.0), (5.0, -7.0)]);
    assert_at(&sketch, "b", 45.0, -7.0);
    assert_at(&sketch, "z", 75.0, 63.0);
}

#[test]
fn a_rounded_corner_is_not_turned_inside_out() {
    let mut rounded = rectangle();
    rounded.fillet(&["c"], "10", &()).unwrap();
    let sketch = dragged(&rounded, &["cd"], &[(30.0, 40.0), (30.0, -50.0), (30.0, -60.0)]);
    assert!((10.0..11.0).contains(&sketch.points["d"].y), "{}", sketch.points["d"]);
}

#[test]
fn reshaping_can_flatten_a_dimensioned_triangle() {
    let mut drag = Drag::begin(&solved(&triangle()), &["c"], p(26.0, 14.0), DragMode::Reshape);
    let flat = drag.to(drag.snap(p(17.0, 0.4), 1.0));
    assert_eq!(flat.constraints["right"].formula().unwrap(), "23");
    assert_eq!(solved(flat).diagnosis.special[0].reason.kind, SpecialKind::Collinear);
}
