//! Whether the motion of a special position is real, and that it plays as it is judged.

use trammel_geometry::{Point2, Vector2, heading, left_of};
use trammel_rigidity::SpecialKind;
use trammel_sketch::{Animation, Sketch};

use crate::fixtures::*;

const FOUR_BAR: &str = "ab bc cd da";
const PRISM: &str = "ab bc ca de ef fd ad be cf";
const K33: &str = "ad ae af bd be bf cd ce cf";

/// The same shape, turned and moved by a multiple of its size.
fn placed(sketch: &Sketch, turn: f64, away: f64) -> Sketch {
    let size = sketch.points.values().map(|point| point.coords.amax()).fold(0.0, f64::max);
    let (along, shift) = (heading(turn), Vector2::new(0.8, -0.6) * away * size);
    let mut moved = sketch.clone();
    let place = |at: &mut Point2| *at = (along * at.x + left_of(along) * at.y + shift).into();
    moved.points.values_mut().for_each(place);
    moved
}

/// The verdict on each special position, which must not depend on the placement. A real motion
/// must also play with every constraint kept, and any other along its arrows.
#[track_caller]
fn verdicts(sketch: &Sketch) -> Vec<bool> {
    let judge = |(turn, away)| {
        let evaluation = solved(&placed(sketch, turn, away));
        for special in &evaluation.diagnosis.special {
            let mut animation = Animation::new(&evaluation, &special.motion);
            for phase in [-1.0, 0.3, 1.0] {
                let frame = animation.at(phase);
                let gain = |(name, velocity): &(String, Vector2)| {
                    (frame.points[name] - evaluation.sketch.points[name]).dot(velocity)
                };
                assert!(special.motion.points.iter().map(gain).sum::<f64>() / phase > 0.05);
                if special.is_real {
                    assert_eq!(solved(frame).sketch, *frame);
                }
            }
        }
        evaluation.diagnosis.special.iter().map(|special| special.is_real).collect()
    };
    let [first, others @ ..]: [Vec<bool>; 3] = [(0.0, 0.0), (1.0, 2.0), (4.0, 1e3)].map(judge);
    assert!(others.iter().all(|other| *other == first), "{first:?}, {others:?}: {}", table(sketch));
    first
}

/// Dixon showed that K3,3 moves in only two ways, and six points of a parabola are neither.
#[test]
fn k33_moves_only_as_dixon_says() {
    for (points, is_real) in [
        ("a 2 -10; b -52 -100; c -102 -210; d -63 -210; e -3 -30; f -42 -150", false),
        ("a 10 0; b 30 0; c -20 0; d 1 10; e 4 40; f -3 -30", false),
        ("a 10 0; b 30 0; c -20 0; d 0 10; e 0 40; f 0 -30", true),
        ("a 1 2; b -1 2; c 1 -2; d 5 3; e -5 3; f -5 -3", true),
    ] {
        assert_eq!(verdicts(&bars(points, K33)), [is_real], "{points}");
    }
}

#[test]
fn a_prism_with_parallel_bars_moves_if_they_are_equal() {
    let points = "a 10 30; b -10 0; c 40 0; d 20 80; e 0 50; g 90 90";
    for (last, is_real) in [("f 50 50", true), ("f 50.1 50.5", false)] {
        for pairs in [PRISM, &format!("{PRISM} ag")] {
            assert_eq!(verdicts(&bars(&format!("{points}; {last}"), pairs)), [is_real]);
        }
    }
}

/// A polygon can leave a line unless one side is as long as all the others together.
#[test]
fn a_flat_four_bar_moves_unless_it_is_taut() {
    for ([b, c, d], is_real) in
        [([9, 10, 3], true), ([50, 51, 1], true), ([20, 1, 30], true), ([2, 3, 7], false)]
    {
        let points = format!("a 0 0; b {b} 0; c {c} 0; d {d} 0");
        let loose = bars(&points, FOUR_BAR);
        let grounded = with(bars(&points, "ab bc cd"), "f Fix a; g Fix d");
        assert_eq!([verdicts(&loose), verdicts(&grounded)], [[is_real]; 2], "{points}");
    }
}

#[test]
fn each_special_position_has_its_own_verdict() {
    let points = "a 0 0; b 9 0; c 10 0; d 3 0; e 4 4; f 2 2; g 7 -5";
    let evaluation = solved(&bars(points, "ab bc cd da ae af ef bg"));
    let found = evaluation.diagnosis.special.iter().map(|s| (s.reason.points.concat(), s.is_real));
    let mut found: Vec<_> = found.collect();
    found.sort();
    assert_eq!(found, [("abcd".to_owned(), true), ("aef".to_owned(), false)]);
}

/// With the crank square to the rail, the rod reaches the rail only at its foot. A rod as long as
/// the crank's tip can be far from the rail goes on reaching it; one as short as it can be near
/// does not.
#[test]
fn a_slider_crank_at_its_dead_point() {
    for (tip, is_real) in [(8, true), (2, false)] {
        let slider = sketch(&format!(
            "o 0 5; t 0 {tip}; s 0 0; u -9 0; v 9 0; rail Line u v; f Fix rail; g Fix o;
             crank Distance o t 3; rod Distance t s {tip}; k On s rail"
        ));
        assert_eq!(verdicts(&slider), [is_real]);
    }
}

/// A wheel that touches two rails rolls between them if they are parallel. Between two round posts
/// it is stuck, and between concentric rims it goes round.
#[test]
fn a_wheel_that_just_fits() {
    let wheel = "m 0 0; w Circle m 2; r Radius w 2";
    let touching = "f Fix j; g Fix k; s Tangent j w; t Tangent k w";
    for (guides, is_real) in [
        ("a -5 2; b 6 2; c -4 -2; d 7 -2; j Line a b; k Line c d", true),
        ("a 0 5; b 0 -6; j Circle a 3; k Circle b 4", false),
        ("a 0 5; b 0 5; j Circle a 3; k Circle b 7", true),
        ("a 0 5; b 0 6; j Circle a 3; k Circle b 8", false),
    ] {
        assert_eq!(
            verdicts(&sketch(&format!("{wheel}; {guides}; {touching}"))),
            [is_real],
            "{guides}"
        );
    }
}

/// Each further point hangs on two bars, which adds neither a stress nor a motion, but makes the
/// whole ill-conditioned.
#[test]
fn what_hangs_on_a_conic_changes_nothing() {
    let conic = "a 20 -100; b -520 -1000; c -1020 -2100; d -630 -2100; e -30 -300; f -420 -1500";
    let names: Vec<char> = ('a'..='p').collect();
    for seed in 0..150_usize {
        let mut draws = (1..).map(|i: usize| (seed * 131 + i).pow(3) % 10_007);
        let mut draw = |limit: usize| draws.next().unwrap() % limit;
        let (mut points, mut pairs) = (conic.to_owned(), K33.to_owned());
        for (index, name) in names.iter().enumerate().skip(6) {
            points += &format!("; {name} -{} -{}", draw(3000), draw(3000));
            let first = draw(index);
            let second = (first + 1 + draw(index - 1)) % index;
            pairs += &format!(" {}{name} {}{name}", names[first], names[second]);
        }
        for away in [0.0, 1e6] {
            let diagnosis = solved(&placed(&bars(&points, &pairs), 0.0, away)).diagnosis;
            let found: Vec<_> =
                diagnosis.special.iter().map(|s| (s.reason.kind, s.is_real)).collect();
            assert_eq!(found, [(SpecialKind::Conic, false)], "{points}; {pairs}; {away}");
            assert_eq!(diagnosis.redundant, []);
        }
    }
}
