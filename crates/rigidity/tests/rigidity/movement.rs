use nalgebra::DMatrix;
use proptest::prelude::*;
use trammel_geometry::{Job, Point3};
use trammel_rigidity::{Angle, Error, Framework};

use crate::{exact, figures::*};

/// Whether the first motion is real, having checked that a real one travels and stretches no bar.
fn is_real(figure: &Framework) -> bool {
    let animation = diagnosed(figure).animate(0, &Job::default()).unwrap();
    let rest = &animation.frames[0];
    let index = |joint: &String| figure.joints.get_index_of(joint).unwrap();
    let in_bodies = figure
        .bodies
        .values()
        .flat_map(|body| body.iter().flat_map(move |a| body.iter().map(move |b| (a, b))));
    for (a, b) in
        figure.bars.values().map(|(a, b)| (a, b)).chain(in_bodies).filter(|_| animation.is_real)
    {
        let length = |frame: &[Point3]| (frame[index(a)] - frame[index(b)]).norm();
        assert!(animation.frames.iter().all(|frame| (length(frame) - length(rest)).abs() < 1e-7));
    }
    assert!(
        animation
            .frames
            .iter()
            .any(|frame| frame.iter().zip(rest).any(|(a, b)| (a - b).norm() > 0.1))
    );
    animation.is_real
}

#[test]
fn most_special_positions_only_shake() {
    assert!(!is_real(&framework(&[[0., 0.], [2., 0.], [6., 0.]], TRIANGLE)));
    assert!(!is_real(&framework(&CONCURRENT, PRISM)));
    assert!(!is_real(&framework(&ON_ELLIPSE, K33)));
    assert!(!is_real(&with_bodies(framework(&CONCURRENT, "ad be cf"), "abc def")));
    assert!(!is_real(&framework(&[[0., 0.], [2., 0.], [6., 0.], [7., 3.]], "cd ab bc ca")));
}

/// The flat triangle can bend to let the legs turn, and so resists only at fourth order.
#[test]
fn a_motion_that_no_stress_resists_need_not_be_real() {
    let places = [[112., 6.], [-73., 6.], [132., 6.], [150., 8.], [-145., 10.], [-75., -3.]];
    assert!(!is_real(&framework(&places, PRISM)));
}

#[test]
fn parallel_legs_swing_only_if_they_are_equal() {
    let prism = |last: [f64; 2]| {
        framework(&[[1., 3.], [-1., 0.], [4., 0.], [2., 8.], [0., 5.], last], PRISM)
    };
    assert!(is_real(&prism([5., 5.])));
    assert!(!is_real(&prism([6., 10.])));
}

#[test]
fn linkages_and_dixons_mechanism_really_move() {
    assert!(is_real(&framework(&[[0., 0.], [4., 0.], [5., 3.], [1., 2.]], "ab bc cd da")));
    assert!(is_real(&framework(
        &[[1., 0.], [3., 0.], [-2., 0.], [0., 1.], [0., 4.], [0., -3.]],
        K33
    )));
    let hinge = framework(&[[0., 0., 0.], [0., 0., 3.], [2., 0., 1.], [0., 2., 1.]], "");
    assert!(is_real(&with_bodies(hinge, "abc abd")));
}

proptest! {
    #![proptest_config(seeded(60))]

    /// A flat four-bar moves unless one bar is as long as the other three, and then along two
    /// branches. A flat triangle only shakes, whatever hangs from it.
    #[test]
    fn real_motions_are_told_from_the_rest_in_any_order(seed: u64, turn in 0.0..6.3_f64) {
        let mut dice = Dice(seed);
        let mut verdicts = |places: &[[f64; 2]], bars: &str| {
            let (sin, cos) = turn.sin_cos();
            let turned: Vec<_> = places.iter().map(|[x, y]| [x * cos - y * sin, x * sin + y * cos]).collect();
            let mut figure = framework(&turned, bars);
            (1..places.len()).for_each(|joint| figure.joints.swap_indices(joint, dice.below(joint + 1)));
            let found = diagnosed(&figure);
            let is_real = |motion| found.animate(motion, &Job::default()).unwrap().is_real;
            (0..found.motions.len()).map(is_real).collect::<Vec<_>>()
        };
        let flat = |xs: [f64; 4]| xs.map(|x| [x, 0.0]);
        prop_assert_eq!(verdicts(&flat([0., 9., 10., 3.]), "ab bc cd da"), [true, true]);
        prop_assert_eq!(verdicts(&flat([0., 2., 3., 7.]), "ab bc cd da"), [false, false]);
        for far in [0.0, 7e6] {
            let hung = [[0., 0.], [2., 0.], [6., 0.], [3., 4.], [7., 5.]].map(|[x, y]| [x + far, y]);
            prop_assert_eq!(verdicts(&hung, "ab bc ca bd de ec"), [false, true]);
            prop_assert_eq!(verdicts(&hung, "ab bc ca bd ce"), [false, true, true]);
        }
    }

    /// The covariance of the joints is A⁺ A⁺ᵀ, for the rigidity matrix A with rows of unit direction.
    #[test]
    fn ellipses_and_gauge_follow_the_pseudo_inverse(seed: u64, joints in 4..9_usize, dimension in 2..4_usize) {
        let mut dice = Dice(seed);
        let bars = dice.graph(joints, 70);
        let figure = dice.scattered(joints, dimension, &bars);
        prop_assume!(!figure.bars.is_empty());
        let rows = exact::matrix(&figure, figure.bars.values());
        let mut matrix = DMatrix::from_fn(rows.len(), dimension * joints, |i, j| rows[i][j] as f64);
        matrix.row_iter_mut().for_each(|mut row| row *= 2_f64.sqrt() / row.norm());
        let covariance = (matrix.transpose() * matrix).symmetric_eigen();
        let inverted = covariance.eigenvalues.map(|value| if value > 1e-11 { value.recip() } else { 0.0 });
        let covariance = &covariance.eigenvectors * DMatrix::from_diagonal(&inverted) * covariance.eigenvectors.transpose();
        let found = diagnosed(&figure);
        let mut worst = 0.0_f64;
        for (joint, ellipse) in found.error_ellipses(&Job::default()).unwrap().iter().enumerate() {
            let block = covariance.view((dimension * joint, dimension * joint), (dimension, dimension));
            let longest = block.symmetric_eigenvalues().max().max(0.0).sqrt();
            prop_assert!((ellipse.amplification() - longest).abs() < 1e-5 * (1.0 + longest));
            worst = worst.max(longest);
        }
        prop_assert!((found.gauge.unwrap().steadiness * worst - 1.0).abs() < 1e-5);
    }
}

#[test]
fn the_gauge_dips_to_nothing_where_a_triangle_locks() {
    let (open, flat) = ([[0., 0.], [4., 0.], [0., 3.]], [[0., 0.], [4., 0.], [-3., 0.]]);
    for places in [open, flat] {
        let sweep = diagnosed(&framework(&places, TRIANGLE))
            .sweep("bc", Some(0.5..=9.0), &Job::default())
            .unwrap();
        let [low, high] = sweep.limits.map(Option::unwrap);
        assert!((low - 1.0).abs() < 1e-4 && (high - 7.0).abs() < 1e-4, "{low} {high}");
        let steadiness: Vec<f64> = sweep.samples.iter().map(|sample| sample[1]).collect();
        assert!(steadiness[0] < 0.02 && steadiness[steadiness.len() - 1] < 0.02);
        assert!(steadiness.len() > 60 && steadiness[steadiness.len() / 2] > 0.5);
    }
}

#[test]
fn an_angle_sweeps_through_straight_and_a_spare_bar_cannot_be_swept() {
    let mut elbow = framework(&[[0., 0.], [4., 0.], [0., 3.]], "ab ac");
    let angle = elbow.add_angle(Angle::new(("a", "b"), ("a", "c"))).unwrap();
    let sweep = diagnosed(&elbow).sweep(&angle, Some(60.0..=240.0), &Job::default()).unwrap();
    assert!((sweep.current - 90.0).abs() < 1e-9 && sweep.limits == [None; 2]);
    assert!(sweep.samples.iter().all(|sample| sample[1] > 0.5));
    let braced = diagnosed(&Dice(1).scattered(4, 2, "ab bc ca ad bd cd"));
    assert!(matches!(braced.sweep("ab", None, &Job::default()), Err(Error::Inapplicable(_))));
}
