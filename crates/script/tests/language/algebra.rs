//! Laws of the algebra, on random elements.

use proptest::{prelude::*, test_runner::RngSeed};

use crate::checks::{TYPES, components, near, run_ok};

/// Random points, and one element of every other type.
const ELEMENTS: &str = "
    READ P1, P2, P3, P4, V1, V2, V3, V4, T, U, L1, L2, C1, C2, R, E, W1, W2, F1, F2, O1, O2, B, G";
const NUMBERS: usize = 4 * 2 + 4 * 3 + 6 + 12 + 4 * 3 + 2 * 4 + 2 * 6 + 4 * 4 + 2 * 6;

/// Checks that the two sides of each law are equal, where they exist, as a variable of some type.
fn hold(numbers: &[f64], laws: &[(&str, &str, &str)]) -> Result<(), TestCaseError> {
    let data: Vec<String> = numbers.iter().map(f64::to_string).collect();
    let mut source = format!("{TYPES}{ELEMENTS}\nDATA {}\n", data.join(" "));
    for (index, (initial, left, right)) in laws.iter().enumerate() {
        source += &format!("{initial}LEFT{index} = {left} : {initial}RIGHT{index} = {right}\n");
    }
    let evaluation = run_ok(&source);
    for (index, (initial, left, right)) in laws.iter().enumerate() {
        let [a, b] =
            ["LEFT", "RIGHT"].map(|s| components(&evaluation, &format!("{initial}{s}{index}")));
        let size = a.iter().fold(1.0, |size, x| x.abs().max(size));
        prop_assert!(near(a, b, 1e-7 * size), "{left} is {a:?}, and {right} is {b:?}");
    }
    Ok(())
}

fn numbers() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(-10.0..10.0, NUMBERS)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_meet_lies_on_both_operands(numbers in numbers()) {
        hold(&numbers, &[
            ("A", "ABS(DIS(L1 & L2, L1)) + ABS(DIS(L1 & L2, L2))", "0"),
            ("A", "ABS(DIS(F1 & W1, F1)) + DIS(F1 & W1, W1)", "0"),
            ("A", "ABS(DIS(CENTRE(F1 & F2), F1)) + ABS(DIS(CENTRE(F1 & F2) + UNIT(F1 & F2), F2))", "0"),
            ("P", "FOOT((L1 & C1).START, L1)", "(L1 & C1).START"),
            ("P", "UNIT((L1 & C1).END - CENTRE(C1)) * ABS(C1) + CENTRE(C1)", "(L1 & C1).END"),
            ("P", "UNIT((C1 & C2).END - CENTRE(C1)) * ABS(C1) + CENTRE(C1)", "(C1 & C2).END"),
            ("P", "UNIT((C1 & C2).END - CENTRE(C2)) * ABS(C2) + CENTRE(C2)", "(C1 & C2).END"),
            ("V", "UNIT((W1 & O1).END - CENTRE(O1)) * ABS(O1) + CENTRE(O1)", "(W1 & O1).END"),
            ("V", "V1 @ V2 & V3 @ V1", "V1"),
        ])?;
    }

    #[test]
    fn a_join_touches_both_operands(numbers in numbers()) {
        hold(&numbers, &[
            ("P", "(C1 @ C2).START + NORMAL(C1 @ C2) * C1.R", "CENTRE(C1) + 0 * (C1 @ C2).START"),
            ("P", "(C1 @ C2).END + NORMAL(C1 @ C2) * C2.R", "CENTRE(C2) + 0 * (C1 @ C2).START"),
            ("P", "P1 @ L1 & L1", "FOOT(P1, L1)"),
            ("V", "FOOT((W1 @ W2).END, W1)", "(W1 @ W2).START"),
            ("V", "FOOT((W1 @ W2).START, W2)", "(W1 @ W2).END"),
        ])?;
    }

    #[test]
    fn reversing_twice_changes_nothing(numbers in numbers()) {
        let names = ["P1", "L1", "C1", "R", "E", "T", "V1", "W1", "F1", "O1", "B", "G", "U"];
        let twice = names.map(|name| format!("REV(REV({name}))"));
        let laws = names.iter().zip(&twice).map(|(name, twice)| (&name[..1], &**twice, *name));
        hold(&numbers, &laws.chain([("V", "REV(U) * (U * V1)", "V1")]).collect::<Vec<_>>())?;
    }

    #[test]
    fn transforms_commute_with_join_and_meet(numbers in numbers()) {
        hold(&numbers, &[
            ("L", "T * LINE(P1, P2 - P1)", "T * P1 @ T * P2"),
            ("P", "T * (L1 & L2)", "T * L1 & T * L2"),
            ("E", "MROT(P3.X, P4) * (C1 @ C2)", "MROT(P3.X, P4) * C1 @ MROT(P3.X, P4) * C2"),
            ("E", "MIRROR(L2) * (C1 @ C2)", "MIRROR(L2) * C1 @ MIRROR(L2) * C2"),
            ("E", "MIRROR(L2) * (L1 & C1)", "MIRROR(L2) * L1 & MIRROR(L2) * C1"),
            ("F", "U * PLANE(V1, V2, V3)", "PLANE(U * V1, U * V2, U * V3)"),
            ("V", "U * (F1 & W1)", "U * F1 & U * W1"),
            ("W", "TROT(40, W2) * (F1 & F2)", "TROT(40, W2) * F1 & TROT(40, W2) * F2"),
            ("O", "TROT(40, W2) * (O1 & O2)", "TROT(40, W2) * O1 & TROT(40, W2) * O2"),
        ])?;
    }
}
