//! Colouring and renaming, and any text at all through every entrance.

use std::{sync::mpsc, thread, time::Duration};

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use trammel_geometry::{Context, syntax::TokenKind::*};
use trammel_script::{Pace, Session, help, references, run, tokens};

use crate::checks::TYPES;

#[test]
fn tokens_tell_keywords_from_names() {
    let kinds: Vec<_> = tokens("let AREA = abs(PI) ' x").into_iter().map(|t| t.kind).collect();
    assert_eq!(kinds, [Keyword, Name, Operator, Builtin, Open, Builtin, Close, Comment]);
}

#[test]
fn references_are_the_names_in_ref() {
    let source = "PRINT \"w\" ' REF(\"no\")\nA = ref ( \"plate.c\" ) + REF(“幅”)";
    let names: Vec<_> = references(source).into_iter().map(|bytes| &source[bytes]).collect();
    assert_eq!(names, ["plate.c", "幅"]);
}

/// Statements that are mostly well formed, so that they get past the compiler.
fn programs() -> impl Strategy<Value = String> {
    let variable =
        || select("A I P L C R E T V W F O B G U S$ P(I) A(1,2)".split(' ').collect::<Vec<_>>());
    let atom = prop_oneof![variable(), select(vec!["0", "1", "-2.5", "1E308", "(1,2)", "(1,2,3)"])];
    let builtin = || select(help().into_iter().map(|help| help.name).collect::<Vec<_>>());
    let operator = select(vec!["+", "-", "*", "/", "**", "@", "&", "=", ","]);
    let value = atom.prop_map(String::from).prop_recursive(2, 4, 2, move |inner| {
        prop_oneof![
            (inner.clone(), operator.clone(), inner.clone())
                .prop_map(|(a, o, b)| format!("({a}{o}{b})")),
            (builtin(), inner).prop_map(|(function, a)| format!("{function}({a})")),
        ]
    });
    let whole = "FOR I=1 TO 2|NEXT|NEXT I|IF I THEN|ELSE|END IF|WHILE 0|WEND|GOSUB 2|RETURN|READ P|\
                 DATA 1 2|RUN|CONT|STOP|RENUM|NEW|INPUT P|1 2|ERASE P|ON ERROR GOTO 1|RESUME NEXT";
    let statement = prop_oneof![
        4 => (variable(), value.clone()).prop_map(|(name, value)| format!("{name}={value}")),
        2 => (builtin(), value).prop_map(|(word, value)| format!("{word} {value}")),
        4 => select(whole.split('|').collect::<Vec<_>>()).prop_map(String::from),
        1 => "\\PC{0,12}",
    ];
    let separator = select(vec!["\n", "\n", " : ", "\n1 ", "\n2 ", " "]);
    let statements = prop::collection::vec((separator, statement), 1..8);
    statements.prop_map(|list| list.into_iter().map(|(gap, text)| gap.to_owned() + &text).collect())
}

/// Does some work with a context that is cancelled if the work does not end soon.
fn briefly(work: impl FnOnce(&Context)) {
    let context = Context::new(&());
    let (job, (_working, done)) = (context.job.clone(), mpsc::channel::<()>());
    thread::spawn(move || {
        let _ = done.recv_timeout(Duration::from_millis(20));
        job.cancel();
    });
    work(&context);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Default::default() })]

    #[test]
    fn any_text_is_taken_calmly(program in programs()) {
        let source = format!("{TYPES}{program}");
        let mut end = 0;
        for token in tokens(&source) {
            prop_assert!(token.bytes.start >= end && source.get(token.bytes.clone()).is_some());
            end = token.bytes.end;
        }
        briefly(|context| {
            for place in run(&source, context).diagnostics.into_iter().filter_map(|d| d.place) {
                assert!(source.get(place.bytes).is_some());
            }
        });
        briefly(|context| {
            let mut session = Session::new();
            session.set_breakpoints([2]);
            session.enter(&format!("{TYPES}\n{program}"), context);
            session.start(Pace::Step, context);
            session.enter(&program, context);
            session.resume(Pace::Continue, context);
            assert!(session.snapshot().drawing.items().iter().all(|item| item.shape.is_finite()));
        });
    }
}
