//! What is drawn, and the way back from a figure to the source.

use trammel_geometry::{Point2, Point3, Rect, Shape};
use trammel_script::Evaluation;

use crate::checks::{components, run_ok, typed};

fn names(evaluation: &Evaluation) -> Vec<&str> {
    evaluation.drawing.items().iter().filter_map(|item| item.name.as_deref()).collect()
}

#[test]
fn a_figure_knows_its_variable_and_its_line() {
    let evaluation = run_ok("DEF2PT P : DEF2CR C : DIM P(3)\nP(2) = 1, 2\nC = P(2) : C = -3");
    assert_eq!(names(&evaluation), ["C", "P(2)"]);
    assert!(matches!(evaluation.drawing.items()[0].shape, Shape::Circle(c) if c.radius == 3.0));
    assert_eq!([0, 1].map(|item| evaluation.place_of_item(item).unwrap().line), [3, 2]);
    let circle = evaluation.variable("c").unwrap();
    assert_eq!((circle.type_name, circle.place.as_ref().unwrap().column), ("circle", 12));
}

#[test]
fn a_loop_leaves_a_trail_with_one_label() {
    let evaluation = typed("FOR I = 1 TO 3 : C = (I, 0) : C = I : NEXT");
    let labels: Vec<_> = evaluation.drawing.items().iter().map(|item| item.labelled).collect();
    assert_eq!(labels, [false, false, true]);
    assert_eq!(evaluation.shapes.len(), 3);
}

#[test]
fn graphic_controls() {
    let evaluation = typed(
        "P1 = 1, 1 : GERASE : P2 = 2, 2 : GROFF : P3 = 3, 3 : GRON : P4 = 4, 4 : P5 = 5, 5
         GERASE P4 : WINDOW 0, 0, 8, 6 : CAMERA 1, 2, 3 : F = 0, 0, 1, -2",
    );
    assert_eq!(names(&evaluation), ["P2", "P5"]);
    assert_eq!(evaluation.window, Some(Rect::spanning(Point2::origin(), Point2::new(8.0, 6.0))));
    assert_eq!(evaluation.scene.viewpoint.unwrap().eye, Point3::new(1.0, 2.0, 3.0));
    assert!(evaluation.scene.wires[0].shape.points().iter().all(|corner| corner.z == 2.0));
    assert_eq!(evaluation.place_of_wire(0).unwrap().line, 3);
}

#[test]
fn a_full_picture_is_a_warning() {
    let evaluation = typed("FOR I = 1 TO 100010 : P = I, 0 : NEXT");
    assert_eq!(evaluation.drawing.items().len(), 100_000);
    assert_eq!(evaluation.diagnostics.len(), 1);
    assert_eq!(components(&evaluation, "P"), [100_010.0, 0.0]);
}

#[test]
fn dragging_rewrites_the_data() {
    let source = "DEF2PT P : READ PA, X, Y : PB = Y, X : PC = PA + PB : PD = X + 1, Y
                  DATA 1.50, -2 ' first
                  DATA 3 4";
    let evaluation = run_ok(source);
    let [a, b] = &evaluation.data_points[..] else { panic!("{:?}", evaluation.data_points) };
    assert_eq!((&*a.name, &*b.name), ("PA", "PB"));
    let moved = a.moved(source, &[-10.25, 7.0]).unwrap();
    assert_eq!(moved, source.replace("1.50, -2", "-10.25, 7"));
    assert_eq!(components(&run_ok(&b.moved(source, &[0.5, -6.0]).unwrap()), "PB"), [0.5, -6.0]);
    assert_eq!(a.moved(&moved, &[0.0, 0.0]), None);
    assert_eq!(a.moved(source, &[f64::NAN, 0.0]), None);
}
