//! What a painter answers to `'model`.

use crate::{assert_near, assert_solid, evaluate, failure};

const POLYGONS: &str = "(define (polygons painter) (getf (painter 'model) 'polygons))
    (define (vertexes polygon) (getf polygon 'vertexes))";

fn written(expression: &str) -> String {
    evaluate(&format!("{POLYGONS} (write {expression})")).output
}

#[test]
fn each_flat_face_is_one_polygon() {
    let sizes =
        |painter| written(&format!("(sort (map length (map vertexes (polygons {painter}))) <)"));
    assert_eq!(sizes("(box 1 2 3)"), "(4 4 4 4 4 4)");
    assert_eq!(
        sizes("(painter:rotate 10 '(1 2 3) (painter:cylinder a 1 1 2 5))"),
        "(4 4 4 4 4 5 5)"
    );
    assert_eq!(sizes("(painter:cylinder a 1 0 2 4)"), "(3 3 3 3 4)");
    let square = "(painter:polyhedron a '((0 0 0) (1 0 0) (1 1 0) (0 1 0)) '((0 1 2) (0 2 3)))";
    assert_eq!(sizes(square), "(3 3)");
}

#[test]
fn polygons_are_in_place_and_run_anticlockwise() {
    // The divergence theorem, over a fan of each polygon.
    let volume = "(lambda (painter)
        (define (cones v) (apply + (map (lambda (p q) (dot (car v) (cross p q))) (cdr v) (cddr v))))
        (/ (apply + (map cones (map vertexes (polygons painter)))) 6))";
    for (painter, expected) in [
        ("(painter:scale '(-2 1 1) (at 5 6 7 (box 1 2 3)))", 12.0),
        ("(painter:union (box 1 1 1) (painter:mirror '(1 1 0) (at 5 0 0 (box 1 1 2))))", 3.0),
        ("(painter:difference (box 3 3 1) (at 1 1 -1 (box 1 1 3)))", 8.0),
        ("(painter:extrude a '((0 0) (4 0) (4 4) (2 1) (0 4)) 2)", 20.0),
    ] {
        assert_near(written(&format!("({volume} {painter})")).parse().unwrap(), expected);
    }
    let least = "(apply map min (append-map vertexes (polygons (at 5 6 7 (box 1 1 1)))))";
    assert_eq!(written(least), "(5.0 6.0 7.0)");
}

#[test]
fn a_polygon_has_the_attribute_of_its_primitive() {
    let pair = "(painter:union (box 1 1 1) (painter:cube (make-simple-attribute 'red) 1))";
    let is_blue = format!("(map (lambda (p) (equal? a (getf p 'attribute))) (polygons {pair}))");
    assert_eq!(written(&is_blue), "(#t #t #t #t #t #t #f #f #f #f #f #f)");
}

#[test]
fn a_painter_of_the_users_may_give_only_polygons() {
    let own = "(let ((faces (getf ((box 1 2 3) 'model) 'polygons)))
        (lambda (key) (list 'type 'dim3 'subtype 'brick 'properties '() 'polygons faces)))";
    assert_solid(&format!("(at 1 0 0 {own})"), 6.0, [1.0, 0.0, 0.0], [2.0, 2.0, 3.0]);
}

#[test]
fn a_model_with_too_many_polygons_is_refused() {
    let doubled =
        |twice| format!("(do ((i 0 (+ i 1)) (p (box 1 1 1) {twice})) ((= i 60) (p 'model)))");
    for twice in ["(painter:union p p)", "(at 1 0 0 (painter:union p p))"] {
        assert!(failure(&doubled(twice)).text.contains("polygons"), "{twice}");
    }
}
