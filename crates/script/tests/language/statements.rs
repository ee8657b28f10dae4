//! The BASIC in the language.

use trammel_geometry::{Context, Point2, Value, Values};

use crate::checks::{components, prints, run_ok};

#[test]
fn a_name_is_typed_by_itself_or_by_its_initial() {
    let source = "DEF2PT P-Q, HUB : defstr S : DEFSNG LENGTH
                  PRINT TYPE$(QA); TYPE$(HUB); TYPE$(HUBS); TYPE$(s); TYPE$(LENGTH); TYPE$(L)";
    assert_eq!(prints(source), "2D point2D pointrealstringrealinteger");
    assert_eq!(prints("N = 7 / 2 : X = 7 / 2 : M = -2.9 : PRINT N; X; M"), "3 3.50000 -2");
}

#[test]
fn a_program_may_open_by_jumping_to_its_definitions() {
    assert_eq!(
        prints("10 GOSUB 90\n20 P = 1, 2 : PRINT P.Y : END\n90 DEF2PT P : RETURN"),
        "2.00000"
    );
}

#[test]
fn a_jump_may_be_two_words() {
    let source = "10 GO SUB 50 : ON 2 GO TO 20, 30\n20 PRINT 0\n30 IF 1 GO TO 60\n50 PRINT 1 : RETURN\n\
                  60 GO = 2 : PRINT GO";
    assert_eq!(prints(source), "1 2.00000");
}

#[test]
fn a_large_array_holds_values_far_apart() {
    let source = "DEF2PT P : DIM A(5000000), P(999, 999) : A(1023) = 1 : A(5000000) = 2
                  P(999, 999) = 3, 4 : B = A(1023) + A(1024) + A(5000000) + P(999, 999).Y + P(5, 5).X";
    let evaluation = run_ok(source);
    let names: Vec<_> = evaluation.variables.iter().map(|variable| &variable.name).collect();
    assert_eq!(names, ["A(1023)", "A(5000000)", "P(999,999)", "B"]);
    assert_eq!(components(&evaluation, "B"), [7.0]);
}

#[test]
fn operators_bind_as_in_fortran() {
    assert_eq!(prints("PRINT -2 ** 2; 2 ** 3 ** 2; 2 ^ -1"), "-4.00000 512.000 0.500000");
    assert_eq!(prints("PRINT 10 - 3 - 2; 2 + 3 * 4; 2 * 3 + 4; 12 / 2 / 3"), "5 14 10 2.00000");
    assert_eq!(prints("PRINT 1 < 2 AND NOT 3 =< 2 OR 0; 1 >< 1"), "-1 0");
}

#[test]
fn print_shows_six_digits_in_columns() {
    assert_eq!(
        prints("PRINT 0.0; 999999.5; 123456.7; 0.000123456789; -1.5E-7"),
        "0.00000 1.00000E+06 123457 0.000123457 -1.50000E-07"
    );
    assert_eq!(run_ok("PRINT \"A\", 1; -2; TAB(25); \"B\"").output, "A              1 -2     B\n");
    assert_eq!(run_ok("WIDTH 10 : PRINT 100; 200; 300").output, " 100  200\n 300\n");
}

#[test]
fn loops() {
    assert_eq!(prints("FOR I = 3 TO 1 : PRINT I : NEXT : PRINT \"-\""), "-");
    assert_eq!(prints("FOR X = 0 TO 0.3 STEP 0.1 : N = N + 1 : NEXT : PRINT N"), "4");
    assert_eq!(prints("FOR I = 1 TO 2 : FOR J = 1 TO I : PRINT J; : NEXT J, I"), "1 1 2");
    assert_eq!(prints("N = 1\nWHILE N < 100\nN = N * 3\nWEND\nPRINT N"), "243");
    let skipping = "FOR I = 1 TO 4\nIF I MOD 2 THEN NEXT I : END\nPRINT I\nNEXT I";
    assert_eq!(prints(skipping), "2 4");
}

#[test]
fn choices() {
    let block = "FOR I = 1 TO 3
                 IF I = 1 THEN
                   PRINT \"one\"
                 ELSEIF I = 2 THEN
                   IF 0 THEN PRINT \"no\" ELSE PRINT \"two\"
                 ELSE
                   PRINT \"many\"
                 END IF
                 NEXT";
    assert_eq!(prints(block), "one two many");
    assert_eq!(prints("IF 1 THEN IF 0 THEN PRINT 1 ELSE PRINT 2 : PRINT 3 ELSE PRINT 4"), "2 3");
    assert_eq!(prints("1 IF 0 THEN 2 ELSE 3\n2 PRINT 2\n3 IF 1 GOTO 5\n4 PRINT 4\n5 PRINT 5"), "5");
}

#[test]
fn jumps() {
    let source = "FOR I = 0 TO 3 : ON I GOSUB FIRST, 7 : NEXT : END
                  FIRST: PRINT \"a\" : RETURN
                  7 PRINT \"b\" : RETURN";
    assert_eq!(prints(source), "a b");
    assert_eq!(prints("20 PRINT 2\n10 TRON : PRINT 1"), "1 [20] 2");
}

#[test]
fn an_error_can_be_trapped() {
    let source = "10 ON ERROR GOTO 30 : X = 1 / 0 : READ Y : PRINT \"done\"
                  20 END
                  30 PRINT ERRN : RESUME NEXT";
    assert_eq!(prints(source), "1 5 done");
}

#[test]
fn data_and_arrays() {
    let source = "10 DEFSTR S : DEF2PT P : DIM P(2, 3) : READ S, P(2, 1) : RESTORE 40 : READ N
                  20 PRINT S; P(2, 1); N : ERASE P : DIM P(1) : PRINT P(1).X
                  30 DATA \"a, b\" -1,
                  40 DATA 2E1";
    assert_eq!(prints(source), "a, b-1.00000 20.0000 20 0.00000");
}

#[test]
fn pasted_characters_are_read_as_plain_ones() {
    assert_eq!(prints("ＰＲＩＮＴ　（１＋２）＊−３；“点”"), "-9 点");
}

#[test]
fn random_numbers_are_spread_over_the_unit_interval() {
    let evaluation = run_ok("FOR I = 1 TO 10000 : X = RND(1) : S = S + X : Q = Q + X * X : NEXT");
    assert!((components(&evaluation, "S")[0] / 1e4 - 1.0 / 2.0).abs() < 0.01);
    assert!((components(&evaluation, "Q")[0] / 1e4 - 1.0 / 3.0).abs() < 0.01);
}

#[test]
fn ref_reads_the_project_and_variables_are_published() {
    let names = Values::from_iter([
        ("width".to_owned(), Value::Number(2.0)),
        ("plate.p1".to_owned(), Value::Point(Point2::new(3.0, 4.0))),
    ]);
    let source = "DEF2PT P : WIDTH = REF(\"width\") * ABS(REF(\"plate.p1\"))
                  P = REF(\"plate.p\" + STR$(1))";
    let evaluation = trammel_script::run(source, &Context::new(&names));
    assert_eq!(evaluation.values["WIDTH"], Value::Number(10.0));
    assert_eq!(evaluation.values["P"], names["plate.p1"]);
}

#[test]
fn input_takes_supplied_answers() {
    let source = "DEF2PT P : INPUT \"where\"; P, N : INPUT A$ : PRINT P * N; A$";
    let evaluation =
        trammel_script::run_with_answers(source, &["1 2, 3", "a b"], &Context::new(&()));
    assert_eq!(evaluation.output, " 3.00000  6.00000 a b\n");
}
