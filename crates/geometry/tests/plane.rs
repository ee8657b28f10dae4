//! Joins and meets, against their definitions.

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_geometry::{Arc, Circle, Line, Point2, Rect, Segment, Shape, Tolerance};

const TOLERANCE: Tolerance = Tolerance(1e-12);

fn p(x: f64, y: f64) -> Point2 {
    Point2::new(x, y)
}

fn points() -> impl Strategy<Value = Point2> {
    (-100.0..100.0, -100.0..100.0).prop_map(|(x, y)| p(x, y))
}

#[test]
fn the_left_of_a_line_is_positive() {
    let line = Line::through(p(0.0, 1.0), p(5.0, 1.0)).unwrap();
    assert_eq!(line.signed_distance(p(2.0, 4.0)), 3.0);
    assert_eq!(line.reflect(p(2.0, 4.0)), p(2.0, -2.0));
    assert_eq!(Line::through(p(1.0, 1.0), p(1.0, 1.0)), None);
}

#[test]
fn a_common_chord_starts_on_the_right() {
    let chord = Circle::new(p(0.0, 0.0), 5.0).meet(Circle::new(p(8.0, 0.0), 5.0), TOLERANCE);
    assert_eq!(chord, Some(Segment::new(p(4.0, -3.0), p(4.0, 3.0))));
}

#[test]
fn crossings_stay_within_segments_and_arcs() {
    let upper_half = Shape::Arc(Arc::between(p(0.0, 0.0), p(5.0, 0.0), p(-5.0, 0.0)));
    let upright = |top| Shape::Segment(Segment::new(p(3.0, -9.0), p(3.0, top)));
    assert_eq!(upper_half.crossings(&upright(9.0), TOLERANCE), [p(3.0, 4.0)]);
    assert_eq!(upper_half.crossings(&upright(3.0), TOLERANCE), []);
}

#[test]
fn a_rectangle_clips_what_passes_through_it() {
    let square = Rect::spanning(p(0.0, 0.0), p(2.0, 2.0));
    let clipped = square.clip(Segment::new(p(-2.0, 1.0), p(6.0, 1.0)));
    assert_eq!(clipped, Some(Segment::new(p(0.0, 1.0), p(2.0, 1.0))));
    assert_eq!(square.clip(Segment::new(p(-2.0, 3.0), p(6.0, 3.0))), None);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn two_joins_meet_at_their_common_point(a in points(), b in points(), c in points()) {
        prop_assume!((b - a).perp(&(c - a)).abs() > 1.0);
        let meet = Line::through(a, b).unwrap().meet(Line::through(c, a).unwrap(), TOLERANCE).unwrap();
        prop_assert!((meet - a).norm() < 1e-8);
    }

    #[test]
    fn a_circle_through_three_points_passes_them(a in points(), b in points(), c in points()) {
        prop_assume!((b - a).perp(&(c - a)).abs() > 1.0);
        let circle = Circle::through(a, b, c, TOLERANCE).unwrap();
        for point in [a, b, c] {
            prop_assert!((circle.project(point) - point).norm() < 1e-7);
        }
    }

    #[test]
    fn rounding_does_not_lose_a_tangency(a in points(), b in points(), share in 0.05..0.95) {
        let touch = Segment::new(a, b).at(share);
        let circle = |centre: Point2| Circle::new(centre, (touch - centre).norm());
        let chord = circle(a).meet(circle(b), TOLERANCE).unwrap();
        prop_assert!((chord.midpoint() - touch).norm() < 1e-10);
    }
}
