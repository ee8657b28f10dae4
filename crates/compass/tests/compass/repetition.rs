//! The fixed-point operator: what is repeated, what is shared, and repetitions in one another.

use trammel_compass::{Status, Step, StepError, Tool, evaluate};
use trammel_geometry::{Context, Value, Values, heading};

use crate::sheet::*;

#[test]
fn the_repeated_part_lies_between_the_starts_and_the_ends() {
    let construction = parse(
        r#""O": Free(0, 0), "A": Free(4, 0), "S": Free(1, 1), "shared": Line("O", "A"),
        "c": Circle("O", "S"), "aside": Line("S", "A"), "T": Meet("shared", "c"),
        "after": Circle("T", "O"), "F": Fix([("S", "T")])"#,
    );
    assert_eq!(run(&construction).repeated_part("F"), ["c", "T"]);
}

#[test]
fn an_end_may_be_the_start_of_another_pair() {
    let mut sheet = Sheet::new();
    let (a, b) = (sheet.free(0.0, 3.0), sheet.free(6.0, 0.0));
    let middle = sheet.tool(Tool::Midpoint, &[&a, &b]);
    assert_converges(sheet.limit(&[(&a, &b), (&b, &middle)]), p(4.0, 1.0), 1e-13);
    assert_converges(sheet.limit(&[(&b, &middle), (&a, &b)]), p(4.0, 1.0), 1e-13);
    assert_eq!(sheet.limit(&[(&a, &b), (&b, &a)]).period, Some(2));
}

#[test]
fn the_midpoints_of_a_pentagon_close_in_on_its_centroid() {
    let mut sheet = Sheet::new();
    let corners =
        [(0.0, 0.0), (7.0, 1.0), (9.0, 5.0), (3.0, 9.0), (1.0, 5.0)].map(|(x, y)| sheet.free(x, y));
    let middles: Vec<_> =
        (0..5).map(|i| sheet.tool(Tool::Midpoint, &[&corners[i], &corners[(i + 1) % 5]])).collect();
    let pairs: Vec<_> = corners.iter().zip(&middles).map(|(a, b)| (&**a, &**b)).collect();
    assert_converges(sheet.limit(&pairs), p(4.0, 4.0), 1e-12);
}

#[test]
fn a_choice_that_is_not_valid_says_why() {
    let construction = trisection(p(0.0, 0.0), 1.0, 60.0);
    let why = |pairs: &[(&str, &str)]| {
        let step = Step::Fix(pairs.iter().map(|(start, end)| pair(start, end)).collect());
        construction.check(&step).unwrap_err().to_string()
    };
    assert!(why(&[]).contains("at least one pair"));
    assert!(why(&[("P", "O")]).contains("`O` is not constructed from `P`"));
    assert!(why(&[("P1", "P")]).contains("from the earlier point to the later"));
    assert!(why(&[("P", "P")]).contains("twice"));
    assert!(why(&[("P", "P1"), ("P", "Q1")]).contains("start of two pairs"));
    assert!(why(&[("P", "half")]).contains("a point is needed"));
    let inside = Step::Fix(vec![pair("Q1", "F")]);
    assert!(matches!(construction.check(&inside), Err(StepError::StartInsideInner { .. })));
}

#[test]
fn a_limit_starts_another() {
    let mut sheet = Sheet(trisection(p(0.0, 0.0), 1.0, 135.0));
    let start = sheet.step(Step::On("rim".into(), 0.0));
    let half = sheet.tool(Tool::PerpendicularBisector, &["F", &start]);
    let halfway = sheet.meet(&half, "rim");
    let quarter = sheet.tool(Tool::PerpendicularBisector, &[&halfway, &start]);
    let next = sheet.meet(&quarter, "rim");
    let limit = sheet.limit(&[(&start, &next), ("F", &halfway)]);
    assert_converges(limit, heading(15_f64.to_radians()).into(), 1e-12);
}

#[test]
fn a_fix_may_lie_in_the_repeated_part_of_another() {
    // Going a third of the way from Q to P, and then halfway to a fixed point at 140°, ends at 84°.
    let mut sheet = Sheet(trisection(p(0.0, 0.0), 1.0, 30.0));
    let far = sheet.step(Step::On("rim".into(), 140.0));
    let half = sheet.tool(Tool::PerpendicularBisector, &[&far, "F"]);
    let next = sheet.meet(&half, "rim");
    assert_converges(sheet.limit(&[("Q", &next)]), heading(84_f64.to_radians()).into(), 1e-12);
}

/// Slow spirals, each of which turns about the limit of the one before, which follows its start.
fn nested(depth: usize) -> (Sheet, String) {
    let mut sheet = Sheet::new();
    let starts: Vec<_> = (0..=depth).map(|level| sheet.free(level as f64 + 2.0, 1.0)).collect();
    let mut centre = sheet.spun(&starts[1], "O", 0.5, 0.0);
    for level in 0..depth {
        let mut next = sheet.spun(&starts[level], &centre, 0.99, 20.0);
        if level > 0 {
            let pull = sheet.line(&next, &starts[level + 1]);
            next = sheet.step(Step::On(pull, 0.001));
        }
        centre = sheet.fix(&[(&starts[level], &next)]);
    }
    (sheet, centre)
}

#[test]
fn nested_limits_end_with_their_budget() {
    let (sheet, outermost) = nested(3);
    let limit = *run(&sheet.0).limit(&outermost).unwrap();
    assert_eq!(limit.status, Status::Undecided);
    assert!(limit.to_string().contains("budget"), "{limit}");
}

#[test]
fn a_cancelled_evaluation_says_so_and_is_not_built_on() {
    let (sheet, outermost) = nested(1);
    let context = Context::new(&());
    context.job.cancel();
    let stopped = evaluate(&sheet.0, &context);
    assert!(stopped.diagnostics()[0].is_error() && stopped.point(&outermost).is_none());
    assert_near(
        stopped.updated(&sheet.0, &Context::new(&())).point(&outermost),
        p(1.5, 0.5),
        1e-12,
    );
}

#[test]
fn nesting_has_a_limit() {
    let context = Context::new(&());
    context.job.cancel();
    let evaluation = evaluate(&nested(12).0.0, &context);
    assert!(evaluation.diagnostics()[0].text.contains("8 deep"));
}

#[test]
fn a_count_may_be_a_parameter() {
    let mut construction = trisection(p(0.0, 0.0), 1.0, 128.0);
    construction.set_count("F", Some("n - 1".into())).unwrap();
    let with = |n: f64| {
        evaluate(&construction, &Context::new(&Values::from([("n".into(), Value::Number(n))])))
    };
    for (n, degrees) in [(1.0, 0.0), (2.0, 32.0), (3.0, 40.0), (4.0, 42.0_f64)] {
        assert_near(with(n).point("F"), heading(degrees.to_radians()).into(), 1e-14);
    }
    for n in [0.0, 1e9] {
        assert!(with(n).diagnostics()[0].text.contains("must be from 0 to 1000000"));
    }
}
