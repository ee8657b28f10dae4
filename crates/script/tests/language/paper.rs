//! The results that Shimada's paper prints or draws.

use crate::checks::{each_gives, prints};

#[test]
fn the_truss_gives_the_sixteen_numbers() {
    // The joints zigzag from the support, so the even ones are on the lower chord.
    let source = "
        DEF2PT J, POLE : DEF2LN TOP, BOTTOM : DIM J(9)
        FOR K = 0 TO 9 : READ J(K) : NEXT
        BOTTOM = J(2) @ J(0)
        FOR K = 2 TO 8 STEP 2
          TOP = J(K - 1) @ J(K + 1) : POLE = BOTTOM & TOP
          PRINT ABS(J(K) - POLE); DIS(POLE, J(K - 1) @ J(K));
          PRINT DIS(POLE, J(K) @ J(K + 1)); DIS(J(K), TOP)
        NEXT
        DATA 0,0  4,7  8,0  12,8.3125  16,0  20,9.25  24,0  28,9.8125  32,0  36,10";
    let by_panel = [
        "46.6667 -40.5180 42.0513 -7.55524",
        "74.9333 -67.5224 68.7781 -8.72157",
        "135.556 -124.421 125.527 -9.50778",
        "422.667 -391.396 392.436 -9.90353",
    ];
    assert_eq!(prints(source), by_panel.join(" "));
}

#[test]
fn pi_is_a_variable_once_it_is_assigned() {
    let source = "DEF2PT P : PRINT PI : READ PI : PRINT PI * PI : DATA 3 4";
    assert_eq!(prints(source), "3.14159 25.0000");
}

#[test]
fn tangents_run_with_the_sense_of_each_circle() {
    // A radius of 3 at a distance of 5 makes a 3-4-5 triangle.
    each_gives(&[
        ("E = CIRCLE(0,0,2) @ CIRCLE(7,0,2)", &[0.0, -2.0, 7.0, -2.0]),
        ("E = CIRCLE(0,0,-2) @ CIRCLE(7,0,-2)", &[0.0, 2.0, 7.0, 2.0]),
        ("E = CIRCLE(0,0,1) @ CIRCLE(5,0,-2)", &[0.6, -0.8, 3.8, 1.6]),
        ("E = CIRCLE(0,0,-1) @ CIRCLE(5,0,2)", &[0.6, 0.8, 3.8, -1.6]),
        ("E = CIRCLE(0,0,3) @ (5,0)", &[1.8, -2.4, 5.0, 0.0]),
        ("E = CIRCLE(0,0,-3) @ (5,0)", &[1.8, 2.4, 5.0, 0.0]),
        ("E = (5,0) @ CIRCLE(0,0,3)", &[5.0, 0.0, 1.8, 2.4]),
        ("E = (5,0) @ CIRCLE(0,0,-3)", &[5.0, 0.0, 1.8, -2.4]),
        ("E = CIRCLE(0,0,3) @ ((1,9) @ (4,9))", &[1.0, -3.0, 4.0, -3.0]),
        ("L = (3,4) @ CIRCLE(0,0,5)", &[-0.6, -0.8, 5.0]),
        ("E = (1,0) @ CIRCLE(0,0,5)", &[]),
    ]);
}
