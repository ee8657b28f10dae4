//! The everyday tools, against their formulas.

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_compass::{Construction, Figure, Step, StepError, Tool};
use trammel_geometry::{Circle, Line, Point2, Shape, Vector2, angle_of, heading};

use crate::sheet::*;

/// What a tool makes of the points `A`, `B` and `C`, the line `l` and the segment `s` from A to B.
fn made(points: [Point2; 3], tool: Tool, inputs: &[&str]) -> Figure {
    let mut construction = parse(r#""l": Line("A", "B"), "s": Segment("A", "B")"#);
    for (name, point) in ["A", "B", "C"].into_iter().zip(points) {
        construction.steps.insert(name.into(), Step::Free(point.x, point.y));
    }
    let name = construction.apply(tool, inputs).unwrap();
    run(&construction).figure(&name).unwrap_or_else(|| panic!("{tool:?} fails on {points:?}"))
}

#[track_caller]
fn assert_line(figure: Figure, through: Point2, direction: Vector2) {
    let Figure::Line(line) = figure else { panic!("{figure:?}") };
    assert!(
        line.signed_distance(through).abs() < 1e-10
            && (line.direction() - direction).norm() < 1e-10
    );
}

/// Points of a coarse grid, which are often collinear, square or the same.
fn grid() -> impl Strategy<Value = Point2> {
    (-2..3, -2..3).prop_map(|(x, y)| p(f64::from(x), f64::from(y)))
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), cases: 500, ..Default::default() })]

    #[test]
    fn tools_hold_in_special_positions_and_on_either_side(points in [grid(), grid(), grid()]) {
        let [a, b, c] = points;
        let Some(line) = Line::through(a, b) else { return Ok(()) };
        let middle = a + (b - a) / 2.0;
        assert_near(made(points, Tool::Midpoint, &["A", "B"]).point(), middle, 1e-13);
        assert_near(made(points, Tool::PointReflection, &["A", "B"]).point(), a + (a - b), 1e-13);
        assert_line(made(points, Tool::PerpendicularBisector, &["A", "B"]), middle, line.normal());
        for straight in ["l", "s"] {
            assert_line(made(points, Tool::Parallel, &[straight, "C"]), c, line.direction());
            assert_line(made(points, Tool::Perpendicular, &[straight, "C"]), c, line.normal());
            assert_near(made(points, Tool::Reflection, &[straight, "C"]).point(), line.reflect(c), 1e-11);
        }
        for (centre, place) in [("C", c), ("B", b)] {
            let Figure::Circle(circle) = made(points, Tool::Compass, &["A", "B", centre]) else { panic!() };
            prop_assert!(circle.centre == place && (circle.radius - (b - a).norm()).abs() < 1e-12);
        }
        let sweep = (angle_of(c - b) - angle_of(a - b)).rem_euclid(std::f64::consts::TAU);
        if c != b && sweep > 0.0 {
            let halfway = heading(angle_of(a - b) + sweep / 2.0);
            assert_line(made(points, Tool::AngleBisector, &["A", "B", "C"]), b, halfway);
        }
    }
}

#[test]
fn a_tool_that_is_misused_says_why_and_adds_nothing() {
    let mut construction = parse(r#""A": Free(0, 0), "B": Free(1, 0), "c": Circle("A", "B")"#);
    let before: Construction = construction.clone();
    assert_eq!(construction.apply(Tool::Midpoint, &["A", "A"]), Err(StepError::Twice("A".into())));
    assert_eq!(
        construction.apply(Tool::Parallel, &["c", "A"]),
        Err(StepError::NotStraight("c".into()))
    );
    assert_eq!(construction.apply(Tool::Compass, &["A"]), Err(StepError::WrongCount(3)));
    assert_eq!(construction, before);
}

#[test]
fn a_preview_follows_the_pointer() {
    let centre = Figure::Point(p(1.0, 1.0));
    let circle = Shape::Circle(Circle::new(p(1.0, 1.0), 5.0));
    assert_eq!(Tool::Circle.preview(&[centre], p(4.0, 5.0)), Some(circle));
    let mirror = Figure::Line(Line::through(p(0.0, 0.0), p(1.0, 1.0)).unwrap());
    let Some(Shape::Point(image)) = Tool::Reflection.preview(&[mirror], p(4.0, 1.0)) else {
        panic!()
    };
    assert_near(Some(image), p(1.0, 4.0), 1e-12);
    assert_eq!(Tool::Compass.preview(&[centre], p(4.0, 5.0)), None);
}
