//! Errors say what was expected, and where.

use trammel_scheme::{ErrorKind, Interpreter};

use crate::{Files, failure, place, value_in};

#[track_caller]
fn fail_with(cases: &[(&str, &str, &str)]) {
    for &(source, at, message) in cases {
        let error = failure(source);
        assert!(error.message().contains(message), "{source}: {error}");
        assert_eq!(place(source, &error), at, "{source}");
    }
}

#[test]
fn a_wrong_argument_is_shown() {
    fail_with(&[
        ("(list (car 5))", "(car 5)", "car: expected a pair, but got 5"),
        ("(define (f x) (+ x 1)) (f \"a\")", "(+ x 1)", "+: expected a number, but got \"a\""),
        ("(cadr '(1))", "(cadr '(1))", "a pair that has a cadr, but got (1)"),
        ("(vector-ref (vector 1 2) 2)", "(vector-ref (vector 1 2) 2)", "an index from 0 to 1"),
        ("(vector-ref (vector 1) -1)", "(vector-ref (vector 1) -1)", "not negative"),
        ("(/ 1.5 0)", "(/ 1.5 0)", "division by zero"),
        ("(remainder 1 0)", "(remainder 1 0)", "division by zero"),
        ("(< 1 +i)", "(< 1 +i)", "a real number"),
        ("(define (f) (map car 7)) (f)", "(map car 7)", "map: expected a list, but got 7"),
        ("(map + '(1) 7)", "(map + '(1) 7)", "map: expected a list, but got 7"),
        ("(define (f) (map car '(7))) (f)", "(map car '(7))", "car: expected a pair, but got 7"),
        (
            "(error \"Unknown type:\" 'x \"s\")",
            "(error \"Unknown type:\" 'x \"s\")",
            "Unknown type: x \"s\"",
        ),
    ]);
}

#[test]
fn a_wrong_call_is_explained() {
    fail_with(&[
        ("(define (f a b) a) (f 1)", "(f 1)", "f: expected 2 arguments, but got 1"),
        ("(define (f a . b) a) (f)", "(f)", "at least 1 argument,"),
        ("(cons 1)", "(cons 1)", "write (cons first rest)"),
        ("(length (1 2))", "(1 2)", "needs a quote"),
        ("(1 + 2)", "(1 + 2)", "the operator comes first"),
        ("((+ 1 2))", "((+ 1 2))", "parentheses too many"),
    ]);
}

#[test]
fn a_misspelt_name_gets_a_suggestion() {
    fail_with(&[
        ("(dispaly 1)", "dispaly", "did you mean `display`?"),
        ("(define radius 1) (* 2 raduis)", "raduis", "did you mean `radius`?"),
        ("(define (f height) (* 2 hieght)) (f 1)", "hieght", "did you mean `height`?"),
        ("(defien x 1)", "defien", "did you mean `define`?"),
        ("(set! total 1)", "total", "`total` is not defined"),
        ("(define (f) (define a b) (define b 1) a) (f)", "b", "before its definition"),
    ]);
    assert_eq!(failure("qqqqqq").message(), "`qqqqqq` is not defined");
}

#[test]
fn a_malformed_form_shows_its_shape() {
    fail_with(&[
        ("(if)", "(if)", "(if test then [else])"),
        ("(if 1 2 3 4)", "4", "one part too many"),
        ("(let (x 1) x)", "x", "a name and its value"),
        ("(lambda (a a) a)", "a", "named twice"),
        ("(define (f 1) 1)", "1", "expected a name"),
        ("(define (f))", "(define (f))", "expected a body"),
        ("(+ 1 (define x 2))", "(define x 2)", "not inside an expression"),
        ("(map if '(1))", "if", "special form"),
        ("(cond (else 1) (#t 2))", "(else 1)", "must be the last"),
        ("(list 1 ,2)", ",2", "parted by spaces"),
        ("(define-syntax m (syntax-rules () ((_ a) a))) (m)", "(m)", "m: this fits none"),
        ("(define-syntax m (syntax-rules () ((_ a ...) (f a))))", "a", "as many `...`"),
        ("(define-syntax m (syntax-rules () ((_ a) (car a)))) (m 1)", "(m 1)", "expected a pair"),
    ]);
}

#[test]
fn unreadable_text_is_placed_and_nothing_runs() {
    let source = "(display 1)\n(define (f x)\n  (* x (+ x 1))\n(display (f 2))";
    let mut scheme = Interpreter::default();
    let error = scheme.run(&mut (), source).unwrap_err();
    assert_eq!((error.kind(), error.bytes()), (ErrorKind::Incomplete, Some(12..13)));
    assert_eq!(
        error.message(),
        "this `(` is never closed; a `)` is probably missing before line 4"
    );
    assert_eq!(scheme.take_output(), "");
    fail_with(&[
        ("(a))", ")", "nothing to close"),
        ("(a]", "]", "expected `)`"),
        ("(display \"abc)", "\"", "never closed"),
        ("'(a . b c)", "c", "dot"),
        ("#\\spcae", "#\\spcae", "expected a character"),
        ("#q", "#q", "`#` begins"),
    ]);
}

#[test]
fn a_backtrace_counts_repeated_calls() {
    let source =
        "(define (down n)\n  (if (= n 0) (car n) (+ 1 (down (- n 1)))))\n(display (down 500))";
    let lines: Vec<String> = failure(source).backtrace().iter().map(ToString::to_string).collect();
    let expected = [
        "in down, line 2, column 15",
        "in down, line 2, column 28 (500 times)",
        "at the top level, line 3, column 10",
    ];
    assert_eq!(lines, expected);
    let after_a_tail_call = failure("(define (f) (car 1))\n(f)");
    assert_eq!(after_a_tail_call.backtrace()[1].to_string(), "at the top level, line 2, column 1");
}

#[test]
fn an_error_in_another_text_is_placed_at_the_call_that_led_there() {
    let mut files = Files::with("parts.scm", "(define (first x)\n  (car x))");
    let mut scheme = Interpreter::default();
    let source = "(load \"parts.scm\") (list (first 1))";
    let error = scheme.run(&mut files, source).unwrap_err();
    assert_eq!(place(source, &error), "(first 1)");
    assert!(error.message().ends_with("(in parts.scm, line 2, column 3)"), "{error}");
    // After a tail call nothing of this run is waiting, but its form is still to blame.
    let source = "1 (first 2)";
    assert_eq!(place(source, &scheme.run(&mut files, source).unwrap_err()), "(first 2)");
    fail_with(&[
        ("(list (eval '(car 1)))", "(eval '(car 1))", "expected a pair"),
        ("(load \"a.scm\")", "(load \"a.scm\")", "cannot read \"a.scm\""),
    ]);
}

#[test]
fn an_error_leaves_the_interpreter_usable_and_writes_no_half_file() {
    let (mut scheme, mut files) = (Interpreter::default(), Files::with("out", "old"));
    let source = "(define k #f) (call/cc (lambda (c) (set! k c)))
        (with-output-to-file \"out\" (lambda () (display 1) (car 0)))";
    scheme.run(&mut files, source).unwrap_err();
    assert_eq!(value_in(&mut scheme, &mut files, "(display 'console) (k 5)"), "5");
    assert_eq!((&*scheme.take_output(), &*files.0["out"]), ("console", "old"));
    scheme.run(&mut files, "(display 2 (open-output-file \"out\"))").unwrap();
    assert_eq!(files.0["out"], "2");
}
