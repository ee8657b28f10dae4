//! The picture language of SICP.

use trammel_geometry::{Ink, Point2, Segment, Shape};

use crate::{evaluate, failure};

/// A stroke that no turn or flip of the square leaves in place.
const TICK: &str =
    "(define tick (segments->painter (list (make-segment (make-vect 0 0) (make-vect 1/2 1/4)))))";

fn segments(source: &str) -> Vec<[f64; 4]> {
    let ends = |shape: &Shape| match *shape {
        Shape::Segment(Segment { start, end }) => [start.x, start.y, end.x, end.y],
        _ => panic!("{shape:?} is not a segment"),
    };
    evaluate(source).shapes().iter().map(ends).collect()
}

#[test]
fn painters_are_flipped_turned_and_joined() {
    let cases: [(&str, &[[f64; 4]]); 9] = [
        ("(flip-vert tick)", &[[0.0, 1.0, 0.5, 0.75]]),
        ("(flip-horiz tick)", &[[1.0, 0.0, 0.5, 0.25]]),
        ("(rotate90 tick)", &[[1.0, 0.0, 0.75, 0.5]]),
        ("(rotate180 tick)", &[[1.0, 1.0, 0.5, 0.75]]),
        ("(rotate270 tick)", &[[0.0, 1.0, 0.25, 0.5]]),
        ("(beside tick (flip-vert tick))", &[[0.0, 0.0, 0.25, 0.25], [0.5, 1.0, 0.75, 0.75]]),
        ("(below tick (flip-horiz tick))", &[[0.0, 0.0, 0.5, 0.125], [1.0, 0.5, 0.5, 0.625]]),
        (
            "tick (make-frame (make-vect 1 1) (make-vect 2 0) (make-vect 4 4))",
            &[[1.0, 1.0, 3.0, 2.0]],
        ),
        (
            "(transform-painter tick (make-vect 1 1) (make-vect 3 1) (make-vect 5 5))",
            &[[1.0, 1.0, 3.0, 2.0]],
        ),
    ];
    for (painter, expected) in cases {
        assert_eq!(segments(&format!("{TICK} (paint {painter})")), expected, "{painter}");
    }
}

#[test]
fn splits_branch_as_their_recurrences_say() {
    let count = |painter: &str| segments(&format!("{TICK} (show {painter})")).len();
    assert_eq!([count("(right-split tick 4)"), count("(up-split tick 3)")], [31, 15]);
    // c(n) = 1 + 4 (2ⁿ - 1) + c(n - 1), with c(0) = 1.
    assert_eq!([count("(corner-split tick 3)"), count("(square-limit tick 2)")], [48, 76]);
    let corner = segments(&format!("{TICK} (show (corner-split tick 1))"));
    let mut starts: Vec<_> = corner.iter().map(|ends| [ends[0], ends[1]]).collect();
    starts.sort_by(|a, b| a.partial_cmp(b).unwrap());
    assert_eq!(starts, [[0.0, 0.0], [0.0, 0.5], [0.25, 0.5], [0.5, 0.0], [0.5, 0.25], [0.5, 0.5]]);
}

#[test]
fn the_students_own_representations_are_used() {
    let exercises = "(define make-vect vector)
        (define (xcor-vect v) (vector-ref v 0)) (define (ycor-vect v) (vector-ref v 1))
        (define (make-frame o u v) (cons (cons v u) o))
        (define origin-frame cdr) (define edge1-frame cdar) (define edge2-frame caar)
        (define (diagonal frame)
          (draw-line (origin-frame frame) ((frame-coord-map frame) (make-vect 1 1))))";
    let drawn = segments(&format!("{exercises} {TICK} (show (beside diagonal tick))"));
    assert_eq!(drawn, [[0.0, 0.0, 0.5, 1.0], [0.5, 0.0, 0.75, 0.25]]);
}

#[test]
fn polygons_take_the_current_colour() {
    let source =
        "(define corners (list (make-vect 0 0) (make-vect 1 0) (make-vect 1 0) (make-vect 0 1)))
        (start-picture) (set-color #x102030) ((vertexes->painter corners #t) frm1)
        (set-color 'red) ((vertexes->painter corners #f) frm1)";
    let drawing = evaluate(source).picture.drawing;
    let [filled, outline] = drawing.items() else { panic!("{drawing:?}") };
    let triangle = [[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]].map(Point2::from);
    assert_eq!(
        (&filled.shape, filled.style.ink),
        (&Shape::Polygon(triangle.into()), Ink::Rgb([16, 32, 48]))
    );
    assert!(matches!(&outline.shape, Shape::Polyline(points) if points.first() == points.last()));
    assert_eq!(outline.style.ink, Ink::Rgb([255, 0, 0]));
}

#[test]
fn a_procedure_colours_each_point() {
    let source = "(show (procedure->painter
        (lambda (p) (cond ((> (ycor-vect p) .5) #f) ((< (xcor-vect p) .25) #xFF0000) (else 255)))))";
    let drawing = evaluate(source).picture.drawing;
    let ink_at = |x, y| {
        let covers = |shape: &Shape| shape.bounds().unwrap().contains(Point2::new(x, y));
        drawing.items().iter().rfind(|item| covers(&item.shape)).map(|item| item.style.ink)
    };
    assert_eq!(ink_at(0.249, 0.3), Some(Ink::Rgb([255, 0, 0])));
    assert_eq!(ink_at(0.251, 0.499), Some(Ink::Rgb([0, 0, 255])));
    assert_eq!(ink_at(0.6, 0.501), None);
}

#[test]
fn what_is_not_finite_is_not_drawn() {
    assert!(failure("(draw-line (make-vect 0 0) (make-vect (/ 1. 0.) 0))").text.contains("finite"));
}

#[test]
fn frm1_and_solids_work_with_the_users_own_frames() {
    let own =
        "(define (make-frame o u v) (vector o u v)) (define (origin-frame f) (vector-ref f 0))
        (define (edge1-frame f) (vector-ref f 1)) (define (edge2-frame f) (vector-ref f 2))";
    let picture = evaluate(&format!("{own} ((beside wave (box 1 1 1)) frm1)")).picture;
    assert_eq!(picture.drawing.bounds().unwrap().max.x, 0.5);
    assert_eq!(picture.scene.bounds().unwrap().min.x, 0.5);
}
