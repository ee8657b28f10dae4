use trammel_geometry::{Job, Point2, Severity, Shape};
use trammel_rigidity::{Framework, Special, SpecialKind::*, Stress, Verdict, name_special};

use crate::figures::*;

fn only_special(framework: &Framework) -> Special {
    let mut found = diagnosed(framework);
    assert_eq!((found.special.len(), found.verdict), (1, Verdict::Shaky), "{:?}", found.special);
    assert_eq!(found.diagnostics[0].severity, Severity::Warning);
    assert_eq!(found.gauge.unwrap().steadiness, 0.0);
    found.special.remove(0)
}

#[test]
fn a_flat_triangle_moves_its_middle_joint_across_the_line() {
    let figure = framework(&[[0., 0.], [2., 0.], [6., 0.]], TRIANGLE);
    assert_eq!(only_special(&figure).kind, Collinear);
    let found = diagnosed(&figure);
    let speeds: Vec<f64> = found.motions[0].velocities.iter().map(|v| v.y.abs().round()).collect();
    assert_eq!(speeds, [0.0, 1.0, 0.0]);
    assert_eq!(
        found.drawing.items().iter().filter(|i| matches!(i.shape, Shape::Arrow(_))).count(),
        1
    );
    let picture = found.stress_picture(0);
    let ink = |bar| {
        picture.drawing.items().iter().find(|i| i.name.as_deref() == Some(bar)).unwrap().style.ink
    };
    assert!(ink("ab") == ink("bc") && ink("ab") != ink("ca"));
    assert!([Stress::TENSION, Stress::COMPRESSION].contains(&ink("ca")));
}

#[test]
fn a_millionth_off_the_line_is_not_special() {
    assert_eq!(
        diagnosed(&framework(&[[0., 0.], [2., 1e-6], [6., 0.]], TRIANGLE)).verdict,
        Verdict::Isostatic
    );
}

#[test]
fn the_legs_of_a_prism_meet_or_are_parallel() {
    let legs_and_bodies = with_bodies(framework(&CONCURRENT, "ad be cf"), "abc def");
    for figure in [framework(&CONCURRENT, PRISM), legs_and_bodies] {
        let special = only_special(&figure);
        assert_eq!(
            (special.kind, special.text.as_str()),
            (Concurrent, "the lines of ad, be and cf meet in one point, (1, 1)")
        );
        let is_meet = |shape: &Shape| matches!(shape, Shape::Point(p) if (p - Point2::new(1., 1.)).norm() < 1e-9);
        assert!(special.witness.iter().any(is_meet));
    }
    let parallel = [[1., 3.], [-1., 0.], [4., 0.], [2., 8.], [1., 10.], [7., 15.]];
    assert_eq!(only_special(&framework(&parallel, PRISM)).kind, Parallel);
}

#[test]
fn the_conic_of_k33_is_drawn_through_its_joints() {
    let special = only_special(&framework(&ON_ELLIPSE, K33));
    assert_eq!((special.kind, special.text.ends_with("an ellipse")), (Conic, true));
    let [Shape::Polyline(outline)] = special.witness.as_slice() else {
        panic!("{:?}", special.witness)
    };
    assert!(outline.iter().all(|p| (p.x * p.x + 4.0 * p.y * p.y - 100.0).abs() < 1e-8));
    let on_axes = [[1., 0.], [3., 0.], [-2., 0.], [0., 1.], [0., 4.], [0., -3.]];
    assert!(only_special(&framework(&on_axes, K33)).text.ends_with("a pair of lines"));
}

#[test]
fn a_rigid_part_that_acts_as_a_bar_does_not_hide_the_witness() {
    let places = [CONCURRENT.as_slice(), &[[3., 5.], [-2., 7.]]].concat();
    let special = only_special(&framework(&places, "ab bc ca de ef fd be cf ag ah gh gd hd"));
    assert_eq!((special.kind, special.text.contains("a-d")), (Concurrent, true));
    let hinged = [[0., 0.], [4., 0.], [9., 0.], [2., 3.], [7., 2.], [5., -4.]];
    let special = only_special(&with_bodies(framework(&hinged, ""), "abd bce caf"));
    assert_eq!((special.kind, special.points), (Collinear, letters("abc")));
}

#[test]
fn each_of_two_flat_triangles_is_named() {
    let found = diagnosed(&framework(
        &[[0., 0.], [4., 0.], [0., 4.], [1., 0.], [0., 3.]],
        "ab bc ca ad db ae ec",
    ));
    let mut points: Vec<String> =
        found.special.iter().map(|special| special.points.concat()).collect();
    points.sort();
    assert_eq!(points, ["abd", "ace"]);
}

#[test]
fn a_spare_bar_can_rescue_a_flat_triangle() {
    let found =
        diagnosed(&framework(&[[0., 0.], [4., 0.], [1., 0.], [2., 3.]], "ab bc ca ad bd cd"));
    assert_eq!((found.verdict, found.special.len()), (Verdict::Redundant, 0));
}

#[test]
fn another_kind_shows_its_factor_and_its_bars() {
    // A square on four legs along its diagonals can turn about its centre.
    let places =
        [[1., 1.], [-1., 1.], [-1., -1.], [1., -1.], [3., 3.], [-4., 4.], [-2., -2.], [5., -5.]];
    let special = only_special(&framework(&places, "ef fg ge gh he ab bc cd da ae bf cg dh"));
    assert_eq!(special.kind, Other);
    assert!(special.text.contains(&format!("{} = 0", special.factor.unwrap())));
    assert!(special.bars.contains(&"ae".to_owned()));
}

#[test]
fn a_flat_tetrahedron_and_a_bar_of_no_length_are_put_in_words() {
    let flat =
        framework(&[[0., 0., 1.], [4., 0., 1.], [0., 3., 1.], [5., 5., 1.]], "ab bc ca ad bd cd");
    assert_eq!(only_special(&flat).text, "a, b, c and d are in one plane");
    assert_eq!(
        only_special(&framework(&[[0., 0.], [0., 0.], [1., 2.]], TRIANGLE)).text,
        "a and b coincide"
    );
}

#[test]
fn given_bars_are_named_only_by_a_witness_that_holds() {
    let bars: Vec<&str> = PRISM.split(' ').collect();
    let kind =
        |places| name_special(&framework(places, PRISM), &bars, &Job::default()).unwrap().kind;
    assert_eq!([kind(&CONCURRENT), kind(&TWISTED)], [Concurrent, Other]);
}
