//! R5RS, section by section. The checks are in Scheme, in `report/`.

use trammel_scheme::{Interpreter, Limits};

use crate::Files;

fn passes(section: &str) {
    let mut limits = Limits::default();
    limits.memory = 1 << 20;
    // So little memory that a call which should be a tail call, and is not, runs out of it.
    let mut scheme = Interpreter::new(limits);
    let mut files = Files::default();
    for source in [include_str!("report/harness.scm"), section] {
        scheme.run(&mut files, source).unwrap();
    }
    assert_eq!(scheme.take_output(), "");
    assert!(scheme.global("checks").and_then(|checks| scheme.as_integer(checks)) > Some(0));
}

macro_rules! sections {
    ($($name:ident: $file:literal,)*) => {$(
        #[test]
        fn $name() {
            passes(include_str!(concat!("report/", $file, ".scm")));
        }
    )*};
}

sections! {
    lexical_conventions: "2-lexical-conventions",
    basic_concepts: "3-basic-concepts",
    primitive_expressions: "4.1-primitive-expressions",
    derived_expressions: "4.2-derived-expressions",
    macros: "4.3-macros",
    program_structure: "5-program-structure",
    equivalence: "6.1-equivalence",
    numbers: "6.2-numbers",
    other_data_types: "6.3-other-data-types",
    control: "6.4-control",
    eval: "6.5-eval",
    input_and_output: "6.6-input-and-output",
}
