//! Freedoms, redundancy, conflicts and special positions.

use trammel_geometry::{Context, Job, Severity};
use trammel_rigidity::SpecialKind;
use trammel_sketch::{Animation, Evaluation};

use crate::fixtures::*;

fn redundant(evaluation: &Evaluation) -> Vec<String> {
    evaluation.diagnosis.redundant.iter().map(|set| set.constraints.join(" ")).collect()
}

fn conflicts(evaluation: &Evaluation) -> Vec<String> {
    evaluation.diagnosis.conflicts.iter().map(|set| set.constraints.join(" ")).collect()
}

#[test]
fn what_can_move_is_free() {
    let evaluation = solved(&with(rectangle(), "w Distance a b 60; hole Circle a 3"));
    let free: Vec<_> = evaluation.diagnosis.free.iter().collect();
    assert_eq!(free, ["c", "d", "bc", "cd", "da", "hole"]);
    let motions = evaluation.motions(10);
    assert_eq!((motions.len(), motions[0].points.len(), motions[1].radii.len()), (2, 2, 1));
}

#[test]
fn an_animation_keeps_the_constraints() {
    let linkage = with(bars("a 0 0; b 1 3; c 6 4; d 7 0", "ab bc cd"), "f Fix a; g Fix d");
    let evaluation = solved(&linkage);
    let mut animation = Animation::new(&evaluation, &evaluation.motions(5)[0]);
    for phase in [-1.0, 0.5, 1.0] {
        let frame = animation.at(phase);
        assert!((frame.points["b"] - p(1.0, 3.0)).norm() > 0.1);
        assert_near(distance(frame, "b", "c"), 26_f64.sqrt());
    }
}

#[test]
fn a_loose_body_has_three_motions() {
    assert_eq!(solved(&bars("a 0 0; b 4 0; c 1 3", "ab bc ca")).motions(9).len(), 3);
}

#[test]
fn each_dependency_is_its_own_minimal_set() {
    let points = "a 0 0; b 5 1; c 2 6; d 7 7; e 12 5; f 13 11; g 8 14";
    let evaluation = solved(&bars(points, "ab ac ad bc bd cd de df dg ef eg fg"));
    assert_eq!(redundant(&evaluation), ["ab ac ad bc bd cd", "de df dg ef eg fg"]);
    assert!(evaluation.diagnostics.iter().all(|message| message.severity == Severity::Note));
    assert_eq!(evaluation.diagnosis.special, []);

    let mut sketch = evaluation.sketch;
    for set in evaluation.diagnosis.redundant {
        sketch.toggle_reference(&set.dimension.unwrap()).unwrap();
    }
    assert_eq!(clean_freedoms(&sketch), 4);
}

#[test]
fn redundant_dimensions_can_change_together() {
    let mut sketch =
        with(rectangle(), "w Distance a b 60; h Distance b c 40; k Distance a c sqrt(w^2+h^2)");
    sketch = edited(&sketch, "w", 9.0);
    assert_at(&sketch, "c", 9.0, 40.0);
    assert_eq!(run(&sketch).diagnosis.redundant.len(), 1);
}

#[test]
fn symmetry_on_a_rectangle_just_works() {
    let axis = "m 25 -9; n 27 50; mn Line m n; v Vertical mn; s Symmetric a b mn";
    let evaluation = solved(&with(rectangle(), axis));
    assert_near(evaluation.sketch.points["m"].x, evaluation.sketch.points["b"].x / 2.0);
    assert_eq!(evaluation.diagnostics, []);
    assert!(evaluation.diagnosis.redundant[0].partial);
}

#[test]
fn a_conflict_keeps_the_shape_and_gives_the_range() {
    for asked in ["70", "4", "50.001"] {
        let mut sketch = with(triangle(), "z 50 30; tail Distance c z 25");
        sketch = solved(&sketch).sketch;
        sketch.set_formula("base", asked).unwrap();
        let evaluation = run(&sketch);
        assert_eq!(evaluation.sketch, sketch);
        assert_eq!(conflicts(&evaluation), ["base left right"]);
        let blame = evaluation.diagnosis.conflicts[0].blame.as_ref().unwrap();
        assert_eq!((blame.dimension.as_str(), &blame.range), ("base", &(10.0..=50.0)));
        assert!(evaluation.diagnostics[0].text.ends_with("from 10 to 50"));
    }
}

#[test]
fn a_value_that_only_another_branch_can_meet_is_a_conflict() {
    // f is 5 below the rail, and would be in reach of the bar from o if it were 5 above.
    let hung = sketch(
        "e 0 0; f -12 -5; o -12 -10; p 12 -5; fix Fix e; pin Fix o; arm Distance e f 13;
         x HorizontalDistance f e 12; bar Distance o p sqrt(601); r Distance f p 24",
    );
    let mut asked = solved(&hung).sketch;
    asked.set_formula("r", "10").unwrap();
    let blame = run(&asked).diagnosis.conflicts.remove(0).blame.unwrap();
    assert!((blame.range.start() - (601_f64.sqrt() - 5.0)).abs() < 1e-3, "{blame:?}");
    assert!((blame.range.end() - (601_f64.sqrt() + 5.0)).abs() < 1e-3, "{blame:?}");
}

#[test]
fn conflicts_of_every_sort_are_minimal() {
    for (rows, sets, ending) in [
        ("w Distance a b 60; v Distance a b 61", &["w v"][..], "the others make it 60"),
        ("v Vertical ab", &["k1 v"], "cannot both hold; that would shrink ab to nothing"),
        ("v Parallel ab bc", &["k1 k2 v"], "to nothing"),
        ("f Fix c; w Distance a c 50", &["origin f w"], "the others make it 72.111"),
        ("w Distance a b 60; k Distance a c 30", &["k1 k2 w k"], "at least 60"),
        (
            "w Distance a b 60; h Distance b c 40; v Distance a b 70; g Distance b c 41",
            &["w v", "h g"],
            "the others make it 60",
        ),
    ] {
        let evaluation = run(&with(rectangle(), rows));
        assert_eq!(conflicts(&evaluation), sets, "{rows}");
        assert!(evaluation.diagnostics[0].text.ends_with(ending), "{:?}", evaluation.diagnostics);
        assert_eq!(redundant(&evaluation), [""; 0], "{rows}");
    }
}

#[test]
fn a_triangle_with_two_right_angles_is_not_solved_by_collapsing() {
    let loose = "a 0 0; b 8 0; c 0 6; ab Line a b; bc Line b c; ca Line c a";
    let evaluation =
        run(&sketch(&format!("{loose}; j Perpendicular ab ca; k Perpendicular ab bc")));
    assert_eq!(conflicts(&evaluation), ["j k"], "{:?}", evaluation.diagnostics);
}

#[test]
fn a_diagonal_as_long_as_a_side_is_not_solved_at_infinity() {
    let asked = with(rectangle(), "ac Line a c; h Distance b c 40; e Equal ab ac");
    let evaluation = run(&asked);
    let [error] = &evaluation.diagnostics[..] else { panic!("{:?}", evaluation.diagnostics) };
    assert!(
        error.is_error() && error.text.starts_with("not converged: no position was found for e,")
    );
    assert_eq!((conflicts(&evaluation), &evaluation.sketch), (vec![], &asked));
}

#[test]
fn fillets_that_just_overlap_are_not_turned_inside_out() {
    let mut sketch = with(rectangle(), "w Distance a b 60; h Distance b c 40");
    let added = sketch.fillet(&["b", "c"], "5", &()).unwrap();
    let radius = added.constraints.iter().find(|name| sketch.measure(name).is_some()).unwrap();
    for asked in ["20.002", "20.3", "33"] {
        sketch.set_formula(radius, asked).unwrap();
        let conflict = run(&sketch).diagnosis.conflicts.remove(0);
        assert_eq!(conflict.blame.unwrap().range, 0.0..=20.0, "{asked}");
        assert!(conflict.constraints.contains(&"h".to_owned()), "{:?}", conflict.constraints);
    }
}

#[test]
fn a_fillet_that_outgrows_its_side_is_a_conflict() {
    let mut sketch = with(rectangle(), "w Distance a b 60; h Distance b c 40");
    let added = sketch.fillet(&["c"], "5", &()).unwrap();
    sketch.set_formula(added.constraints.last().unwrap(), "45").unwrap();
    let evaluation = run(&sketch);
    let blame = evaluation.diagnosis.conflicts[0].blame.as_ref().unwrap();
    assert_eq!(blame.range, 0.0..=40.0);
}

#[test]
fn a_flattened_triangle_is_special_and_moves_sideways() {
    for (scale, shift) in [(1.0, 0.0), (1e-3, 0.0), (1e6, 0.0), (1.0, 1e4)] {
        let mut sketch = triangle();
        sketch
            .points
            .values_mut()
            .for_each(|point| *point = p(point.x * scale + shift, point.y * scale + shift));
        sketch.set_formula("left", &format!("30 * {scale}")).unwrap();
        sketch.set_formula("right", &format!("20 * {scale}")).unwrap();
        let diagnosis = run(&edited(&sketch, "base", 50.0 * scale)).diagnosis;
        assert_eq!((diagnosis.freedoms, diagnosis.generic_freedoms), (1, 0));
        assert_eq!(diagnosis.redundant, []);
        let [special] = &diagnosis.special[..] else { panic!("{diagnosis:?}") };
        assert_eq!((special.reason.kind, special.is_real), (SpecialKind::Collinear, false));
        assert_eq!(special.reason.points, ["a", "b", "c"]);
        let (_, velocity) = special.motion.points.iter().find(|(name, _)| name == "c").unwrap();
        assert!(velocity.x.abs() < 1e-4 && velocity.y.abs() > 0.999);
    }
}

#[test]
fn special_positions_are_named() {
    let prism = "ab bc ca de ef fd ad be cf";
    let inner = "a 0 1; b -1 -1; c 2 -1";
    for (sketch, kind) in [
        (bars(&format!("{inner}; d 0 5; e -3 -3; f 8 -4"), prism), SpecialKind::Concurrent),
        (bars(&format!("{inner}; d 5 2; e 9 1; f 17 2"), prism), SpecialKind::Parallel),
        (
            bars(
                "a 13 0; b -5 12; c 0 -13; d 12 5; e -12 -5; f 5 -12",
                "ad ae af bd be bf cd ce cf",
            ),
            SpecialKind::Conic,
        ),
        (with(bars("a 0 0; b 9 3; c 3 1", "ac bc"), "f Fix a; g Fix b"), SpecialKind::Collinear),
        (
            sketch(
                "a 0 3; b 0 0; c 9 0; d -4 0; l Line c d; f Fix l; g Fix a; j On b l; k Distance a b 3",
            ),
            SpecialKind::Other,
        ),
    ] {
        let diagnosis = solved(&sketch).diagnosis;
        assert_eq!(diagnosis.freedoms, diagnosis.generic_freedoms + 1);
        assert_eq!(diagnosis.special.iter().map(|s| s.reason.kind).collect::<Vec<_>>(), [kind]);
    }
}

#[test]
fn the_gauge_follows_the_angle_between_two_bars() {
    // Bars at ±t to the base leave the apex uncertain by 1 / (√2 sin t) upward.
    let job = Job::default();
    let roof = solved(&with(bars("a -12 0; b 12 0; c 0 5", "ac bc"), "f Fix a; g Fix b"));
    let gauge = roof.gauge(&job).unwrap().unwrap();
    assert_eq!(gauge.joint, "c");
    assert_near(gauge.amplification().unwrap(), 13.0 / 5.0 / 2_f64.sqrt());
    let ellipse = roof.error_ellipses(&job).unwrap().pop().unwrap();
    assert_near(ellipse.axes[1].norm(), 13.0 / 12.0 / 2_f64.sqrt());
}

#[test]
fn a_sweep_dips_where_the_triangle_is_flat() {
    let readings = solved(&triangle()).sweep("base", 0.0..=60.0, 13, &Job::default()).unwrap();
    let steady: Vec<_> =
        readings.iter().map(|(value, gauge)| (*value, gauge.steadiness > 0.0)).collect();
    assert_eq!(
        (steady.len(), steady[0], steady[4], steady[8]),
        (9, (10.0, false), (30.0, true), (50.0, false))
    );
}

#[test]
fn advice_trades_a_distance_of_a_flat_triangle_for_an_angle() {
    let mut sketch = edited(&triangle(), "base", 50.0);
    sketch.points["c"].y = 0.0;
    let framework = trammel_rigidity::evaluate(&sketch.framework().unwrap(), &Context::new(&()));
    sketch.follow(&framework.advice(&Job::default()).unwrap()[0]).unwrap();
    assert_eq!(clean_freedoms(&sketch), 0);
}

#[test]
fn a_sketch_of_distances_is_a_framework() {
    let framework = triangle().framework().unwrap();
    assert_eq!(framework.bars.keys().collect::<Vec<_>>(), ["base", "left", "right"]);
    assert_eq!(trammel_rigidity::evaluate(&framework, &Context::new(&())).freedoms, 3);
    assert_eq!(with(triangle(), "m 20 0; k Midpoint m ab").framework(), None);
}
