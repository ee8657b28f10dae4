//! Running a program and comparing what it leaves.

use trammel_geometry::{Context, Diagnostic};
use trammel_script::{Content, Evaluation};

/// The names that the tests use for each type.
pub const TYPES: &str = "DEF2PT P : DEF2LN L : DEF2CR C : DEF2BX R : DEF2LS E : DEF2TR T : \
                         DEF3PT V : DEF3LN W : DEF3PL F : DEF3SP O : DEF3BX B : DEF3LS G : DEF3TR U";

pub fn run(source: &str) -> Evaluation {
    trammel_script::run(source, &Context::new(&()))
}

#[track_caller]
pub fn run_ok(source: &str) -> Evaluation {
    let evaluation = run(source);
    assert!(evaluation.is_ok(), "{source}\n{:#?}", evaluation.diagnostics);
    evaluation
}

/// Runs a program in which names have the usual [`TYPES`].
#[track_caller]
pub fn typed(source: &str) -> Evaluation {
    run_ok(&format!("{TYPES}\n{source}"))
}

/// What a program prints, with single spaces between the words.
#[track_caller]
pub fn prints(source: &str) -> String {
    words(&run_ok(source).output)
}

pub fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
pub fn error(source: &str) -> Diagnostic {
    run(source).diagnostics.into_iter().find(Diagnostic::is_error).expect(source)
}

#[track_caller]
pub fn components<'a>(evaluation: &'a Evaluation, name: &str) -> &'a [f64] {
    match &evaluation.variable(name).expect(name).content {
        Content::Components(components) => components,
        Content::Text(text) => panic!("{name} is the string {text}"),
    }
}

pub fn near(got: &[f64], want: &[f64], slack: f64) -> bool {
    got.len() == want.len() && got.iter().zip(want).all(|(got, want)| (got - want).abs() <= slack)
}

/// Checks the variable that each one-line program assigns last.
#[track_caller]
pub fn each_gives(cases: &[(&str, &[f64])]) {
    for (source, want) in cases {
        let last = source.rsplit(':').next().unwrap();
        let name = last.split(['=', '.']).next().unwrap().trim();
        let evaluation = typed(source);
        let got = components(&evaluation, name);
        assert!(near(got, want, 1e-12), "{source}: got {got:?}, want {want:?}");
    }
}
