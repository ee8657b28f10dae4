//! Libraries, native procedures and foreign objects.

use std::ops::Range;

use trammel_scheme::{Call, Error, ErrorKind, Foreign, Host, Interpreter, Value};

use crate::{place, value_in};

/// Gives back what it holds when it is called.
struct Parcel(Value);

impl Foreign for Parcel {
    fn name(&self) -> String {
        "parcel".to_owned()
    }

    fn is_procedure(&self) -> bool {
        true
    }

    fn trace(&self, held: &mut Vec<Value>) {
        held.push(self.0);
    }
}

#[derive(Default)]
struct Workshop {
    marks: Vec<Range<usize>>,
    typed: Vec<&'static str>,
}

type Native = fn(&mut Workshop, &mut Call, Value) -> Result<Value, Error>;

const NATIVES: [(&str, Native); 4] = [
    ("(%mark number)", |workshop, call, value| {
        workshop.marks.extend(call.bytes());
        call.as_number(value).map(Value::from).ok_or_else(|| call.expected("a number", value))
    }),
    ("(wrap object)", |_, call, value| Ok(call.foreign(Parcel(value)))),
    ("(twice thunk)", |workshop, call, thunk| {
        let results = [call.call(workshop, thunk, &[])?, call.call(workshop, thunk, &[])?];
        Ok(call.list(&results))
    }),
    ("(hand-over thunk)", |_, call, thunk| call.tail_call(thunk, &[])),
];

impl Host for Workshop {
    fn call_native(&mut self, id: usize, call: &mut Call<'_>) -> Result<Value, Error> {
        let argument = call.arguments()[0];
        NATIVES[id].1(self, call, argument)
    }

    fn call_foreign(&mut self, call: &mut Call<'_>) -> Result<Value, Error> {
        Ok(call.as_foreign::<Parcel>(call.callee()).unwrap().0)
    }

    fn read_line(&mut self, _output: &mut String) -> Option<String> {
        self.typed.pop().map(str::to_owned)
    }
}

fn workshop() -> (Interpreter, Workshop) {
    let mut scheme = Interpreter::default();
    for (id, (usage, _)) in NATIVES.iter().enumerate() {
        scheme.define_native(usage, id);
    }
    let library = "(define *scale* 1)
        (define (scaled x) (* x *scale*))
        (define (mark x) (%mark (scaled x)))
        (define-syntax scaled-sum (syntax-rules () ((_ x ...) (scaled (+ x ...)))))";
    scheme.run_library(&mut (), library).unwrap();
    (scheme, Workshop::default())
}

#[test]
fn the_library_keeps_its_own_names_and_shares_starred_ones() {
    let (mut scheme, mut host) = workshop();
    let source = "(define (scaled x) 'mine) (define * +) (define *scale* 10) (list (scaled 2) (mark 2) (scaled-sum 1 2))";
    assert_eq!(value_in(&mut scheme, &mut host, source), "(mine 20.0 30)");
    assert_ne!(scheme.global("scaled"), scheme.library_global("scaled"));
    assert_eq!(scheme.global("%mark"), None);
    scheme.run(&mut host, "(set! *scale* 0.5)").unwrap();
    let (mark, three) = (scheme.global("mark").unwrap(), scheme.integer(3));
    assert_eq!(scheme.call(&mut host, mark, &[three]), Ok(1.5.into()));
}

#[test]
fn a_native_call_is_placed_in_the_users_text_even_through_tail_calls() {
    let (mut scheme, mut host) = workshop();
    let source = "(define (f) (mark 1)) (f) (for-each mark (list (abs 2) 3))";
    scheme.run(&mut host, source).unwrap();
    let marks: Vec<&str> = host.marks.iter().map(|bytes| &source[bytes.clone()]).collect();
    let each = "(for-each mark (list (abs 2) 3))";
    assert_eq!(marks, ["(mark 1)", each, each]);
    for (source, at) in [
        ("(list (mark 'a))", "(mark 'a)"),
        ("(list (wrap))", "(wrap)"),
        ("(twice (lambda () (car 1)))", "(car 1)"),
    ] {
        assert_eq!(place(source, &scheme.run(&mut host, source).unwrap_err()), at);
    }
}

#[test]
fn what_the_host_holds_survives_collection() {
    let (mut scheme, mut host) = workshop();
    let source = "(define p (wrap (list 1 \"two\")))
        (define (churn) (iota 300000) (string-append \"a\" \"b\"))
        (list (list 0) (twice churn) (procedure? p) p (apply p '()))";
    assert_eq!(
        value_in(&mut scheme, &mut host, source),
        "((0) (\"ab\" \"ab\") #t #<parcel> (1 \"two\"))"
    );
}

#[test]
fn control_passes_through_native_procedures() {
    let (mut scheme, mut host) = workshop();
    let escape = "(+ 1 (call/cc (lambda (k) (twice (lambda () (twice (lambda () (k 41))))))))";
    assert_eq!(value_in(&mut scheme, &mut host, escape), "42");
    let tail = "(let go ((n 1000)) (if (= n 0) 'done (hand-over (lambda () (go (- n 1))))))";
    assert_eq!(value_in(&mut scheme, &mut host, tail), "done");
    let late = scheme.run(&mut host, "((car (twice (lambda () (call/cc values)))) 1)").unwrap_err();
    assert!(late.message().contains("already returned"), "{late}");
    let endless = scheme.run(&mut host, "(define (f) (twice f)) (f)").unwrap_err();
    assert_eq!(endless.kind(), ErrorKind::Limit);
}

#[test]
fn a_console_reads_lines_as_they_are_needed_and_can_be_left() {
    let (mut scheme, mut host) = workshop();
    host.typed = vec![" b) c\n", "(a\n"];
    assert_eq!(
        value_in(&mut scheme, &mut host, "(let* ((a (read)) (b (read))) (list a b (read)))"),
        "((a b) c #<eof>)"
    );
    assert!(!scheme.has_exited());
    scheme.run(&mut host, "(display 1) (exit) (display 2)").unwrap();
    assert!(scheme.has_exited());
    assert_eq!(scheme.take_output(), "1");
}

#[test]
fn the_host_can_take_data_apart() {
    let mut scheme = Interpreter::default();
    let datum = scheme.run(&mut (), "'(cube 1/4 2.0 \"red\" #(1))").unwrap();
    let items = scheme.as_list(datum).unwrap();
    assert_eq!(scheme.as_symbol(items[0]), Some("cube"));
    assert_eq!((scheme.as_number(items[1]), scheme.as_integer(items[1])), (Some(0.25), None));
    assert_eq!(scheme.as_integer(items[2]), Some(2));
    assert_eq!(scheme.as_string(items[3]).as_deref(), Some("red"));
    assert_eq!(scheme.as_vector(items[4]).map(<[_]>::len), Some(1));
}
