//! The scalar functions of elements: distances, angles and areas.

use std::f64::consts::PI;

use trammel_geometry::{
    Circle, Cuboid, Line, Line3, Plane, Point2, Point3, Rect, Sphere, Tolerance, Vector2,
};

use super::{Rules, Vector, degrees, element::Element, join::connection};
use crate::{
    fault::{Fault, OrDegenerate},
    value::Typed,
};

pub fn register(rules: &mut Rules) {
    distances(rules);
    angles::<Point2>(rules);
    angles::<Line>(rules);
    turn::<Point2, Line>(rules);
    turn::<Line, Point2>(rules);
    rules.add("ATN2", |a: Point3, b: Point3| -> Result<_, Fault> {
        Ok(degrees::between(unit(a.coords)?, unit(b.coords)?))
    });
    rules.add("ATN2", |a: Line3, b: Line3| degrees::between(a.direction(), b.direction()));
    rules.add("ATN2", |a: Plane, b: Plane| degrees::between(a.normal(), b.normal()));
    either_way(rules, "ATN2", |line: Line3, plane: Plane| {
        90.0 - degrees::between(line.direction(), plane.normal())
    });

    rules.add("AREA", |a: Point2, b: Point2, c: Point2| (b - a).perp(&(c - a)) / 2.0);
    rules.add("AREA", |a: Point3, b: Point3, c: Point3| (b - a).cross(&(c - a)).norm() / 2.0);
    rules.add("AREA", |circle: Circle| PI * circle.radius.powi(2));
    rules.add("AREA", |rect: Rect| rect.size().product());
    rules.add("VOLUME", |sphere: Sphere| 4.0 / 3.0 * PI * sphere.radius.abs().powi(3));
    rules.add("VOLUME", |cuboid: Cuboid| cuboid.size().product());
}

fn either_way<A: Typed + 'static, B: Typed + 'static>(
    rules: &mut Rules,
    name: &'static str,
    measure: fn(A, B) -> f64,
) {
    rules.add(name, measure);
    rules.add(name, move |b: B, a: A| measure(a, b));
}

fn distances(rules: &mut Rules) {
    rules.add("DIS", |a: Point2, b: Point2| (a - b).norm());
    rules.add("DIS", |a: Point3, b: Point3| (a - b).norm());
    either_way(rules, "DIS", Line::signed_distance);
    either_way(rules, "DIS", Plane::signed_distance);
    either_way(rules, "DIS", Line3::distance);
    either_way(rules, "DIS", |point: Point2, circle: Circle| {
        (point - circle.centre).norm() - circle.radius.abs()
    });
    either_way(rules, "DIS", |point: Point3, sphere: Sphere| {
        (point - sphere.centre).norm() - sphere.radius.abs()
    });
    rules.add("DIS", |a: Line3, b: Line3, t: Tolerance| connection(a, b, t).size());
    rules.add("DIS", |a: Line, b: Line, t: Tolerance| {
        a.meet(b, t).map_or_else(|| b.signed_distance(a.centre()), |_| 0.0)
    });
    rules.add("DIS", |a: Plane, b: Plane, t: Tolerance| {
        a.meet(b, t).map_or_else(|| b.signed_distance(a.centre()), |_| 0.0)
    });
    let height = |line: Line3, plane: Plane, t: Tolerance| {
        plane.meet_line(line, t).map_or_else(|| plane.signed_distance(line.foot()), |_| 0.0)
    };
    rules.add("DIS", height);
    rules.add("DIS", move |plane: Plane, line: Line3, t: Tolerance| height(line, plane, t));
}

pub fn unit<const D: usize>(vector: Vector<D>) -> Result<Vector<D>, Fault> {
    vector.try_normalize(0.0).or_degenerate("a vector of no length has no direction")
}

/// What has a direction in the plane. A segment has that of its line.
trait Directed: Typed + 'static {
    fn heading(self) -> Result<Vector2, Fault>;
}

impl Directed for Point2 {
    fn heading(self) -> Result<Vector2, Fault> {
        unit(self.coords)
    }
}

impl Directed for Line {
    fn heading(self) -> Result<Vector2, Fault> {
        Ok(self.direction())
    }
}

fn angles<A: Directed>(rules: &mut Rules) {
    let mut add = |name, of: fn(Vector2) -> f64| rules.add(name, move |a: A| a.heading().map(of));
    add("COS", |heading| heading.x);
    add("SIN", |heading| heading.y);
    add("TAN", |heading| heading.y / heading.x);
    add("ATN", degrees::from_x_axis);
    add("ATN2", degrees::from_x_axis);
    add("BEARING", |heading| (450.0 - degrees::from_x_axis(heading)) % 360.0);
    turn::<A, A>(rules);
}

fn turn<A: Directed, B: Directed>(rules: &mut Rules) {
    for name in ["ATN", "ATN2"] {
        rules.add(name, |from: A, to: B| -> Result<_, Fault> {
            Ok(degrees::turn(from.heading()?, to.heading()?))
        });
    }
}
