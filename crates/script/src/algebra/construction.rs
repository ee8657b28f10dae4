//! The vector functions: those that give an element.

use trammel_geometry::{
    Circle, Cuboid, Line, Line3, Plane, Point2, Point3, Rect, Sphere, Tolerance, Vector3, left_of,
};

use super::{
    Edge, Point, Rules, Transform, degrees, element::Element, join::connection, measure::unit,
};
use crate::{
    fault::{Fault, OrDegenerate},
    value::Typed,
};

const COINCIDENT: &str = "the two points coincide, so they have no bisector";
const COLLINEAR: &str = "the three points lie on one line";
const NO_DIRECTION: &str = "a vector of no length has no direction";

pub fn register(rules: &mut Rules) {
    bisectors(rules);
    rotations(rules);
    constructors(rules);
    in_any_dimension::<2>(rules);
    in_any_dimension::<3>(rules);

    rules.add("MIRROR", |line: Line| Transform::mirror(line.centre(), line.normal()));
    rules.add("MIRROR", |plane: Plane| Transform::mirror(plane.centre(), plane.normal()));
    rules.add("FOOT", |point: Point2, line: Line| line.project(point));
    rules.add("FOOT", |point: Point3, line: Line3| line.project(point));
    rules.add("FOOT", |point: Point3, plane: Plane| plane.project(point));
    rules.add("UNIT", |line: Line| Point2::from(line.direction()));
    rules.add("UNIT", |line: Line3| Point3::from(line.direction()));
    rules.add("NORMAL", |line: Line| Point2::from(line.normal()));
    rules.add("NORMAL", |plane: Plane| Point3::from(plane.normal()));
    rules.add(".START", |rect: Rect| rect.min);
    rules.add(".END", |rect: Rect| rect.max);
    rules.add(".START", |cuboid: Cuboid| cuboid.min);
    rules.add(".END", |cuboid: Cuboid| cuboid.max);
}

fn in_any_dimension<const D: usize>(rules: &mut Rules)
where
    Point<D>: Typed,
    Edge<D>: Typed,
    Transform<D>: Typed,
{
    rules.add(".START", |edge: Edge<D>| edge.start);
    rules.add(".END", |edge: Edge<D>| edge.end);
    rules.add("ALONG", Edge::<D>::at);
    rules.add("UNIT", |vector: Point<D>| unit(vector.coords).map(Point::from));
    rules.add("MOVE", |by: Point<D>| Transform::translation(by.coords));
    rules.add("SCALE", |factor: f64, centre: Point<D>| Transform::scaling_about(centre, factor));
}

fn bisectors(rules: &mut Rules) {
    let flat =
        |edge: Edge<2>| Line::along(edge.centre(), left_of(edge.heading)).or_degenerate(COINCIDENT);
    let solid =
        |edge: Edge<3>| Plane::across(edge.centre(), -edge.heading).or_degenerate(COINCIDENT);
    rules.add("LBSEC", flat);
    rules.add("LBSEC", solid);
    rules.add("LBSEC", move |a: Point2, b: Point2| flat(Edge::new(a, b)));
    rules.add("LBSEC", move |a: Point3, b: Point3| solid(Edge::new(a, b)));

    // The sum of two normalised equations bisects them. Opposite ones would cancel, so there the
    // second is reversed, which gives the line or plane midway.
    let sign = |sum: f64, t: Tolerance| if t.is_negligible(sum, 1.0) { -1.0 } else { 1.0 };
    rules.add("LBSEC", move |first: Line, second: Line, t: Tolerance| {
        let sign = sign((first.normal() + second.normal()).norm(), t);
        let [a, b, c] = sum(first.coefficients(), second.coefficients(), sign);
        Line::from_coefficients(a, b, c).or_degenerate(NO_DIRECTION)
    });
    rules.add("LBSEC", move |first: Plane, second: Plane, t: Tolerance| {
        let sign = sign((first.normal() + second.normal()).norm(), t);
        let [a, b, c, d] = sum(first.coefficients(), second.coefficients(), sign);
        Plane::from_coefficients(a, b, c, d).or_degenerate(NO_DIRECTION)
    });
    rules.add("LBSEC", move |first: Line3, second: Line3, t: Tolerance| {
        let (u, v) = (first.direction(), second.direction());
        Line3::along(connection(first, second, t).centre(), u + v * sign((u + v).norm(), t))
            .or_degenerate(NO_DIRECTION)
    });
}

fn sum<const N: usize>(first: [f64; N], second: [f64; N], sign: f64) -> [f64; N] {
    std::array::from_fn(|index| first[index] + sign * second[index])
}

fn rotations(rules: &mut Rules) {
    let about_axes = |x: f64, y: f64, z: f64, centre: Point3| {
        let about = |angle, axis| Transform::<3>::rotation(angle, centre, axis);
        about(z, Vector3::z()) * about(y, Vector3::y()) * about(x, Vector3::x())
    };
    let about_line =
        |angle: f64, axis: Line3| Transform::<3>::rotation(angle, axis.foot(), axis.direction());
    rules.add("MROT", Transform::<2>::rotation);
    rules.add("MROT", |angle: f64| Transform::<2>::rotation(angle, Point2::origin()));
    rules.add("XROT", about_axes);
    rules.add("XROT", move |x: f64, y: f64, z: f64| about_axes(x, y, z, Point3::origin()));
    rules.add("TROT", about_line);
    rules.add("PRROT", |point: Point2, angle: f64, centre: Point2| {
        Transform::<2>::rotation(angle, centre).apply(point)
    });
    rules.add("PRROT", move |point: Point3, angle: f64, axis: Line3| {
        about_line(angle, axis).apply(point)
    });
}

fn constructors(rules: &mut Rules) {
    rules.add("POINT", |x: f64, y: f64| Point2::new(x, y));
    rules.add("POINT", |x: f64, y: f64, z: f64| Point3::new(x, y, z));
    rules.add("POINT", |plan: Point2, z: f64| Point3::new(plan.x, plan.y, z));
    rules.add("POLAR", |length: f64, angle: f64| Point2::from(degrees::direction(angle) * length));

    rules.add("LINE", |point: Point2, direction: Point2| {
        Line::along(point, direction.coords).or_degenerate(NO_DIRECTION)
    });
    rules.add("LINE", |point: Point3, direction: Point3| {
        Line3::along(point, direction.coords).or_degenerate(NO_DIRECTION)
    });

    rules.add("CIRCLE", Circle::new);
    rules.add("CIRCLE", |x: f64, y: f64, radius: f64| Circle::new(Point2::new(x, y), radius));
    rules.add("CIRCLE", |centre: Point2, on: Point2| Circle::new(centre, (on - centre).norm()));
    rules.add("CIRCLE", |a: Point2, b: Point2, c: Point2, t: Tolerance| {
        Circle::through(a, b, c, t).or_degenerate(COLLINEAR)
    });

    rules.add("PLANE", |point: Point3, normal: Point3| {
        Plane::across(point, normal.coords).or_degenerate(NO_DIRECTION)
    });
    rules.add("PLANE", |a: Point3, b: Point3, c: Point3, t: Tolerance| {
        Plane::through(a, b, c, t).or_degenerate(COLLINEAR)
    });
    rules.add("PLANE", |line: Line3, point: Point3, t: Tolerance| -> Result<_, Fault> {
        let foot = line.project(point);
        let off_the_line = !t.is_negligible(line.distance(point), point.size());
        Plane::across(point, line.direction().cross(&(point - foot)))
            .filter(|_| off_the_line)
            .or_degenerate("the point lies on the line")
    });

    rules.add("SPHERE", Sphere::new);
    rules.add("SPHERE", |a: Point3, b: Point3, c: Point3, d: Point3, t: Tolerance| {
        Sphere::through([a, b, c, d], t).or_degenerate("the four points lie in one plane")
    });
    rules.add("BOX", Rect::spanning);
    rules.add("BOX", Cuboid::spanning);
}
