//! The console, and what the editor is told.

use trammel_geometry::{Context, Job, syntax::TokenKind};
use trammel_painter::{Console, Evaluation, help, references, tokens};

#[test]
fn a_console_carries_on_from_the_program() {
    fn can_be_sent(_: &(impl Send + Sync + 'static)) {}
    let (mut console, context) = (Console::default(), Context::new(&()));
    console.load("(define side 2) (display 'loaded) (show wave)", &context);
    assert!(!Console::is_complete("(show (painter:cube") && Console::is_complete("side"));

    let reply = console.enter("(display 1)\n (car side)", &context);
    assert_eq!((&reply.output[..], reply.diagnostics[0].place.as_ref().unwrap().line), ("1", 2));
    assert_eq!(console.enter("(list side \"a\")", &context).value.as_deref(), Some("(2 \"a\")"));
    console.enter("(show (painter:cube *attribute* side)) (export \"a.stl\")", &context);

    let snapshot: Evaluation = console.snapshot(&Job::default());
    can_be_sent(&snapshot);
    assert_eq!((&snapshot.output[..], snapshot.exports.len()), ("loaded", 1));
    assert!(snapshot.is_ok() && snapshot.picture.drawing.is_empty());
    assert_eq!(snapshot.picture.merge(&Job::default()).unwrap().volume, 8.0);
    // The cube was not made by the program's text.
    assert_eq!(snapshot.picture.source_of(0), None);
    assert!(console.snapshot(&Job::default()).exports.is_empty());

    console.load("", &context);
    assert!(console.enter("side", &context).diagnostics[0].is_error());
}

#[test]
fn read_asks_the_keyboard() {
    let mut console = Console::default();
    console.connect(|_| Some("(1 2)\n".into()));
    assert_eq!(console.enter("(cadr (read))", &Context::new(&())).value.as_deref(), Some("2"));
}

#[test]
fn an_error_keeps_what_came_before_and_tells_the_way_there() {
    let source = "(display 1) (show wave)\n(define (f n) (+ 1 (car n)))\n(display (f 5))";
    let evaluation = trammel_painter::run(source, &Context::new(&()));
    assert!(evaluation.output == "1" && !evaluation.picture.drawing.is_empty());
    let error = &evaluation.diagnostics[0];
    assert_eq!(error.place.as_ref().map(|place| (place.line, place.column)), Some((2, 20)));
    assert!(error.text.contains("line 3"), "{error}");
}

#[test]
fn every_name_with_help_is_defined_once() {
    let (mut console, context) = (Console::default(), Context::new(&()));
    let mut names: Vec<_> = help().iter().map(|help| help.name).collect();
    for name in names.iter().filter(|name| tokens(name)[0].kind != TokenKind::Keyword) {
        assert_eq!(console.enter(name, &context).diagnostics, [], "{name}");
    }
    names.sort_unstable();
    assert_eq!(names.windows(2).find(|pair| pair[0] == pair[1]), None);
    assert!(["car", "painter:hull", "beside", "*camera*"].iter().all(|name| names.contains(name)));
}

#[test]
fn the_picture_languages_names_are_coloured() {
    let kinds: Vec<_> = tokens("(show car x mine)").into_iter().map(|token| token.kind).collect();
    assert_eq!(
        kinds[1..5],
        [TokenKind::Builtin, TokenKind::Builtin, TokenKind::Name, TokenKind::Name]
    );
}

#[test]
fn references_are_found_in_code_alone() {
    let source =
        "(ref \"a.b\") ; (ref \"no\")\n(list \"(ref\" \"no\") （ref #| ! |# \"幅\"） (ref \"open";
    let names: Vec<_> = references(source).into_iter().map(|bytes| &source[bytes]).collect();
    assert_eq!(names, ["a.b", "幅"]);
}

#[test]
fn a_name_in_two_cases_is_remarked_on_and_published_as_defined() {
    let run = |source| trammel_painter::run(source, &Context::new(&()));
    let folded = run("(define Width 3)\n(display (list width 'WIDTH))");
    assert_eq!(folded.output, "(3 width)");
    assert!(folded.values.contains_key("Width"));
    let [note] = &folded.diagnostics[..] else { panic!("{:?}", folded.diagnostics) };
    assert!(note.text.contains("#!no-fold-case") && note.place.as_ref().unwrap().line == 2);

    let kept = run("#!no-fold-case (define R 3) (define r 1) (display (- R r))");
    assert_eq!((&kept.output[..], kept.values.len(), kept.diagnostics.len()), ("2", 2, 0));
}
