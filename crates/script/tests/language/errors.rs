//! Wrong programs, and those that go too far.

use std::{thread, time::Duration};

use trammel_geometry::{Context, Severity};

use crate::checks::{TYPES, components, error, run, run_ok};

#[test]
fn an_error_has_its_place_and_names_the_types() {
    for (source, column, text) in [
        ("P3 = P1 / P2", 9, "cannot divide a 2D point by a 2D point"),
        ("L = C", 1, "cannot assign a circle to a 2D line"),
        ("A = DIS(P, F)", 5, "DIS cannot take a 2D point and a plane"),
        ("C = 1, 2", 5, "a circle has 3 components"),
        ("A = P.Z", 7, "a 2D point has no Z"),
        ("A = (1 + 2", 11, "expected `)`"),
        ("A = SQTR(2)", 5, "did you mean `SQRT`"),
        ("PRNT 1", 1, "did you mean `PRINT`"),
        ("PRINT \"点\" : GOTO 99", 18, "there is no line 99"),
        ("FOR I = 1 TO 2", 1, "this FOR has no NEXT"),
        ("FOR I=1 TO 2 : FOR J=1 TO 2 : NEXT I", 31, "inner FOR"),
        ("WEND", 1, "WEND has no WHILE"),
        ("FOR I = 0 TO 1 STEP 0.5 : NEXT", 1, "must be whole"),
        ("RETURN", 1, "RETURN has no GOSUB"),
        ("A = 2 + 1 / 0", 9, "division by zero"),
        ("A = SQRT(-1)", 5, "`SQRT(-1)` has no value for -1"),
        ("P = 1E200 * (1E200, 0)", 5, "too large"),
        ("READ A, P : DATA 1 2", 9, "a 2D point takes 2 values, and 1 is left"),
        ("READ L : DATA 0 0 1", 6, "a line needs a normal"),
        ("READ A : DATA 1-2", 6, "`1-2` is not one"),
        ("L = (1, 1) @ (1, 1)", 1, "the two points coincide"),
        ("T = 2,0,0, 0,1,0 : C = T * CIRCLE(0,0,1)", 24, "would not be round"),
        ("T = 1,2,0, 2,4,0 : T = REV(T)", 24, "no inverse"),
        ("P = (0,0)@(1,0) & (0,1)@(1,1) : A = P.X", 39, "parallel"),
        ("DIM A(3) : A(4) = 1", 12, "subscripts 0 to 3"),
        ("INPUT A", 1, "INPUT has no answer"),
        ("A = REF(\"width\")", 9, "`width` is not defined"),
    ] {
        let error = error(&format!("{TYPES}\n{source}"));
        let place = error.place.as_ref().unwrap();
        assert!(error.text.contains(text), "{source}: {error}");
        assert_eq!((place.line, place.column), (2, column), "{source}: {error}");
    }
}

#[test]
fn each_wrong_line_is_reported_once() {
    let errors = run("IF A < THEN\nB = (\nELSE\nEND IF\nWHILE\nWEND").diagnostics;
    let lines: Vec<_> = errors.iter().map(|error| error.place.as_ref().unwrap().line).collect();
    assert_eq!(lines, [1, 2, 5]);
}

#[test]
fn what_came_before_an_error_is_kept() {
    let evaluation = run("A = 1 : PRINT A : B = LOG(0)");
    assert!(!evaluation.is_ok());
    assert_eq!((components(&evaluation, "A"), &*evaluation.output), (&[1.0][..], " 1.00000\n"));
}

#[test]
fn likely_slips_are_warned_of() {
    for source in ["TOTAL = 1 : PRINT TOTLA", "DEF2PT P : P = (0,0)@(1,0) & (0,1)@(1,1)"] {
        let severities: Vec<_> = run_ok(source).diagnostics.iter().map(|d| d.severity).collect();
        assert_eq!(severities, [Severity::Warning], "{source}");
    }
}

#[test]
fn limits_are_refused() {
    for (source, text) in [
        (format!("A = {}1", "(".repeat(200_000)), "nested"),
        (format!("A = {}1", "-".repeat(200_000)), "nested"),
        (format!("A = {}1", "A(".repeat(200_000)), "nested"),
        (" ".repeat(5 << 20), "at most 4 MiB"),
        ("\n".repeat(300_000), "250000 lines"),
        ((0..30_000).map(|n| format!("A{n} = 1\n")).collect(), "20000 variables"),
        ("1 GOSUB 1".into(), "waiting for RETURN"),
        ("DIM A(1E9, 1E9, 1E9)".into(), "256 MiB"),
        ("A$ = \"x\"\n1 A$ = A$ + A$ : GOTO 1".into(), "at most 4096 bytes"),
        ("1 WIDTH 0 : PRINT TAB(9000); 1 : GOTO 1".into(), "16 MiB"),
    ] {
        let error = error(&source);
        assert!(error.text.contains(text), "{error}");
    }
}

#[test]
fn length_is_not_depth() {
    let sum = run_ok(&format!("A = 0{}", " + 1".repeat(50_000)));
    assert_eq!(components(&sum, "A"), [50_000.0]);
    let chain = run_ok(&format!("{}A = 7", "IF 1 THEN ".repeat(20_000)));
    assert_eq!(components(&chain, "A"), [7.0]);
}

#[test]
fn an_endless_program_can_be_cancelled() {
    for source in ["10 GOTO 10", "10 RUN", "WHILE 1 : A = ABS((1, 2)) : WEND"] {
        let context = Context::new(&());
        let job = context.job.clone();
        thread::spawn(move || {
            thread::sleep(Duration::from_millis(20));
            job.cancel();
        });
        assert!(trammel_script::run(source, &context).diagnostics[0].text.contains("stopped"));
    }
}
