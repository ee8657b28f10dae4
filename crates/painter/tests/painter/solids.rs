//! The procedures that make 3D painters.

use std::f64::consts::{FRAC_1_SQRT_2, TAU};

use trammel_geometry::Severity;

use crate::{assert_near, assert_solid, evaluate, failure, merged, text_at};

/// The area of a regular polygon in a circle.
fn polygon_area(sides: f64, radius: f64) -> f64 {
    sides * radius * radius * (TAU / sides).sin() / 2.0
}

#[test]
fn primitives_stand_where_the_course_expects() {
    assert_solid("(box 2 3 1/2)", 3.0, [0.0; 3], [2.0, 3.0, 0.5]);
    assert_solid(
        "(painter:cylinder a 5 2 2 8)",
        5.0 * polygon_area(8.0, 2.0),
        [-2.0, -2.0, 0.0],
        [2.0, 2.0, 5.0],
    );
    // With four segments, OpenSCAD's sphere is the prism between the latitudes of 45°.
    let half = 2.0 * FRAC_1_SQRT_2;
    assert_solid("(painter:sphere a 2 4)", 8.0 * half, [-half; 3], [half; 3]);
}

#[test]
fn the_top_radius_comes_first() {
    let cone = merged("(painter:cylinder a 6 0 1 4)");
    assert_near(cone.volume, 4.0);
    assert_eq!(cone.mesh.vertices.iter().filter(|vertex| vertex.z == 6.0).count(), 1);
}

#[test]
fn a_revolution_turns_about_x() {
    let tube = "(painter:revolution a '((1 2 0) (4 2 0) (4 3 0) (1 3 0)) 12)";
    let volume = 3.0 * (polygon_area(12.0, 3.0) - polygon_area(12.0, 2.0));
    assert_solid(tube, volume, [1.0, -3.0, -3.0], [4.0, 3.0, 3.0]);
    let below_the_axis = "(painter:revolution a '((0 0) (0 -2) (3 0)) 4)";
    assert_solid(below_the_axis, 8.0, [0.0, -2.0, -2.0], [3.0, 2.0, 2.0]);
    assert!(failure("(painter:revolution a '((0 -1) (2 1) (0 1)) 8)").text.contains("both sides"));
}

#[test]
fn resolution_is_scaled_and_never_too_low() {
    assert_near(merged("(painter:cylinder a 1 1 1 1)").volume, polygon_area(3.0, 1.0));
    let scaled = "(begin (load \"load.scm\") (painter:cylinder a 1 1 1 .7))";
    assert_near(merged(scaled).volume, polygon_area(7.0, 1.0));
}

#[test]
fn transforms_are_about_the_origin() {
    let block = "(at 1 0 0 (box 1 2 3))";
    let cases = [
        ("painter:scale '(2 1 -1)", 12.0, [2.0, 0.0, -3.0], [4.0, 2.0, 0.0]),
        ("painter:rotate 90 '(0 0 5)", 6.0, [-2.0, 1.0, 0.0], [0.0, 2.0, 3.0]),
        ("painter:rotate 120 '(1 1 1)", 6.0, [0.0, 1.0, 0.0], [3.0, 2.0, 2.0]),
        ("painter:mirror '(1 -1 0)", 6.0, [0.0, 1.0, 0.0], [2.0, 2.0, 3.0]),
    ];
    for (transform, volume, min, max) in cases {
        assert_solid(&format!("({transform} {block})"), volume, min, max);
    }
}

#[test]
fn a_3d_frame_holds_points() {
    let frame = "(make-3d-frame '(1 1 1) '(1 3 1) '(2 1 1) '(1 1 4))";
    let (min, max) = ([1.0; 3], [2.0, 3.0, 4.0]);
    assert_solid(&format!("(painter:transform (box 1 1 1) {frame})"), 6.0, min, max);
    assert_solid(&format!("(box 1 1 1) {frame}"), 6.0, min, max);
}

#[test]
fn booleans_are_those_of_sets() {
    let parts = "(box 4 4 4) (at 3 2 1 (box 4 4 4))";
    assert_solid(&format!("(painter:union {parts})"), 122.0, [0.0; 3], [7.0, 6.0, 5.0]);
    assert_solid(&format!("(painter:difference {parts})"), 58.0, [0.0; 3], [4.0; 3]);
    assert_solid(&format!("(painter:intersection {parts})"), 6.0, [3.0, 2.0, 1.0], [4.0; 3]);
    assert_solid(
        "(painter:hull (box 1 1 1) (at 2 2 0 (box 1 1 1)))",
        5.0,
        [0.0; 3],
        [3.0, 3.0, 1.0],
    );
    let apart = merged("(painter:intersection (box 1 1 1) (at 5 0 0 (box 1 1 1)) (box 9 9 9))");
    assert_eq!((apart.volume, apart.bounds, apart.warnings.len()), (0.0, None, 1));
}

#[test]
fn faces_may_be_concave_and_points_repeated() {
    let l_shape = "(let ((ring '((0 0) (2 0) (2 1) (1 1) (1 2) (0 2))))
        (painter:polyhedron a
          (append (map (lambda (p) (append p '(0))) ring) (map (lambda (p) (append p '(1))) ring) '((0 0 0)))
          '((2 1 12 5 4 3) (8 9 10 11 6 7)
            (0 1 7 6) (1 2 8 7) (2 3 9 8) (3 4 10 9) (4 5 11 10) (5 0 6 11))))";
    assert_solid(l_shape, 3.0, [0.0; 3], [2.0, 2.0, 1.0]);
}

#[test]
fn a_polyhedron_that_is_inside_out_is_turned_over() {
    let painter = "(painter:polyhedron a '((0 0 0) (3 0 0) (0 2 0) (0 0 1)) '((0 1 2) (0 3 1) (0 2 3) (1 3 2)))";
    assert_near(merged(painter).volume, 1.0);
    assert_eq!(evaluate(&format!("(show {painter})")).diagnostics[0].severity, Severity::Warning);
}

#[test]
fn a_program_can_measure() {
    let source = "(define p (painter:union (box 2 2 2) (at 1 0 0 (box 2 2 2))))
        (display (map inexact->exact (cons (painter:volume p) (cadr (painter:bounds p)))))";
    assert_eq!(evaluate(source).output, "(12 3 2 2)");
}

#[test]
fn a_painter_is_a_procedure() {
    let source = "(define p (at 1 2 3 (box 1 1 1)))
        (define inner (cadr (getf (p 'model) 'properties)))
        (write (list (procedure? p) (p 'type) (wave 'type) (getf (p 'model) 'subtype) (getf inner 'subtype)))";
    assert_eq!(evaluate(source).output, "(#t dim3 dim2 translate cube)");
    let wrapped = "(let ((p (box 1 2 3))) (painter:scale 2 (lambda (message) (p message))))";
    assert_solid(wrapped, 48.0, [0.0; 3], [2.0, 4.0, 6.0]);
    let by_hand = "(lambda (frame) ((box 1 1 1) frame) ((at 2 0 0 (box 1 1 1)) frame))";
    assert_solid(by_hand, 2.0, [0.0; 3], [3.0, 1.0, 1.0]);
}

#[test]
fn vector_arithmetic_is_exact() {
    let source = "(write (list (add '(1 2 3) '(1 1 1) '(0 0 1)) (sub '(1 2 3) '(3 2 1)) (scl 1/2 '(1 2 3))
        (dot '(1 2 3) '(4 5 6)) (cross '(1 2 3) '(4 5 6)) (norm '(2 3 6)) (midpoint '(0 0 0) '(1 2 4))
        (distance '(1 1 1) '(2 3 3)) (z '(1 2 3)) (color->hex (hex->color #x4169E1))))";
    let expected = "((2 3 5) (-2 0 2) (1/2 1 3/2) 32 (-3 6 -3) 7 (1/2 1 2) 3 3 4286945)";
    assert_eq!(evaluate(source).output, expected);
}

#[test]
fn redefining_a_name_breaks_no_other() {
    let source =
        "(begin (define x 1) (define y 2) (define dot 3) (define map 4) (define make-3d-frame 5)
        (define clear-picture 6) (show (painter:cube a (cross '(1 -1 0) '(0 1 -1)))))";
    assert_eq!(evaluate(source).picture.scene.bounds().unwrap().max, [1.0; 3].into());
}

#[test]
fn a_wrong_argument_is_named_at_its_place() {
    let cases = [
        ("(painter:cube '(1 1 1) '(1 1 1))", "expected an attribute"),
        ("(painter:cube a '(1 1))", "three finite numbers for the size"),
        ("(painter:cube a '(1 0 1))", "greater than zero"),
        ("(painter:sphere a (/ 1. 0.) 8)", "finite number for the radius"),
        ("(painter:cylinder a 1 -1 1 8)", "radius must be greater than zero"),
        ("(painter:scale '(1 0 1) unit)", "singular"),
        (
            "(painter:transform unit (make-3d-frame '(0 0 0) '(1 0 0) '(0 1 0) '(1 1 0)))",
            "singular",
        ),
        ("(painter:rotate 30 '(0 0 0) unit)", "direction"),
        ("(painter:translate unit '(1 0 0))", "for the shift"),
        ("(painter:union unit wave)", "got a 2D one"),
        ("(painter:polyhedron a '((0 0 0) (1 0 0) (0 1 0)) '((1 2 3)))", "one of the 3 points"),
        ("(make-color 255 0 0)", "from 0 to 1"),
        ("(set-color 'yelow)", "'yellow"),
        ("(painter:cube '(1 2 3))", "write (painter:cube attribute size)"),
        ("(painter:union (list unit unit))", "(apply painter:union"),
        ("(unit 'volume)", "'type or 'model"),
        ("(show 5)", "expected a painter"),
        ("(beside wave 5)", "expected a painter"),
        ("(add '(1 2 3) '(1 2))", "same length"),
        ("(painter:cub a '(1 1 1))", "painter:cube"),
    ];
    for (call, words) in cases {
        let source = format!("(define unit (box 1 1 1))\n(list {call})");
        let error = failure(&source);
        assert!(error.text.contains(words), "{call}: {error}");
        assert!(call.contains(&text_at(&source, error.place.expect(call).bytes)), "{call}");
    }
}
