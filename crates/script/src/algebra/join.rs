//! The paper's inclusive operator, `@`.

use trammel_geometry::{
    Circle, Cuboid, Line, Line3, Plane, Point2, Point3, Rect, Sphere, Tolerance, left_of,
};

use super::{
    Edge, Point, Rules, Vector,
    element::Element,
    meet::{Met, Miss},
};
use crate::fault::Fault;

pub fn register(rules: &mut Rules) {
    rules.add("@", Edge::<2>::new);
    rules.add("@", Edge::<3>::new);
    perpendiculars(rules);
    tangents(rules);

    rules.add("@", Rect::union);
    rules.add("@", Rect::including);
    rules.add("@", |point: Point2, rect: Rect| rect.including(point));
    rules.add("@", Cuboid::union);
    rules.add("@", |cuboid: Cuboid, point: Point3| cuboid.union(Cuboid::spanning(point, point)));
    rules.add("@", |point: Point3, cuboid: Cuboid| cuboid.union(Cuboid::spanning(point, point)));
    rules.add("@", Sphere::union);
    rules.add("@", |sphere: Sphere, point: Point3| sphere.union(Sphere::new(point, 0.0)));
    rules.add("@", |point: Point3, sphere: Sphere| sphere.union(Sphere::new(point, 0.0)));
}

fn perpendiculars(rules: &mut Rules) {
    let to_line =
        |point: Point2, line: Line| dropped(point, line.normal(), line.signed_distance(point));
    let to_plane =
        |point: Point3, plane: Plane| dropped(point, plane.normal(), plane.signed_distance(point));
    let to_line3 = |point: Point3, line: Line3, t: Tolerance| {
        // At a point of the line there are many perpendiculars, and rounding must not pick one.
        let on_it = t.is_negligible(line.distance(point), point.size());
        Edge::new(point, if on_it { point } else { line.project(point) })
    };
    rules.add("@", to_line);
    rules.add("@", to_plane);
    rules.add("@", to_line3);
    rules.add("@", move |line: Line, point: Point2| to_line(point, line).reversed());
    rules.add("@", move |plane: Plane, point: Point3| to_plane(point, plane).reversed());
    rules.add("@", move |line: Line3, point: Point3, t: Tolerance| {
        to_line3(point, line, t).reversed()
    });
    rules.add("@", connection);
}

/// The perpendicular from a point that lies `height` along the `normal` of a line or a plane.
fn dropped<const D: usize>(point: Point<D>, normal: Vector<D>, height: f64) -> Edge<D> {
    Edge::new(point, point - normal * height).heading(if height > 0.0 { -normal } else { normal })
}

/// The shortest way between two lines of space. Parallel lines have many, of which this is one.
pub fn connection(from: Line3, to: Line3, tolerance: Tolerance) -> Edge<3> {
    let Some(shortest) = from.connection(to, tolerance) else {
        return Edge::new(from.foot(), to.project(from.foot()));
    };
    let across = from.direction().cross(&to.direction());
    Edge::from(shortest).heading(if across.dot(&shortest.vector()) < 0.0 {
        -across
    } else {
        across
    })
}

/// The paper's Fig. 5. A point is a circle of no radius.
fn tangents(rules: &mut Rules) {
    rules.add("@", tangent);
    rules.add("@", |from: Circle, to: Point2, t: Tolerance| tangent(from, Circle::new(to, 0.0), t));
    rules.add("@", |from: Point2, to: Circle, t: Tolerance| tangent(Circle::new(from, 0.0), to, t));

    // A tangent runs with a circle when the centre is the signed radius to its left.
    let shift = |circle: Circle, line: Line| {
        line.normal() * (line.signed_distance(circle.centre) - circle.radius)
    };
    let along_line = move |circle: Circle, line: Line| line.moved(shift(circle, line));
    let along_edge = move |circle: Circle, edge: Edge<2>| -> Result<_, Fault> {
        edge.moved(shift(circle, edge.line()?))
    };
    rules.add("@", along_line);
    rules.add("@", along_edge);
    rules.add("@", move |line: Line, circle: Circle| along_line(circle, line));
    rules.add("@", move |edge: Edge<2>, circle: Circle| along_edge(circle, edge));
}

fn tangent(from: Circle, to: Circle, tolerance: Tolerance) -> Met<Edge<2>> {
    let between = to.centre - from.centre;
    let (distance, rise) = (between.norm(), to.radius - from.radius);
    let size = distance.max(from.radius.abs()).max(to.radius.abs());
    if tolerance.is_negligible(distance, size) {
        let same = tolerance.is_negligible(rise, size);
        return Met::Missing(if same { Miss::Overlapping } else { Miss::NoTangent });
    }
    let clearance = distance - rise.abs();
    let length = match tolerance.is_negligible(clearance, size) {
        true => 0.0,
        false if clearance < 0.0 => return Met::Missing(Miss::NoTangent),
        false => (clearance * (distance + rise.abs())).sqrt(),
    };
    // `between` is `length` along the tangent and `rise` to its left.
    let heading = (between * length - left_of(between) * rise).normalize();
    let touch = |circle: Circle| circle.centre - left_of(heading) * circle.radius;
    Met::Crossing(Edge::new(touch(from), touch(to)).heading(heading))
}
