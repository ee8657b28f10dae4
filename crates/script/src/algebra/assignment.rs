//! The conversions of the paper's Table 2 between one kind of element and another.
//!
//! Those with numbers and points are alike for all kinds, and are in [`super::vector`].

use trammel_geometry::{Circle, Cuboid, Line, Line3, Plane, Point2, Point3, Rect, Sphere};

use super::{CONVERT, Edge, Point, Rules, Transform, Vector, transform::in_dimensions};
use crate::fault::OrDegenerate;

pub fn register(rules: &mut Rules) {
    rules.add(CONVERT, Edge::<2>::line);
    rules.add(CONVERT, |edge: Edge<2>| Circle::new(edge.at(0.5), edge.vector().norm() / 2.0));
    rules.add(CONVERT, |edge: Edge<2>| Rect::spanning(edge.start, edge.end));
    rules.add(CONVERT, |rect: Rect| Circle::new(rect.centre(), rect.size().norm() / 2.0));
    rules.add(CONVERT, |rect: Rect| Edge::new(rect.min, rect.max));
    rules.add(CONVERT, |circle: Circle| {
        let (min, max) = corners(circle.centre, circle.radius);
        Rect { min, max }
    });

    rules.add(CONVERT, Edge::<3>::line);
    rules.add(CONVERT, |edge: Edge<3>| Sphere::new(edge.at(0.5), edge.vector().norm() / 2.0));
    rules.add(CONVERT, |edge: Edge<3>| Cuboid::spanning(edge.start, edge.end));
    rules.add(CONVERT, |cuboid: Cuboid| Sphere::new(cuboid.centre(), cuboid.size().norm() / 2.0));
    rules.add(CONVERT, |cuboid: Cuboid| Edge::new(cuboid.min, cuboid.max));
    rules.add(CONVERT, |sphere: Sphere| {
        let (min, max) = corners(sphere.centre, sphere.radius);
        Cuboid { min, max }
    });

    into_space(rules);
    into_plan(rules);
}

fn corners<const D: usize>(centre: Point<D>, radius: f64) -> (Point<D>, Point<D>) {
    let reach = Vector::repeat(radius.abs());
    (centre - reach, centre + reach)
}

/// The plane is z = 0 of space.
fn into_space(rules: &mut Rules) {
    const FAR: &str = "the line is too far from the origin";
    let up: fn(Point2) -> Point3 = in_dimensions;
    let line = move |line: Line| {
        Line3::along(up(line.project(Point2::origin())), line.direction().push(0.0))
            .or_degenerate(FAR)
    };
    rules.add(CONVERT, line);
    rules.add(CONVERT, move |edge: Edge<2>| line(edge.line()?));
    rules.add(CONVERT, |line: Line| {
        let [a, b, c] = line.coefficients();
        Plane::from_coefficients(a, b, 0.0, c).or_degenerate(FAR)
    });
    rules.add(CONVERT, move |circle: Circle| Sphere::new(up(circle.centre), circle.radius));
    rules.add(CONVERT, move |rect: Rect| Cuboid::spanning(up(rect.min), up(rect.max)));
    rules.add(CONVERT, move |edge: Edge<2>| {
        Edge::new(up(edge.start), up(edge.end)).heading(edge.heading.push(0.0))
    });
    rules.add(CONVERT, |transform: Transform<2>| transform.in_dimensions::<3>());
}

/// Space is seen from above, except that a plane gives its trace on z = 0.
fn into_plan(rules: &mut Rules) {
    let line = |line: Line3| {
        Line::along(line.foot().xy(), line.direction().xy())
            .or_degenerate("an upright line is only a point when seen from above")
    };
    rules.add(CONVERT, line);
    rules.add(CONVERT, move |edge: Edge<3>| line(edge.line()?));
    rules.add(CONVERT, |plane: Plane| {
        let [a, b, _, d] = plane.coefficients();
        Line::from_coefficients(a, b, d).or_degenerate("a level plane does not cross z = 0")
    });
    rules.add(CONVERT, |sphere: Sphere| Circle::new(sphere.centre.xy(), sphere.radius));
    rules.add(CONVERT, |cuboid: Cuboid| Rect::spanning(cuboid.min.xy(), cuboid.max.xy()));
    rules.add(CONVERT, |edge: Edge<3>| {
        Edge::new(edge.start.xy(), edge.end.xy()).heading(edge.heading.xy())
    });
    rules.add(CONVERT, |transform: Transform<3>| transform.in_dimensions::<2>());
}
