//! Source text, as people type it.

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_geometry::{Context, Ink, Job, Value, Values, syntax::TokenKind};
use trammel_tracer::{Evaluation, Matrix, Options, Pattern, evaluate, references, tokens};

use crate::truth::*;

fn evaluated(source: &str) -> Evaluation {
    let names = Values::from([
        ("plate.w".to_owned(), Value::Number(2.0)),
        ("step".to_owned(), Value::Number(2.0)),
    ]);
    evaluate(&Pattern::new(source).over(square(), STEP), &Context::new(&names))
}

#[test]
fn one_arc_may_be_written_in_many_ways() {
    let truth = curve(0.0, std::f64::consts::FRAC_PI_2, |t| (2.0 * t.cos(), 2.0 * t.sin()));
    let sources = [
        "x**2 + y**2 == 4 and x >= 0 and y >= 0",
        "ｘ²＋ｙ²＝４ and ０≦ｘ≤２, y ≥ 0  # a quarter",
        "let r = sqrt(x x + y y)\r\n\r\nr = plate.w and min(x, y) > 0 // and a comment",
        "let square(x) = x²\nlet sum(a, b) = square(a) + square(b)\nsum(x, y) = 4 and xy >= 0 and x + y > 0",
        "(x² +\n y²\n) = 4\n  and x >= 0 and\n y >= 0",
        "step = hypot(x, y) and x >= 0 and y >= 0",
        "(2cos(θ), 2sin(θ)) for θ from 0 to π/2",
    ];
    for source in sources {
        let evaluation = evaluated(source);
        assert_eq!(evaluation.diagnostics, [], "{source}");
        agrees(&evaluation.trace, &truth, square(), source);
    }
    draws("xy² = 1", &[1.0, -1.0].map(|sign| curve(0.4, 5.0, |y| (1.0 / (y * y), sign * y))));
}

#[test]
fn a_sweep_draws_a_family() {
    let heights = |source| {
        let mut heights: Vec<_> =
            traced(source).polylines().map(|line| (line[0].y * 10.0).round() as i32).collect();
        heights.sort_unstable();
        heights
    };
    assert_eq!(heights("y = c for c from 0.1 to 0.7 by 0.1"), [1, 2, 3, 4, 5, 6, 7]);
    assert_eq!(heights("y = c for c from 1 to -1.5 by 1"), [-10, 0, 10]);
    assert_eq!(heights("y = a + b for a in 1, 2 for b in 0, 0.5"), [10, 15, 20, 25]);
}

#[test]
fn the_matrix_describes_its_source() {
    let source = "let a = -1.5 from -3 to 3\nlet b = 2a\nlet r = x\nview x from 0 to 2, y from b to 1\nstep 1/50\n\
                  y = a x + c and 0 <= x <= 1 for c in 0, 1 colour \"#102030\"\nx = 1 color green";
    let evaluation = evaluated(source);
    assert_eq!((evaluation.view, evaluation.step), (view(0.0, 2.0, -3.0, 1.0), 0.02));
    let Matrix { columns, constants, .. } = &*evaluation.matrix;
    assert_eq!(
        columns[0].rows.iter().map(|row| &source[row.bytes.clone()]).collect::<Vec<_>>(),
        ["y = a x + c", "0 <= x <= 1"]
    );
    assert_eq!(columns[0].sweeps, ["c in 0, 1"]);
    assert_eq!((columns[0].ink, columns[1].ink), (Ink::Rgb([16, 32, 48]), Ink::Series(2)));
    assert_eq!(&source[constants[0].literal.clone().unwrap()], "-1.5");
    assert_eq!(
        (constants[0].range.clone(), constants[1].literal.clone(), constants.len()),
        (Some(-3.0..=3.0), None, 2)
    );
    assert_eq!(evaluation.values()["b"], Value::Number(-3.0));

    let mut options = Options::default();
    options.hidden = [0].into();
    let trace = evaluation.matrix.trace(square(), STEP, &options, &Job::default()).unwrap();
    assert!(trace.columns[0].is_empty() && !trace.columns[1].is_empty());
}

#[test]
fn errors_say_what_and_where_and_spare_the_other_lines() {
    let cases = [
        ("x² + y²", 1, "not an equation"),
        ("y = 2x +* 1", 9, "expected a number"),
        ("y = (x + 1", 5, "no `)`"),
        ("y = a x", 5, "`a` is not defined"),
        ("y = xsin(x)", 5, "write `x*sin`"),
        ("y = x + 1/0", 9, "no real value"),
        ("y = x or y = 1", 7, "new line"),
        ("let x = 1", 5, "coordinate"),
        ("let f(u) = f(u - 1)", 12, "before its definition"),
        ("y = c for c from 1 to 2", 11, "spacing"),
        ("y = c for c from 1 to 2 by 0", 28, "cannot be zero"),
        ("y = c for c from 1 to x by 1", 23, "depends on x"),
        ("y = x colour mauve", 14, "a colour"),
        ("(x, t) for t from 0 to 1", 1, "cannot depend on x"),
        ("step 0", 6, "more than zero"),
    ];
    for (line, column, words) in cases {
        let evaluation = evaluated(&format!("y = 1\n{line}"));
        let [error] = &evaluation.diagnostics[..] else {
            panic!("{line}: {:?}", evaluation.diagnostics)
        };
        let place = error.place.as_ref().unwrap();
        assert!(error.is_error() && error.text.contains(words), "{line}: {error}");
        assert_eq!((place.line, place.column), (2, column), "{line}");
        assert_eq!(evaluation.shapes().len(), 1);
    }
}

#[test]
fn references_are_only_the_projects_names() {
    let source = "let a = a + w\nlet f(u) = u h\nstep s\ny = f(a) + plate.c.x sin(t) for t in k colour red\nu = xy + (broken";
    let found: Vec<_> = references(source).into_iter().map(|bytes| &source[bytes]).collect();
    assert_eq!(found, ["a", "w", "h", "s", "plate.c.x", "k", "u", "broken"]);
    let keywords = tokens(source).into_iter().filter(|token| token.kind == TokenKind::Keyword);
    assert_eq!(
        keywords.map(|token| &source[token.bytes]).collect::<Vec<_>>(),
        ["let", "let", "step", "for", "in", "colour"]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_compiles_or_has_placed_errors(
        source in r"(let | and | for | in | from | to | by |view |step |colour |f\(|xy|ｘｙ|[xyt012]|[-+/^(),=<|\n\x22 ]|\PC){0,16}"
    ) {
        prop_assert!(Matrix::new(&source, &()).diagnostics.iter().all(|error| error.place.is_some()));
        let spans = tokens(&source).into_iter().map(|token| token.bytes).chain(references(&source));
        for bytes in spans {
            prop_assert!(source.get(bytes).is_some());
        }
    }
}
