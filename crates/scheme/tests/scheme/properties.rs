//! Seeded properties of numbers, and seeded fuzzing of the reader, the expander and the built-ins.

use std::cell::Cell;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};
use trammel_scheme::{Host, Interpreter, Limits, help, tokens};

use crate::value;

/// Stops a run that has gone on for long enough.
struct Budget(Cell<u32>);

impl Host for Budget {
    fn is_stopped(&self) -> bool {
        self.0.replace(self.0.get() + 1) > 3000
    }
}

/// It may fail, but with a place in its text and without a panic.
fn survives(scheme: &mut Interpreter, source: &str) {
    if let Err(error) = scheme.run(&mut Budget(Cell::new(0)), source) {
        let is_placed = error.bytes().is_some_and(|bytes| source.get(bytes).is_some());
        assert!(is_placed, "{source}: {error:?}");
    }
}

fn integers() -> impl Strategy<Value = BigInt> {
    let near_an_edge = (select(&[0, 24, 47, 63][..]), -2..3, any::<bool>()).prop_map(
        |(bits, offset, negative)| (BigInt::from(if negative { -1 } else { 1 }) << bits) + offset,
    );
    prop_oneof![
        near_an_edge,
        vec(any::<u8>(), 1..60).prop_map(|bytes| BigInt::from_signed_bytes_le(&bytes))
    ]
}

fn programs() -> impl Strategy<Value = String> {
    let words = "a b f _ ... . else => 0 1 -2.5 \"s\" #t () 'a `(a ,b ,@a) lambda define set! if cond case \
        and or let let* letrec do begin quote quasiquote unquote delay define-syntax let-syntax \
        syntax-rules list car cons + apply call/cc values dynamic-wind eval map";
    let word = select(words.split_whitespace().collect::<Vec<_>>()).prop_map(str::to_owned);
    let heads = select(vec![
        "",
        "",
        "",
        "list",
        "let ((a 1))",
        "let f ((b 2))",
        "lambda (a . b)",
        "define (f a)",
        "set! a",
        "if a",
        "cond",
        "do ((a 0 1))",
        "quasiquote",
        "define-syntax f",
        "syntax-rules ()",
        "syntax-rules () ((_ a ...)  (b))",
    ]);
    word.prop_recursive(5, 40, 4, move |inner| {
        (heads.clone(), vec(inner, 0..4))
            .prop_map(|(head, parts)| format!("({head} {})", parts.join(" ")))
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn exact_arithmetic_agrees_with_the_num_crates(a in integers(), b in integers(), c in integers(), d in integers()) {
        prop_assume!([&b, &c, &d].iter().all(|n| n.bits() > 0));
        let (x, y) = (BigRational::new(a.clone(), b.clone()), BigRational::new(c.clone(), d.clone()));
        let source = format!("(let ((x (/ {a} {b})) (y (/ {c} {d})))
            (list (+ x y) (- x y) (* x y) (/ x y) (floor x) (if (< x y) 1 0)
                  (+ {a} {b}) (* {a} {b}) (quotient {a} {b}) (modulo {a} {b}) (gcd (* {a} {c}) (* {b} {c}))))");
        let expected = format!("({} {} {} {} {} {} {} {} {} {} {})", &x + &y, &x - &y, &x * &y, &x / &y, x.floor(),
            u8::from(x < y), &a + &b, &a * &b, &a / &b, a.mod_floor(&b), (&a * &c).gcd(&(&b * &c)));
        prop_assert_eq!(value(&source), expected);
    }

    #[test]
    fn a_float_reads_back_from_what_is_written(bits: u64) {
        let (mut scheme, float) = (Interpreter::default(), f64::from_bits(bits).into());
        let text = scheme.written(float);
        prop_assert_eq!(scheme.run(&mut (), &text), Ok(float));
    }

    #[test]
    fn any_text_is_coloured_and_read(texts in vec("[()\\[\\]#\\\\\"'`,@;|.!+\\-/0-9eixt \n（”あ]{0,24}|\\PC{0,12}", 20)) {
        let mut scheme = Interpreter::default();
        for text in texts {
            let mut end = 0;
            for token in tokens(&text) {
                prop_assert!(end <= token.bytes.start && text.get(token.bytes.clone()).is_some_and(|t| !t.is_empty()));
                end = token.bytes.end;
            }
            survives(&mut scheme, &text);
        }
    }

    #[test]
    fn any_program_ends_in_a_value_or_a_placed_error(programs in vec(programs(), 10)) {
        let mut scheme = Interpreter::default();
        scheme.run(&mut (), "(define a '(1 2)) (define b list) (define (f . a) a)").unwrap();
        for program in programs {
            survives(&mut scheme, &program);
        }
    }
}

#[test]
fn no_built_in_panics_on_arguments_of_any_kind() {
    let samples = [
        "0",
        "-1",
        "2",
        "0.0",
        "-2.5",
        "+nan.0",
        "-inf.0",
        "1/3",
        "1+i",
        "(expt 10 30)",
        "'()",
        "(list 1 2)",
        "'(a . b)",
        "(string #\\a)",
        "\"\"",
        "#\\a",
        "(vector 1)",
        "list",
        "(open-input-string \"(\")",
        "(open-output-string)",
    ];
    for help in help() {
        let mut limits = Limits::default();
        limits.memory = 16 << 20;
        let mut scheme = Interpreter::new(limits);
        survives(&mut scheme, &format!("({})", help.name));
        for a in samples {
            survives(&mut scheme, &format!("({} {a})", help.name));
            for (position, b) in samples.iter().enumerate() {
                survives(&mut scheme, &format!("({} {a} {b})", help.name));
                if help.usage.split(' ').count() > 3 {
                    survives(
                        &mut scheme,
                        &format!("({} {a} {b} {})", help.name, samples[position * 7 % 20]),
                    );
                }
            }
        }
    }
}
