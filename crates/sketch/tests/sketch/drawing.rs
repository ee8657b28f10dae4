//! The drawing tools, and what they infer.

use trammel_geometry::Shape;
use trammel_sketch::{Anchor, Kind, Sketch, Stroke};

use crate::fixtures::*;

fn point(name: &str) -> Anchor {
    Anchor::Point(name.to_owned())
}

/// Draws a stroke, and gives the constraints that it added.
#[track_caller]
fn draw(sketch: &mut Sketch, stroke: &Stroke) -> Vec<String> {
    let preview = sketch.preview(stroke);
    let added = sketch.draw(stroke).unwrap();
    let shapes: Vec<Shape> = added.curves.iter().filter_map(|name| sketch.shape(name)).collect();
    assert_eq!(preview, shapes);
    added.constraints.iter().map(|name| sketch.constraints[name].to_string()).collect()
}

#[test]
fn each_shape_has_its_own_freedoms() {
    let (a, b, c) = (free(1.0, 2.0), free(8.0, 5.0), free(3.0, 9.0));
    for (stroke, freedoms) in [
        (Stroke::Point(a.clone()), 2),
        (Stroke::Line(a.clone(), b.clone()), 4),
        (Stroke::Rectangle(a.clone(), b.clone()), 4),
        (Stroke::Circle(a.clone(), b.clone()), 3),
        (Stroke::Arc { centre: a.clone(), start: b.clone(), end: c.clone(), clockwise: true }, 5),
        (Stroke::ArcThrough(a.clone(), c, b.clone()), 5),
        (Stroke::Polygon(a.clone(), b.clone(), 7), 4),
        (Stroke::Slot(a, b, p(4.0, 6.0)), 5),
    ] {
        let mut sketch = Sketch::default();
        draw(&mut sketch, &stroke);
        assert_eq!(clean_freedoms(&sketch), freedoms, "{stroke:?}");
    }
}

#[test]
fn an_arc_passes_through_its_middle_place() {
    for side in [1.0, -1.0] {
        let mut sketch = Sketch::default();
        draw(
            &mut sketch,
            &Stroke::ArcThrough(free(-4.0, 0.0), free(0.0, 2.0 * side), free(4.0, 0.0)),
        );
        let Some(Shape::Arc(arc)) = sketch.shape("arc1") else { panic!() };
        assert!((arc.at(0.5) - p(0.0, 2.0 * side)).norm() < 1e-9);
    }
}

#[test]
fn a_polyline_infers_level_and_tangent() {
    let mut sketch = Sketch::default();
    let start = free(0.0, 0.0);
    let end = sketch.infer_line(&start, p(20.0, 0.3), 0.5);
    assert_eq!((end.at, &end.hints[..]), (p(20.0, 0.0), &[Kind::Horizontal][..]));
    assert_eq!(draw(&mut sketch, &Stroke::Line(start, end.anchor)), ["ab is horizontal"]);
    let bend = Stroke::TangentArc(point("b"), free(20.0, 10.0));
    assert_eq!(draw(&mut sketch, &bend), ["ab is tangent to arc1"]);
    assert_at(&sketch, "c", 20.0, 5.0);

    let end = sketch.infer_line(&point("d"), p(3.0, 10.2), 0.5);
    assert_eq!(end.hints, [Kind::Tangent]);
    assert_eq!(
        draw(&mut sketch, &Stroke::Line(point("d"), end.anchor))[0],
        "arc1 is tangent to de"
    );
    assert_eq!(sketch.infer_line(&point("e"), p(0.1, 0.2), 0.5).anchor, point("a"));
}

#[test]
fn what_is_redundant_is_not_inferred() {
    let mut sketch = rectangle();
    let (from, to) = (sketch.infer(p(10.0, 40.2), 0.5), sketch.infer(p(30.0, 39.9), 0.5));
    assert_eq!(
        draw(&mut sketch, &Stroke::Line(from.anchor, to.anchor)),
        ["e is on cd", "f is on cd"]
    );
    let from = sketch.infer(p(45.0, 0.1), 0.5).anchor;
    let to = sketch.infer_line(&from, p(45.2, 40.1), 0.5);
    assert_eq!(to.hints, [Kind::On, Kind::Vertical]);
    assert_eq!(draw(&mut sketch, &Stroke::Line(from, to.anchor)).len(), 3);
    assert_eq!(clean_freedoms(&sketch), 5);
}

#[test]
fn lines_and_circles_snap_to_tangents() {
    let mut sketch = sketch("m 0 0; o Circle m 3");
    let from = free(5.0, 0.0);
    let to = sketch.infer_line(&from, p(1.9, 2.4), 0.3);
    assert!((to.at - p(1.8, 2.4)).norm() < 1e-9);
    assert_eq!(
        draw(&mut sketch, &Stroke::Line(from, to.anchor)),
        ["b is on o", "o is tangent to ab"]
    );
    let centre = free(-7.0, 0.0);
    let rim = sketch.infer_rim(&centre, p(-3.1, 0.2), 0.3);
    assert_eq!(draw(&mut sketch, &Stroke::Circle(centre, rim.anchor)), ["o is tangent to circle1"]);
    assert_eq!(clean_freedoms(&sketch), 7);
}

#[test]
fn a_typed_length_is_drawn_and_dimensioned() {
    let mut sketch = with(rectangle(), "w Distance a b 60");
    let added = sketch.draw_measured_line(&point("c"), p(63.0, 44.0), "w / 6", &()).unwrap();
    assert_at(&sketch, &added.end.unwrap(), 66.0, 48.0);
    assert_eq!(clean_freedoms(&sketch), 2);
}

#[test]
fn an_impossible_stroke_changes_nothing() {
    let mut sketch = rectangle();
    for stroke in [
        Stroke::Line(point("a"), point("a")),
        Stroke::Line(point("a"), point("nowhere")),
        Stroke::Line(point("a"), free(f64::NAN, 0.0)),
        Stroke::Rectangle(free(1.0, 1.0), free(1.0, 5.0)),
        Stroke::ArcThrough(free(0.0, 1.0), free(1.0, 1.0), free(2.0, 1.0)),
        Stroke::TangentArc(free(5.0, 5.0), free(9.0, 1.0)),
        Stroke::Polygon(point("a"), point("b"), 2),
        Stroke::Slot(point("a"), point("b"), p(9.0, 0.0)),
    ] {
        assert!(sketch.draw(&stroke).is_err(), "{stroke:?}");
        assert_eq!(sketch, rectangle());
    }
}
