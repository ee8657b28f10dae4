//! Table 1, the further steps, and constructions that are wrong.

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_compass::{Construction, Figure, Step, View, evaluate};
use trammel_geometry::{Context, Point2, Severity, Shape, Value, Values, heading};

use crate::sheet::*;

const LENS: &str = r#""A": Free(0, 0), "B": Free(0, 8), "R": Free(5, 0), "S": Free(5, 8),
    "c": Circle("A", "R"), "d": Circle("B", "S"), "l": Line("B", "A"),
    "right": Meet("c", "d"), "left": Meet("d", "c"), "first": Meet("c", "l"), "second": Meet("l", "c"),
    "chord": Line("left", "right"), "middle": Meet("chord", "l")"#;

#[test]
fn the_order_of_the_arguments_picks_the_branch() {
    let evaluation = run(&parse(LENS));
    let wanted =
        [("right", 3.0, 4.0), ("left", -3.0, 4.0), ("first", 0.0, 5.0), ("second", 0.0, -5.0)];
    for (name, x, y) in wanted {
        assert_near(evaluation.point(name), p(x, y), 1e-14);
    }
}

#[test]
fn dependants_vanish_with_a_meet_and_come_back_with_it() {
    let (mut construction, context) = (parse(LENS), Context::new(&()));
    let before = run(&construction);
    construction.move_point("R", p(1.0, 0.0), &before).unwrap();
    let apart = before.updated(&construction, &context);
    assert_eq!((apart.point("right"), apart.point("middle")), (None, None));
    assert!(apart.diagnostics().iter().all(|note| note.severity == Severity::Note));
    assert_eq!(apart.diagnostics()[0].text, "right is undefined: c and d do not cross");
    construction.move_point("R", p(5.0, 0.0), &apart).unwrap();
    assert_near(apart.updated(&construction, &context).point("middle"), p(0.0, 4.0), 1e-14);
}

#[test]
fn a_move_recomputes_only_what_depends_on_it() {
    let mut construction = parse(LENS);
    let before = run(&construction);
    construction.move_point("S", p(6.0, 8.0), &before).unwrap();
    let after = before.updated(&construction, &Context::new(&()));
    assert_eq!(after.recomputed(), ["S", "d", "right", "left", "chord", "middle"].len());
    assert_eq!(after.values(), run(&construction).values());
}

#[test]
fn a_segment_meets_only_between_its_ends() {
    let evaluation = run(&parse(
        r#""A": Free(0, 0), "B": Free(3, 0), "R": Free(0, 2), "s": Segment("A", "B"), "c": Circle("A", "R"),
        "behind": Meet("c", "s"), "within": Meet("s", "c"), "past": On("s", 7)"#,
    ));
    assert_eq!(evaluation.point("behind"), None);
    assert_eq!(evaluation.point("within"), Some(p(2.0, 0.0)));
    assert_eq!(evaluation.point("past"), Some(p(3.0, 0.0)));
}

#[test]
fn points_come_from_formulas_and_other_sheets_and_measurements_are_published() {
    let construction = parse(
        r#""d": Distance("A", "B"), "A": At("2 * w", "0"), "B": Ref("plate.c"), "O": Free(0, 0),
        "t": Angle("B", "O", "A")"#,
    );
    let mut names = Values::from([
        ("w".to_owned(), Value::Number(1.5)),
        ("plate.c".to_owned(), Value::Point(p(0.0, 4.0))),
    ]);
    let evaluation = evaluate(&construction, &Context::new(&names));
    assert_eq!(evaluation.values()["d"], Value::Number(5.0));
    assert_eq!(evaluation.figure("t"), Some(Figure::Number(270.0)));
    names["w"] = Value::Number(0.0);
    assert_eq!(
        evaluation.updated(&construction, &Context::new(&names)).values()["d"],
        Value::Number(4.0)
    );
}

fn locus(steps: &str) -> Vec<Vec<Point2>> {
    let Value::Shapes(shapes) = &run(&parse(steps)).values()["path"] else { panic!("no locus") };
    let points = |shape: &Shape| match shape {
        Shape::Polyline(points) => points.clone(),
        other => panic!("{other:?}"),
    };
    shapes.iter().map(points).collect()
}

/// The points equally far from a focus at (`focus`, 0) and from a circle of radius 10 about O.
fn conic(focus: f64) -> Vec<Vec<Point2>> {
    locus(&format!(
        r#""O": Free(0, 0), "R": Free(10, 0), "G": Free({focus}, 0), "rim": Circle("O", "R"), "D": On("rim", 50),
        "c": Circle("D", "G"), "d": Circle("G", "D"), "U": Meet("c", "d"), "V": Meet("d", "c"),
        "fold": Line("U", "V"), "ray": Line("O", "D"), "P": Meet("fold", "ray"), "path": Locus("P", "D")"#
    ))
}

#[test]
fn the_locus_of_an_ellipse_is_closed_and_has_its_area() {
    let runs = conic(6.0);
    assert_eq!((runs.len(), runs[0].first()), (1, runs[0].last()));
    let area: f64 = runs[0].windows(2).map(|two| two[0].coords.perp(&two[1].coords) / 2.0).sum();
    assert!((area / (std::f64::consts::PI * 5.0 * 4.0) - 1.0).abs() < 2e-4, "{area}");
}

#[test]
fn the_locus_of_a_hyperbola_is_not_joined_across_its_poles() {
    let runs = conic(16.0);
    let excess = |point: &Point2| point.coords.norm() - (point - p(16.0, 0.0)).norm();
    assert_eq!(runs.len(), 3, "the driver starts in the middle of one branch");
    for run in runs {
        assert!(
            run.iter().all(|point| (excess(point) - 10_f64.copysign(excess(&run[0]))).abs() < 1e-6)
        );
    }
}

#[test]
fn a_locus_runs_to_where_its_point_ceases() {
    // The upper half of the unit circle, over a driver on the x axis.
    let runs = locus(
        r#""O": Free(0, 0), "I": Free(1, 0), "L": Free(-3.3, 0), "x": Line("L", "I"), "D": On("x", 0.7),
        "k": Circle("D", "L"), "E": On("k", -90), "up": Line("D", "E"), "rim": Circle("O", "I"),
        "P": Meet("up", "rim"), "path": Locus("P", "D")"#,
    );
    assert_eq!(runs.len(), 1);
    assert_near(runs[0].first().copied(), p(-1.0, 0.0), 1e-4);
    assert_near(runs[0].last().copied(), p(1.0, 0.0), 1e-4);
}

#[test]
fn a_wrong_step_is_named_and_harms_nothing_else() {
    for (step, words) in [
        (r#"Line("centr", "B")"#, "did you mean `centre`?"),
        (r#"Meet("centre", "B")"#, "`centre` is a point, but a line or circle is needed"),
        (r#"Fix([("B", "X")])"#, "made from itself"),
        (r#"Free(NaN, 0)"#, "not a finite number"),
        (r#"At("width", "0")"#, "`width` is not defined"),
        (r#"Locus("centre", "B")"#, "cannot drive a locus"),
    ] {
        let evaluation =
            run(&parse(&format!(r#""centre": Free(1, 2), "B": Free(3, 4), "X": {step}"#)));
        let error = &evaluation.diagnostics()[0];
        assert!(
            error.is_error() && error.text.contains(words) && error.subjects == ["X"],
            "{error}"
        );
        assert_eq!((evaluation.figure("X"), evaluation.point("B")), (None, Some(p(3.0, 4.0))));
    }
}

#[test]
fn a_long_chain_written_backwards_needs_no_deep_stack() {
    let mut construction = parse(r#""O": Free(0, 0), "p0": Free(1, 0)"#);
    for link in (1..=36_000).rev() {
        construction.steps.insert(format!("p{link}"), Step::On(format!("c{link}"), 0.0025));
        construction
            .steps
            .insert(format!("c{link}"), Step::Circle("O".into(), format!("p{}", link - 1)));
    }
    assert_near(run(&construction).point("p36000"), p(0.0, 1.0), 1e-10);
    construction.delete(&["p0"]);
    assert_eq!(construction.steps.len(), 1);
}

fn any_step() -> impl Strategy<Value = Step> {
    let name = || (0..12).prop_map(|index| format!("s{index}"));
    let number = || prop_oneof![(-2..3).prop_map(f64::from), -9.0..9.0, Just(1e300), Just(1e-300)];
    let pairs = || prop::collection::vec((name(), name()), 0..3);
    prop_oneof![
        4 => (number(), number()).prop_map(|(x, y)| Step::Free(x, y)),
        3 => (name(), number()).prop_map(|(curve, along)| Step::On(curve, along)),
        2 => (name(), name()).prop_map(|(a, b)| Step::Line(a, b)),
        1 => (name(), name()).prop_map(|(a, b)| Step::Segment(a, b)),
        2 => (name(), name()).prop_map(|(a, b)| Step::Circle(a, b)),
        3 => (name(), name()).prop_map(|(a, b)| Step::Meet(a, b)),
        1 => (name(), name()).prop_map(|(a, b)| Step::Locus(a, b)),
        1 => (name(), name(), name()).prop_map(|(a, b, c)| Step::Angle(a, b, c)),
        3 => pairs().prop_map(Step::Fix),
        1 => pairs().prop_map(|pairs| Step::Repeat(pairs, "3".into())),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), cases: 200, ..Default::default() })]

    #[test]
    fn tangency_is_not_lost_to_rounding(angle in 0.0..6.3, near in 0.1..9.0, far in 0.1..9.0, x in -50.0..50.0) {
        let mut sheet = Sheet::new();
        let places = [0.0, near, near + far].map(|along| p(x, 3.0) + heading(angle) * along);
        let [a, touch, b] = places.map(|place| sheet.free(place.x, place.y));
        let (c, d, radius) = (sheet.circle(&a, &touch), sheet.circle(&b, &touch), sheet.line(&a, &touch));
        let tangent = sheet.tool(trammel_compass::Tool::Perpendicular, &[&radius, &touch]);
        let meets = [sheet.meet(&c, &d), sheet.meet(&d, &c), sheet.meet(&tangent, &c), sheet.meet(&c, &tangent)];
        let evaluation = run(&sheet.0);
        for name in meets {
            assert_near(evaluation.point(&name), places[1], 1e-10);
        }
    }

    /// Steps are drawn at random until each is valid, and then two are drawn with no such care.
    #[test]
    fn a_small_circle_touches_curves_that_come_from_afar(angle in 0.0..6.3, exponent in 1.0..6.0) {
        let (far, way) = (10_f64.powf(exponent), heading(angle));
        let mut sheet = Sheet::new();
        let along = way + heading(angle + std::f64::consts::FRAC_PI_2) * far;
        let [touch, centre, afar] = [way, way * far, along].map(|at| sheet.free(at.x, at.y));
        let small = sheet.circle("O", &touch);
        let curves = [sheet.circle(&centre, &touch), sheet.line(&afar, &touch)];
        let meets = curves.map(|curve| sheet.meet(&curve, &small));
        for meet in meets {
            assert_near(run(&sheet.0).point(&meet), way.into(), 1e-14 * far);
        }
    }

    #[test]
    fn any_construction_has_a_finite_outcome_that_updating_agrees_with(
        steps in prop::collection::vec(any_step(), 300), wild in [any_step(), any_step()], x in -9.0..9.0,
    ) {
        let mut construction = Construction::default();
        for step in steps {
            let is_spare = matches!(step, Step::Free(..)) && construction.steps.len() >= 3;
            if construction.steps.len() < 10 && !is_spare && construction.check(&step).is_ok() {
                construction.steps.insert(format!("s{}", construction.steps.len()), step);
            }
        }
        construction.steps.extend(["s10", "s11"].map(String::from).into_iter().zip(wild));
        let before = run(&construction);
        construction.move_point("s0", p(x, 1.0), &before).unwrap();
        let (updated, fresh) = (before.updated(&construction, &Context::new(&())), run(&construction));
        prop_assert_eq!(updated.values(), fresh.values());
        prop_assert_eq!(updated.diagnostics(), fresh.diagnostics());
        prop_assert!(fresh.points().flat_map(|(_, point)| point).all(|point| point.iter().all(|v| v.is_finite())));
        prop_assert!(!fresh.drawing(&View::default()).is_empty());
        prop_assert_eq!(fresh.diagram(None, true).nodes.len(), construction.steps.len());
    }
}
