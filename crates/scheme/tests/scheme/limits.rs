//! Large programs work, and runaway ones end with an error.

use std::cell::Cell;

use trammel_scheme::{ErrorKind, Host, Interpreter, Limits};

use crate::{Files, failure, value, value_in};

fn small() -> Interpreter {
    let mut limits = Limits::default();
    limits.memory = 4 << 20;
    limits.output = 1000;
    Interpreter::new(limits)
}

#[test]
fn recursion_and_data_may_be_a_million_deep() {
    let source = "(define (nest n) (if (= n 0) '() (list (nest (- n 1)))))
        (list (equal? (nest 1000000) (nest 1000000)) (apply + (map 1+ (iota 1000000)))
              (string-length (call-with-output-string (lambda (p) (write (nest 1000000) p)))))";
    assert_eq!(value(source), "(#t 500000500000 2000002)");
}

#[test]
fn a_continuation_is_cheap_at_any_depth() {
    let source =
        "(define (up n) (if (= n 0) 0 (+ 1 (call/cc (lambda (k) (up (- n 1))))))) (up 200000)";
    assert_eq!(value(source), "200000");
}

#[test]
fn cyclic_garbage_is_collected_and_live_data_is_not() {
    let source = "
        (define kept (map (lambda (i) (vector (number->string i) (expt 10 (+ i 20)) (delay i))) (iota 100)))
        (do ((i 0 (+ i 1))) ((= i 50000))
          (let ((ring (make-list 10 i)) (v (make-vector 50)))
            (set-cdr! (last-pair ring) ring)
            (vector-fill! v (call/cc (lambda (k) (lambda () (k v)))))))
        (let ((last (list-ref kept 99)))
          (list (vector-ref last 0) (/ (vector-ref last 1) (expt 10 118)) (force (vector-ref last 2))))";
    assert_eq!(value_in(&mut small(), &mut (), source), "(\"99\" 10 99)");
}

#[test]
fn a_stream_is_walked_in_constant_space() {
    let source = "(define (from n) (cons-stream n (from (+ n 1))))
        (define (nth s n) (if (= n 0) (stream-car s) (nth (stream-cdr s) (- n 1))))
        (list (nth (from 0) 500000))";
    assert_eq!(value_in(&mut small(), &mut (), source), "(500000)");
}

#[test]
fn whatever_grows_without_end_meets_a_limit() {
    let cases = [
        ("(define (f) (+ 1 (f))) (f)", "recursion is too deep"),
        ("(define (f) (+ 1 (call/cc (lambda (k) (f))))) (f)", "memory"),
        ("(let grow ((l '())) (grow (cons 1 l)))", "memory"),
        ("(let grow ((l '(1))) (grow (append l l)))", "memory"),
        ("(let grow ((s \"a\")) (grow (string-append s s)))", "memory"),
        ("(let grow ((f car)) (grow (lambda () f)))", "memory"),
        (
            "(let ((p (open-output-string))) (let grow () (write (make-string 999) p) (grow)))",
            "memory",
        ),
        ("(let grow () (gensym) (grow))", "memory"),
        ("(make-vector 100000000000 0)", "memory"),
        ("(make-string (expt 10 30))", "memory"),
        ("(let grow ((n 3)) (grow (* n n)))", "too large"),
        ("(let grow ((n 2/3)) (grow (* n n)))", "too large"),
        ("(expt 7 (expt 10 10))", "too large"),
        ("#e1e999999999", "too large"),
        ("(let say () (display \"again\") (say))", "printed more than"),
        ("(load \"self\")", "load itself"),
        ("(define-syntax m (syntax-rules () ((_) (m)))) (m)", "without end"),
        ("(define-syntax m (syntax-rules () ((_) (list (m))))) (m)", "nested"),
        ("(define-syntax m (syntax-rules () ((_ x) (m (x))))) (m 1)", "nested"),
        ("(define-syntax m (syntax-rules () ((_ x) (m (x x))))) (m 1)", "parts"),
        ("(define-syntax m (syntax-rules () ((_ x ...) (m x ... x ...)))) (m 1)", "without end"),
    ];
    for (source, message) in cases {
        let (mut scheme, mut files) = (small(), Files::with("self", "(load \"self\")"));
        let error = scheme.run(&mut files, source).expect_err(source);
        assert_eq!(error.kind(), ErrorKind::Limit, "{source}: {error}");
        assert!(
            error.message().contains(message) && error.bytes().is_some(),
            "{source}: {error:?}"
        );
    }
}

#[test]
fn memory_comes_back_after_it_ran_out() {
    let mut scheme = small();
    scheme.run(&mut (), "(let grow ((l '())) (grow (cons 1 l)))").unwrap_err();
    assert_eq!(value_in(&mut scheme, &mut (), "(length (iota 100000))"), "100000");
}

#[test]
fn a_circular_list_is_not_followed_for_ever() {
    for call in [
        "(length r)",
        "(memq 0 r)",
        "(map - r)",
        "(append r r)",
        "(apply + r)",
        "(list-ref r (expt 2 40))",
        "(eval r)",
    ] {
        let source = format!("(define r (list 1 2)) (set-cdr! (cdr r) r) {call}");
        assert!(failure(&source).message().contains("#0=(1 2 . #0#)"), "{call}");
    }
}

#[test]
fn every_loop_can_be_stopped() {
    struct Impatient(Cell<u32>);
    impl Host for Impatient {
        fn is_stopped(&self) -> bool {
            self.0.replace(self.0.get() + 1) > 500
        }
    }
    for source in [
        "(let spin () (spin))",
        "(do () (#f))",
        "(let ((k (call/cc values))) (k k))",
        "(define (spin) (eval '(spin))) (spin)",
        "(define (f x) (car x)) (set! car f) (f 1)",
        "(define-syntax m (syntax-rules () ((_) (m)))) (m)",
    ] {
        let error = Interpreter::default().run(&mut Impatient(Cell::new(0)), source).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Stopped, "{source}");
    }
}

#[test]
fn nesting_up_to_the_limit_fits_a_small_stack_and_more_is_refused() {
    let nestings = [
        ("(+ 0 ", ")"),
        ("(let ((a 1)) ", ")"),
        ("(let go ((a 1)) ", ")"),
        ("(lambda () ", ")"),
        ("(define (f) ", " 1)"),
        ("(do () (#t ", "))"),
        ("(cond (#t ", "))"),
        ("(letrec () ", ")"),
        ("(begin ", ")"),
        ("#(", ")"),
        ("'", ""),
        ("`", ""),
        ("#;", " 1"),
    ];
    let check = move || {
        for (open, close) in nestings {
            let nested = |depth: usize| format!("{}1{}", open.repeat(depth), close.repeat(depth));
            value(&nested(190));
            let _whichever_ends_without_overflow =
                Interpreter::default().run(&mut (), &nested(397));
            assert_eq!(failure(&nested(200_000)).kind(), ErrorKind::Limit, "{open}");
        }
    };
    std::thread::Builder::new().stack_size(1 << 20).spawn(check).unwrap().join().unwrap();
}

#[test]
fn length_is_not_depth() {
    let many = |part: &str| part.repeat(20_000);
    assert_eq!(value(&format!("(+ {})", many("1 "))), "20000");
    assert_eq!(
        value(&format!(
            "(cond {} (else (and {} (or {} 7))))",
            many("(#f 1)"),
            many("1 "),
            many("#f ")
        )),
        "7"
    );
    assert_eq!(value(&format!("(length `({}))", many(",(+) "))), "20000");
    assert_eq!(value(&format!("(let* ((a 0) {}) a)", "(a (+ a 1))".repeat(2000))), "2000");
}
