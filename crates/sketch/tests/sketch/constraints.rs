//! Each constraint, from a position that does not meet it.

use std::f64::consts::{FRAC_PI_2, PI};

use trammel_geometry::{Context, Value, Values};
use trammel_sketch::{Evaluation, evaluate};

use crate::fixtures::*;

const SCENE: &str =
    "a 0 1; b 10 2; c 3 6; d 9 13; m 20 7; n 30 9; s 34 9; t 30 13; u 4 -5; v 12 -9;
    ab Line a b; cd Line c d; uv Line u v; hole Circle m 3; bend Arc n s t";

/// Measurements of the scene that owe nothing to the solver.
struct Scene(Evaluation);

impl Scene {
    fn x(&self, point: &str) -> f64 {
        self.0.sketch.points[point].x
    }

    fn y(&self, point: &str) -> f64 {
        self.0.sketch.points[point].y
    }

    fn run(&self, pair: &str) -> (f64, f64) {
        let (from, to) = pair.split_at(1);
        (self.x(to) - self.x(from), self.y(to) - self.y(from))
    }

    fn length(&self, pair: &str) -> f64 {
        self.run(pair).0.hypot(self.run(pair).1)
    }

    fn angle(&self, from: &str, to: &str) -> f64 {
        let ((x, y), (u, v)) = (self.run(from), self.run(to));
        (x * v - y * u).atan2(x * u + y * v)
    }

    /// How far a point is to the left of ab.
    fn height(&self, point: &str) -> f64 {
        let arm = format!("a{point}");
        self.length(&arm) * self.angle("ab", &arm).sin()
    }

    fn hole(&self) -> f64 {
        self.0.radii()["hole"]
    }

    fn bend_length(&self) -> f64 {
        self.length("ns") * self.angle("ns", "nt").rem_euclid(2.0 * PI)
    }
}

/// A constraint, the freedoms that it takes, and what it makes zero.
type Case = (&'static str, usize, fn(&Scene) -> f64);

const CASES: &[Case] = &[
    ("Fix a", 2, |s| s.x("a").hypot(s.y("a") - 1.0)),
    ("Fix hole", 3, |s| s.hole() - 3.0),
    ("Coincident b c", 2, |s| s.length("bc")),
    ("On c ab", 1, |s| s.height("c")),
    ("On b hole", 1, |s| s.length("mb") - s.hole()),
    ("On m bend", 1, |s| s.length("nm") - s.length("ns")),
    ("Midpoint c ab", 2, |s| {
        s.length("ac") + s.length("cb") - s.length("ab") + (s.length("ac") - s.length("cb")).abs()
    }),
    ("Horizontal ab", 1, |s| s.run("ab").1),
    ("Vertical ab", 1, |s| s.run("ab").0.abs() + (s.length("ab") - 101_f64.sqrt()).abs()),
    ("HorizontalPoints a d", 1, |s| s.run("ad").1),
    ("VerticalPoints a d", 1, |s| s.run("ad").0),
    ("Parallel ab cd", 1, |s| s.angle("ab", "cd")),
    ("Perpendicular ab cd", 1, |s| s.angle("ab", "cd") - FRAC_PI_2),
    ("Perpendicular ab hole", 1, |s| s.height("m")),
    ("Collinear ab cd", 2, |s| s.height("c").hypot(s.height("d"))),
    ("Tangent ab hole", 1, |s| s.height("m") - s.hole()),
    ("Tangent bend hole", 1, |s| s.length("mn") - s.hole() - s.length("ns")),
    ("Concentric hole bend", 2, |s| s.length("mn")),
    ("Equal ab cd", 1, |s| s.length("ab") - s.length("cd")),
    ("Equal hole bend", 1, |s| s.hole() - s.length("nt")),
    ("Equal ab bend", 1, |s| s.length("ab") - s.bend_length()),
    ("EqualDistance a c b m", 1, |s| s.length("ac") - s.length("bm")),
    ("EqualOffset c ab v ab", 1, |s| s.height("c") + s.height("v")),
    ("LengthEqualsOffset cd u ab", 1, |s| s.length("cd") + s.height("u")),
    ("EqualAngle ab cd ab uv", 1, |s| s.angle("ab", "cd") + s.angle("ab", "uv")),
    ("Symmetric c u ab", 2, |s| {
        (s.length("ac") - s.length("au")).hypot(s.length("bc") - s.length("bu"))
    }),
    ("Symmetric c u a", 2, |s| {
        (s.run("ac").0 + s.run("au").0).hypot(s.run("ac").1 + s.run("au").1)
    }),
    ("SymmetricAboutX c u", 2, |s| s.run("cu").0.hypot(s.y("c") + s.y("u"))),
    ("SymmetricAboutY c u", 2, |s| s.run("cu").1.hypot(s.x("c") + s.x("u"))),
    ("Distance a d 7", 1, |s| s.length("ad") - 7.0),
    ("Distance a d 0", 2, |s| s.length("ad")),
    ("HorizontalDistance a d -7", 1, |s| s.run("ad").0 + 7.0),
    ("VerticalDistance a d 7", 1, |s| s.run("ad").1 - 7.0),
    ("ProjectedDistance c d ab 2", 1, |s| s.length("cd") * s.angle("ab", "cd").cos() - 2.0),
    ("Offset u ab 2", 1, |s| s.height("u") + 2.0),
    ("Gap b hole 2", 1, |s| s.length("bm") - s.hole() - 2.0),
    ("Gap ab hole 2", 1, |s| s.height("m") - s.hole() - 2.0),
    ("Gap bend hole 1", 1, |s| s.length("mn") - s.hole() - s.length("ns") - 1.0),
    ("Radius bend 9", 1, |s| s.length("nt") - 9.0),
    ("Diameter hole 9", 1, |s| s.hole() - 4.5),
    ("ArcLength bend 15", 1, |s| s.bend_length() - 15.0),
    ("LengthRatio ab cd 3", 1, |s| s.length("ab") - 3.0 * s.length("cd")),
    ("LengthDifference ab bend -2", 1, |s| s.length("ab") - s.bend_length() + 2.0),
    ("Angle ab cd 150", 1, |s| s.angle("ab", "cd").to_degrees() - 150.0),
    ("Angle ab cd 180", 1, |s| s.angle("ab", "dc")),
    ("Corner cd ab 100", 1, |s| s.angle("dc", "ab").to_degrees() - 100.0),
    ("AngleAt b a c 20", 1, |s| s.angle("ab", "ac").to_degrees() - 20.0),
    ("Sweep bend 300", 1, |s| s.angle("ns", "nt").to_degrees() + 60.0),
];

#[test]
fn each_constraint_holds_and_takes_its_freedoms() {
    for (constraint, taken, error) in CASES {
        let evaluation = run(&sketch(&format!("{SCENE}; k {constraint}")));
        assert_eq!(evaluation.diagnostics, [], "{constraint}");
        assert_eq!(evaluation.diagnosis.freedoms, 20 - taken, "{constraint}");
        assert_eq!(run(&evaluation.sketch).sketch, evaluation.sketch, "{constraint}");
        let error = error(&Scene(evaluation));
        assert!(error.abs() < 1e-6, "{constraint} is out by {error}");
    }
}

#[test]
fn each_constraint_is_shown_and_described() {
    for (constraint, ..) in CASES {
        let evaluation = run(&sketch(&format!("{SCENE}; k {constraint}")));
        let drawing = evaluation.drawing(trammel_sketch::Look::EDITING);
        let is_drawn = drawing.items().iter().any(|item| item.name.as_deref() == Some("k"));
        assert!(is_drawn == evaluation.sketch.badges().is_empty(), "{constraint}");
        let constraint = &evaluation.sketch.constraints["k"];
        assert!(constraint.operands().iter().all(|name| constraint.to_string().contains(*name)));
    }
}

#[test]
fn tangency_at_a_shared_end_keeps_its_rank() {
    let arc = "m 0 5; s 0.2 0; t 5 5; a -10 1; bend Arc m s t; k Tangent line bend";
    for (join, freedoms) in [
        ("line Line a s", 6),
        ("b 0 0; line Line a b; j Coincident b s", 6),
        ("b 9 0; line Line a b; j On s line", 7),
        ("line Arc a s z; z -10 11", 7),
    ] {
        let evaluation = solved(&sketch(&format!("{arc}; {join}")));
        assert_eq!((evaluation.diagnosis.freedoms, evaluation.diagnostics), (freedoms, vec![]));
    }
}

#[test]
fn a_tied_point_follows_another_sheet() {
    let names = Values::from([("plate.c".to_owned(), Value::Point(p(-70.0, 15.0)))]);
    let mut tied = triangle();
    tied.delete(&["k1"]);
    let evaluation = evaluate(&with(tied, "t Tie a plate.c"), &Context::new(&names));
    assert_at(&evaluation.sketch, "b", -30.0, 15.0);
    assert_eq!(evaluation.diagnosis.freedoms, 0);
}

#[test]
fn a_formula_names_other_dimensions_and_then_the_project() {
    let names = Values::from([("w".to_owned(), Value::Number(90.0))]);
    let both = with(rectangle(), "h Distance b c w/3; w Distance a b w+3");
    let evaluation = evaluate(&both, &Context::new(&names));
    assert_at(&evaluation.sketch, "c", 93.0, 31.0);
    assert_eq!(evaluation.values["h"], Value::Number(31.0));
}

#[test]
fn a_reference_measures() {
    let mut sketch = with(rectangle(), "w Distance a b 30; diagonal Distance a c 1");
    sketch.toggle_reference("diagonal").unwrap();
    let Value::Number(diagonal) = solved(&sketch).values["diagonal"] else { panic!() };
    assert_near(diagonal, 50.0);
}

#[test]
fn bad_input_is_named_and_moves_nothing() {
    for (rows, words) in [
        ("k Horizontal a", "k: `a` is a point, but a line"),
        ("k Parallel ab cdd", "did you mean `cd`"),
        ("k Tangent ab cd", "a circle or an arc"),
        ("l Line a z", "l: `z` is not defined"),
        ("k Distance a b -3", "cannot be negative"),
        ("k Distance a b 1e300", "at most"),
        ("k Distance a b width", "k: `width` is not defined"),
        ("k Distance a b j; j Distance b c 2*k", "k and j depend on each other"),
        ("o Circle a 0", "more than 0"),
        ("z inf 0", "z: coordinates"),
        ("k Tie c nowhere.c", "not defined"),
    ] {
        let bad = with(rectangle(), rows);
        let evaluation = run(&bad);
        let errors: Vec<_> = evaluation.diagnostics.iter().filter(|d| d.is_error()).collect();
        assert!(errors.len() == 1 && errors[0].text.contains(words), "{rows}: {errors:?}");
        assert_eq!(evaluation.sketch, bad);
    }
}
