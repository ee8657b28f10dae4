use proptest::prelude::*;
use trammel_geometry::{Cancelled, Circle, Context, Job, Point2, Segment, Shape, Value, Values};
use trammel_rigidity::{Angle, EditError, Error, Framework, Verdict, evaluate};

use crate::figures::*;

fn error_of(figure: &Framework) -> String {
    let found = evaluate(figure, &Context::new(&()));
    assert!(!found.is_ok() && found.hierarchy(&Job::default()).is_err());
    found.diagnostics[0].text.clone()
}

#[test]
fn each_fault_is_named_and_the_rest_is_still_drawn() {
    let places = [[0., 0.], [3., 0.], [0., 4.]];
    assert!(
        error_of(&framework(&places, "ab az"))
            .starts_with("bar `az`: the joint `z` is not defined")
    );
    assert_eq!(error_of(&framework(&places, "aa")), "bar `aa`: it joins `a` to itself");
    assert!(
        error_of(&framework(&[vec![0., 0.], vec![1., 2., 3.]], "ab")).contains("has 3 coordinates")
    );
    assert!(error_of(&framework(&[[0., f64::NAN]], "")).contains("must be numbers"));
    assert!(error_of(&with_bodies(framework(&places, ""), "a")).contains("at least 2"));
    assert_eq!(evaluate(&framework(&places, "ab az"), &Context::new(&())).drawing.items().len(), 4);
}

#[test]
fn joints_and_dimensions_are_published() {
    let found = diagnosed(&framework(&[[0., 0.], [3., 0.], [0., 4.]], TRIANGLE));
    assert_eq!(found.values["bc"], Value::Number(5.0));
    assert_eq!(found.values["c"], Value::Point(Point2::new(0.0, 4.0)));
    assert_eq!((found.shapes.len(), found.points()["b"]), (3, [3.0, 0.0].as_slice()));
}

#[test]
fn segments_of_another_sheet_are_welded_into_bars() {
    let [a, b, c, d] = [[0., 0.], [4., 0.], [4., 3.], [0., 3.]].map(Point2::from);
    let nearly_a = Point2::new(1e-12, -1e-12);
    let shapes = [
        Shape::Polyline(vec![a, b, c, d]),
        Shape::Segment(Segment::new(d, nearly_a)),
        Shape::Segment(Segment::new(b, a)),
        Shape::Circle(Circle::new(a, 1.0)),
    ];
    let names = Values::from([
        ("survey".into(), Value::Shapes(shapes.into())),
        ("width".into(), Value::Number(1.0)),
    ]);
    let mut figure = Framework::default();
    figure.from = vec!["survey".into()];
    let found = evaluate(&figure, &Context::new(&names));
    assert_eq!(
        (found.framework.joints.len(), found.framework.bars.len(), found.verdict),
        (4, 4, Verdict::Flexible)
    );
    assert!(found.diagnostics[0].text.contains("1 shape"));
    found.advice(&Job::default()).unwrap()[0].apply(&mut figure).unwrap();
    assert_eq!(evaluate(&figure, &Context::new(&names)).verdict, Verdict::Isostatic);
    figure.from = vec!["width".into()];
    assert!(
        evaluate(&figure, &Context::new(&names)).diagnostics[0].text.contains("it is a number")
    );
}

#[test]
fn joints_follow_formulas_and_points() {
    let names = |rise| {
        Values::from([
            ("rise".into(), Value::Number(rise)),
            ("plate.b".into(), Value::Point(Point2::new(8.0, 0.0))),
        ])
    };
    let mut figure = Framework::default();
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(|at| figure.add_joint(&at).unwrap());
    for (from, to) in [(&a, &b), (&b, &c), (&c, &a)] {
        figure.add_bar(from, to).unwrap();
    }
    figure.places.insert(b, vec!["plate.b".into()]);
    figure.places.insert(c, vec!["8 / 2".into(), "rise".into()]);
    figure.rename("c", "apex").unwrap();
    let [raised, flat] = [3.0, 0.0].map(|rise| evaluate(&figure, &Context::new(&names(rise))));
    assert_eq!((&raised.values["bc"], flat.verdict), (&Value::Number(5.0), Verdict::Shaky));
    assert_eq!(figure.move_joint("apex", &[0.0, 0.0]), Err(EditError::Placed("apex".into())));
    assert!(error_of(&figure).starts_with("the place of b: `plate.b` is not defined"));
    figure.delete(&["b", "apex"]);
    assert!(figure.places.is_empty());
}

#[test]
fn renaming_follows_references_and_deleting_takes_dependants() {
    let mut figure = framework(&TWISTED, PRISM);
    let (body, face) =
        (figure.add_body(&["a", "b", "c"]).unwrap(), figure.add_face(&["a", "b", "c"]).unwrap());
    let angle = figure.add_angle(Angle::new(("a", "b"), ("d", "e"))).unwrap();
    assert_eq!(figure.rename("a", "b"), Err(EditError::Taken("b".into())));
    assert_eq!(figure.rename("a", "x.y"), Err(EditError::BadName("x.y".into())));
    assert_eq!(figure.add_bar("b", "a"), Err(EditError::Repeated("ab".into())));
    assert_eq!(figure.add_joint(&[1., 2., 3.]), Err(EditError::BadPlace(2)));
    figure.rename("a", "頂点").unwrap();
    assert_eq!(diagnosed(&figure).points().keys()[0], "頂点");
    figure.translate(&["ab", "b"], &[1.0, 0.0]).unwrap();
    assert_eq!(figure.joints["b"], [0.0, 0.0]);
    assert_eq!(figure.delete(&["頂点"]), ["頂点", "ab", "ca", "ad", &angle, &face]);
    assert_eq!(diagnosed(&figure).framework.bodies[&body], ["b", "c"]);
}

#[test]
fn every_analysis_heeds_cancellation() {
    let (figure, context) = (framework(&CONCURRENT, PRISM), Context::new(&()));
    let (found, job) = (diagnosed(&figure), &context.job);
    job.cancel();
    assert!(!evaluate(&figure, &context).is_ok());
    let errors = [
        found.pure_condition(job).err(),
        found.hierarchy(job).err(),
        found.construction(job).err(),
        found.animate(0, job).err(),
        found.danger_curve("a", job).err(),
        found.sweep("ab", None, job).err(),
        found.advice(job).err(),
    ];
    assert!(errors.into_iter().all(|error| error == Some(Error::Cancelled(Cancelled))));
}

proptest! {
    #![proptest_config(seeded(300))]

    /// Coincident joints, flat bodies and straight angles abound on so small a grid.
    #[test]
    fn degenerate_documents_give_finite_answers(seed: u64, joints in 0..8_usize, dimension in 2..4_usize, exponent in -90..90_i32) {
        let (mut dice, job) = (Dice(seed), &Job::default());
        let mut figure = framework(&dice.places(joints, dimension, 3), &dice.graph(joints, 40));
        figure.joints.values_mut().flatten().for_each(|coordinate| *coordinate *= 10_f64.powi(exponent));
        for _ in 0..dice.below(4) {
            let [a, b, c, d] = [0; 4].map(|_| letter(dice.below(joints + 1)));
            _ = match dice.below(3) {
                0 => figure.add_body(&[a, b, c]),
                1 => figure.add_face(&[a, b, c, d]),
                _ => figure.add_angle(Angle::new((&a, &b), (&c, &d))),
            };
        }
        let found = diagnosed(&figure);
        prop_assert!(found.freedoms >= found.generic_freedoms);
        prop_assert!(found.special.iter().all(|special| !special.text.contains("rounding")));
        prop_assert!(found.gauge.iter().all(|gauge| gauge.steadiness.is_finite()));
        let frames = found.animate(0, job).map_or(Vec::new(), |animation| animation.frames);
        prop_assert!(frames.iter().flatten().all(|place| place.coords.sum().is_finite()));
        for advice in found.advice(job).unwrap() {
            prop_assert!(advice.apply(&mut figure.clone()).is_ok(), "{}", advice.text);
        }
        let formula = found.danger_curve("a", job).unwrap_or_default().formula();
        prop_assert!(!formula.contains("NaN") && !formula.contains("inf"));
        let samples = found.sweep("ba", None, job).map_or(Vec::new(), |sweep| sweep.samples);
        prop_assert!(samples.as_flattened().iter().all(|number| number.is_finite()));
        prop_assert_eq!([found.hierarchy(job).is_ok(), found.construction(job).is_ok()], [figure.dimension() == 2; 2]);
        _ = (found.pure_condition(job), found.ellipse_picture(None, job), found.stress_picture(0));
    }
}
