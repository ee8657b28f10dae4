//! What SICP and its readers expect beyond R5RS, and the choices that R5RS leaves open.

use trammel_scheme::Interpreter;

use crate::{Files, value, value_in};

#[test]
fn a_course_program_runs_as_written() {
    let source = r#"#lang sicp
        (define (evens n)
          "The even numbers below n."
          (define (from i) (if (< i n) (cons i (from (1+ i))) nil))
          (filter even? (from (1- 1))))
        (list (evens 7) true false (integer? (runtime)))"#;
    assert_eq!(value(source), "((0 2 4 6) #t #f #t)");
}

#[test]
fn streams_are_lazy_and_remember() {
    let source = "
        (define (plus a b)
          (cons-stream (+ (stream-car a) (stream-car b)) (plus (stream-cdr a) (stream-cdr b))))
        (define fibs (cons-stream 0 (cons-stream 1 (plus fibs (stream-cdr fibs)))))
        (do ((s fibs (stream-cdr s)) (n 0 (+ n 1))) ((= n 100) (stream-car s)))";
    assert_eq!(value(source), "354224848179261915075");
}

#[test]
fn chance_is_even_and_the_same_on_every_run() {
    let draws = "(list (random 1000000) (random 1.0) (random (expt 10 30)))";
    assert_eq!(value(draws), value(draws));
    // Four standard deviations of a die's count are 115, and of the mean 0.03.
    let source = "(let ((rolls (map (lambda (i) (random 6)) (iota 6000))))
        (cons (< 0.97 (/ (apply + (map (lambda (i) (random 2.0)) rolls)) 6000) 1.03)
              (map (lambda (face) (< 885 (length (filter (lambda (r) (= r face)) rolls)) 1115))
                   (iota 7))))";
    assert_eq!(value(source), "(#t #t #t #t #t #t #t #f)");
}

#[test]
fn lists_fold_and_sort() {
    let source = "(list (fold-left list 0 '(1 2)) (fold-right list 0 '(1 2)) (reduce + 0 '(1 2 3))
        (iota 3 1 2) (append-map list '(1 2) '(a b)) (map + '(1 2 3) '(1 2))
        (sort '((2 a) (1 b) (2 c) (0 d)) (lambda (a b) (< (car a) (car b)))))";
    let expected = "(((0 1) 2) (1 (2 0)) 6 (1 3 5) (1 a 2 b) (2 4) ((0 d) (1 b) (2 a) (2 c)))";
    assert_eq!(value(source), expected);
}

#[test]
fn strings_are_ports() {
    let source = r#"(let ((in (open-input-string "(a 1) 面\nrest")) (out (open-output-string)))
        (write (read in) out) (write-char (read-char in) out) (display (read-line in) out)
        (list (get-output-string out) (with-output-to-string (lambda () (write (read in))))))"#;
    assert_eq!(value(source), r#"("(a 1) 面" "rest")"#);
}

#[test]
fn complex_numbers_can_be_exact() {
    assert_eq!(
        value(
            "(list (sqrt -4) (* +i +i) (/ 1+2i 3-4i) (sqrt -3+4i) (- +i) (+ 0.5 +i) (real? 2.5+0.0i))"
        ),
        "(+2i -1 -1/5+2/5i 1+2i -i 0.5+1.0i #t)"
    );
}

#[test]
fn a_float_reads_back_from_any_radix() {
    assert_eq!(value("(string->number (number->string 0.375 2) 2)"), "0.375");
}

#[test]
fn long_integers_have_exact_roots_and_read_back() {
    let source = "(map (lambda (n) (list (eqv? n (sqrt (* n n))) (exact? (sqrt (- (* n n) 1))) (eqv? n (string->number (number->string n)))))
        (list (expt 7 30000) (expt 2 9001) (- (expt 2 9001) 1)))";
    assert_eq!(value(source), "((#t #f #t) (#t #f #t) (#t #f #t))");
}

#[test]
fn circular_data_prints_and_compares() {
    let ring = "(define (ring . items) (set-cdr! (last-pair items) items) items)";
    assert_eq!(value(&format!("{ring} (cons 0 (ring 1 2))")), "(0 . #0=(1 2 . #0#))");
    assert_eq!(value("(let ((v (vector 1 2))) (vector-set! v 1 v) v)"), "#0=#(1 #0#)");
    assert_eq!(value("(let ((shared (list 1))) (list shared shared))"), "((1) (1))");
    let comparisons = "(list (equal? (ring 1 2) (ring 1 2 1 2)) (equal? (ring 1 2) (ring 1 2 1)))";
    assert_eq!(value(&format!("{ring} {comparisons}")), "(#t #f)");
}

#[test]
fn a_built_in_can_be_redefined_after_its_use_was_compiled() {
    let source = "
        (define (second-of-new a b) (cdr (cons a b)))
        (define (tenfold x) (+ 1 (* x 10)))
        (define (cons a b) (lambda (pick) (pick a b)))
        (define (cdr pair) (pair (lambda (a b) (list 'mine b))))
        (set! * -)
        (list (second-of-new 1 2) (tenfold 3) (map abs '(-1 -2)) `(1 ,@(list 2) 3))";
    assert_eq!(value(source), "((mine 2) -6 (1 2) (1 2 3))");
    assert_eq!(value("(define car cdr) (eval '(car '(1 2)) (scheme-report-environment 5))"), "1");
}

#[test]
fn case_is_ignored_unless_a_program_asks() {
    assert_eq!(value("(DEFINE (F x) (COND ((NULL? X) 0) (ELSE (CAR x)))) (f '(Abc))"), "abc");
    assert_eq!(value("(list (eq? 'Straße 'STRAßE) 'ΟΣ \"Abc\" #\\A)"), "(#t οσ \"Abc\" #\\A)");
    assert_eq!(value("#!no-fold-case (define R 3) (define r 1) (list R r 'Torus)"), "(3 1 Torus)");
    assert_eq!(value("(list 'A #!no-fold-case 'B #!fold-case 'C)"), "(a B c)");
}

#[test]
fn kept_case_holds_for_read_and_later_input_but_not_for_a_loaded_file() {
    let (mut scheme, mut files) = (Interpreter::default(), Files::with("f", "(DEFINE Loaded 1)"));
    let read_twice =
        |text| format!("(let ((p (open-input-string {text:?}))) (list (read p) (read p)))");
    let mut value = |source: &str| value_in(&mut scheme, &mut files, source);
    assert_eq!(value(&read_twice("#!no-fold-case A B")), "(A B)");
    assert_eq!(value(&read_twice("A B")), "(a b)");
    assert_eq!(value("#!no-fold-case (load \"f\") loaded"), "1");
    assert_eq!(value(&format!("(cons 'C {})", read_twice("A B"))), "(C A B)");
}

#[test]
fn a_transcript_copies_what_is_printed_and_outlasts_an_error() {
    let (mut scheme, mut files) = (Interpreter::default(), Files::default());
    scheme.run(&mut files, "(display 1) (transcript-on \"t\") (display 2) (car 0)").unwrap_err();
    scheme.run(&mut files, "(display 3) (transcript-off) (display 4)").unwrap();
    assert_eq!((&*scheme.take_output(), &*files.0["t"]), ("1234", "23"));
}

#[test]
fn pasted_characters_are_read_as_ascii() {
    assert_eq!(value("\u{FEFF}（＋\u{3000}１２ −2）"), "10");
    assert_eq!(value("(list ’a “（b）” \"“c”\" '立方体)"), "(a \"（b）\" \"“c”\" 立方体)");
}

#[test]
fn newer_notation_is_read() {
    assert_eq!(
        value("#| a #| nested |# one |# (let ([a 1]) #;(skipped) (when a (unless #false a)))"),
        "1"
    );
    assert_eq!(value("(define ((adder a) b) (+ a b)) ((adder 1) 2)"), "3");
    assert_eq!(value("(map (lambda (x) (case x ((1) => -) (else => list))) '(1 2))"), "(-1 (2))");
}

#[test]
fn eval_keeps_the_identity_of_what_it_is_given() {
    assert_eq!(
        value("(let ((p (list 1))) (eq? p (eval (list car (list 'quote (list p))))))"),
        "#t"
    );
}
