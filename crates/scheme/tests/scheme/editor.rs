//! Colouring, help and the end of a console's input.

use std::collections::HashSet;

use trammel_scheme::{Interpreter, TokenKind::*, help, is_complete, tokens};

#[test]
fn tokens_have_kinds() {
    let source = "(define x '(car -1.5 #\\( . \"a;\")) ; 注\n\"open";
    let found: Vec<_> =
        tokens(source).into_iter().map(|token| (token.kind, &source[token.bytes])).collect();
    #[rustfmt::skip]
    let expected = [
        (Open, "("), (Keyword, "define"), (Name, "x"), (Operator, "'"), (Open, "("),
        (Builtin, "car"), (Number, "-1.5"), (Number, "#\\("), (Operator, "."), (Text, "\"a;\""),
        (Close, ")"), (Close, ")"), (Comment, "; 注"), (Text, "\"open"),
    ];
    assert_eq!(found, expected);
}

#[test]
fn input_is_complete_unless_more_could_mend_it() {
    for source in ["", "1", "(a)", "(a))", "#\\(", "; ("] {
        assert!(is_complete(source), "{source}");
    }
    for source in ["(a", "(a) (", "\"a", "'", "#| a", "(a ; )"] {
        assert!(!is_complete(source), "{source}");
    }
}

#[test]
fn every_name_with_help_exists_and_is_in_the_manual() {
    let manual: HashSet<&str> =
        include_str!("../../../../docs/scheme.md").split([' ', '\n', '`']).collect();
    let (mut scheme, mut seen) = (Interpreter::default(), HashSet::new());
    for help in help() {
        assert!(seen.insert(help.name) && help.summary.ends_with('.'), "{help:?}");
        match scheme.run(&mut (), help.name) {
            Ok(_) => {}
            Err(error) => assert!(error.message().contains("special form"), "{error}"),
        }
        let is_accessor = help.name.trim_matches(['c', 'r']).trim_matches(['a', 'd']).is_empty();
        assert!(is_accessor || manual.contains(help.name), "{} is not in the manual", help.name);
    }
}

#[test]
fn a_token_knows_the_name_that_it_is_read_as() {
    let source = "CAR Ｗidth #!no-fold-case CAR";
    let [car, width, _, own] = &tokens(source)[..] else { panic!() };
    assert_eq!([car.kind, own.kind], [Builtin, Name]);
    assert_eq!(
        [width.spelling(source), width.name(source), own.name(source)],
        ["Width", "width", "CAR"]
    );
}
