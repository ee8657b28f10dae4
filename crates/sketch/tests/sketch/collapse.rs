//! Figures that are nearly nothing, and constraints that would make them so.

use trammel_geometry::heading;
use trammel_sketch::{Drag, DragMode, Kind, Sketch, Stroke};

use crate::fixtures::*;

#[test]
fn a_relation_that_would_flatten_a_figure_is_a_conflict() {
    for (rows, message) in [
        ("k On d bc", "k2, k3 and k cannot all hold; that would shrink cd to nothing"),
        ("k Midpoint a ab", "k cannot hold; that would shrink ab to nothing"),
        ("k Coincident c d", "k cannot hold; that would shrink cd to nothing"),
    ] {
        let asked = with(rectangle(), rows);
        let evaluation = run(&asked);
        assert_eq!(evaluation.diagnostics[0].text, format!("conflict: {message}"));
        assert_eq!(evaluation.sketch, asked);
    }
}

#[test]
fn a_mirror_line_is_not_shrunk_until_it_can_tilt() {
    let mirrored = "e -60 40; ed Line e d; m Symmetric c e da; k On b ed";
    assert!(!run(&with(rectangle(), mirrored)).is_ok());
}

#[test]
fn an_arc_is_not_made_as_short_as_its_chord_by_shrinking_both() {
    assert!(!run(&with(rectangle(), "m 30 90; bend Arc m d c; k Equal cd bend")).is_ok());
}

#[test]
fn an_arc_is_spared_if_something_else_can_give_way() {
    // The least movement would bring both ends to one place on the line.
    let arc = "m 30 20; s 6 13; t 15 0; bend Arc m s t; f Fix m; g Fix c; j On t ab; k On s ab";
    let evaluation = run(&with(rectangle(), arc));
    assert!(distance(&evaluation.sketch, "s", "t") > 1.0, "{:?}", evaluation.diagnostics);
}

#[test]
fn a_distance_of_nothing_is_met_with_a_warning() {
    let flat = solved(&with(rectangle(), "w Distance a b 0"));
    assert_eq!(flat.diagnostics[0].text, "ab and cd have no length");
    let refusal = flat.sketch.clone().constrain(Kind::LengthRatio, &["ab", "bc"]).unwrap_err();
    assert!(refusal.to_string().contains("more than 0"), "{refusal}");
}

#[test]
fn a_drag_does_not_end_in_nothing() {
    for (rows, x, y) in [("", 0.0, 20.0), ("k LengthRatio ab bc 1.5", -30.0, -20.0)] {
        let evaluation = solved(&with(rectangle(), rows));
        let mut drag = Drag::begin(&evaluation, &["c"], p(60.0, 40.0), DragMode::Move);
        let end = drag.to(p(x, y));
        assert!((1e-3..1.0).contains(&distance(end, "a", "b")), "{}", table(end));
    }
}

#[test]
fn a_sliver_is_found_again_from_a_copy_that_is_rougher_than_it_is_wide() {
    for stroke in [
        Stroke::Rectangle(free(0.0, 0.0), free(60.0, 0.004)),
        Stroke::Slot(free(0.0, 0.0), free(0.003, 0.0), p(0.0, 80.0)),
    ] {
        for seed in 0..20 {
            let mut rough = Sketch::default();
            rough.draw(&stroke).unwrap();
            for (index, point) in rough.points.values_mut().enumerate() {
                *point += heading((index * index * seed + index) as f64) * 0.01;
            }
            solved(&rough);
        }
    }
}

#[test]
fn a_special_position_is_seen_through_the_tolerance() {
    // The bar spans two rails that are as far apart as it is long, and holds to 4e-10.
    let rails = sketch(
        "a 0 0; b 60 0; c 60 26; d 0 26.00023; bc Line b c; da Line d a;
         f Fix a; g Fix b; j Vertical bc; k Vertical da; bar Distance c d 60",
    );
    let diagnosis = solved(&rails).diagnosis;
    assert_eq!((diagnosis.freedoms, diagnosis.generic_freedoms), (2, 1));
}

#[test]
fn a_radius_is_not_walked_through_nothing() {
    let rough = sketch(
        "a 0 0; b 82 0; c 82 -13.5; d 0 -13.5; g -35.4 0; h -39.3 -13.2; j -49 -2.3; e -35 48.5;
         f -20.5 24.3; n -28.6 38; ab Line a b; bc Line b c; cd Line c d; ef Line e f; ng Line n g;
         big Circle g 13.8; dot Circle h 0.3; k1 Horizontal ab; k2 Vertical bc; k3 Horizontal cd;
         k4 Fix a; k5 On g ab; k6 On h big; k7 Tangent cd dot; k8 On j big; k9 Fix j; k10 On n ef",
    );
    assert!(solved(&with(solved(&rough).sketch, "k On a ng")).radii()["dot"] > 0.0);
}
