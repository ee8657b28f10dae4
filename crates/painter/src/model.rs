//! The paper's 3D model: a solid as nested property lists.
//!
//! A model's `properties` are the arguments of the procedure that makes its `subtype`, so reading
//! one back is a matter of applying that procedure. Its `polygons` follow from those, and are left
//! out of files.

use std::collections::HashMap;

use trammel_geometry::{
    Point2, Vector3,
    solid::{Attribute, Form, Primitive, Profile, Solid, Transform},
};

/// Models are cut into numbered parts at every so many levels, since readers limit nesting.
const LEVELS_IN_A_PART: usize = 16;

/// An S-expression in which the models of other solids are still to be filled in.
pub(crate) enum Datum<'a> {
    Number(f64),
    Integer(u32),
    Symbol(&'static str),
    List(Vec<Datum<'a>>),
    Model(&'a Solid),
}

/// A solid as text that `import` reads back.
///
/// Each line is one model. The last is the whole, and `(part n)` stands for the n-th line.
pub(crate) fn s_expression(solid: &Solid) -> String {
    let nodes = solid.nodes();
    let mut is_part = HashMap::from([(solid, true)]);
    for parent in &nodes {
        for child in parent.children() {
            let is_far = child.depth() / LEVELS_IN_A_PART != parent.depth() / LEVELS_IN_A_PART;
            is_part.entry(child).and_modify(|is_shared| *is_shared = true).or_insert(is_far);
        }
    }
    let (mut text, mut lines) = (String::new(), HashMap::new());
    for (node, line) in nodes.into_iter().filter(|node| is_part[node]).zip(1..) {
        write(&property_list(entries(node)), &lines, &mut text);
        text.push('\n');
        lines.insert(node, line);
    }
    text
}

fn write(datum: &Datum, lines: &HashMap<&Solid, usize>, text: &mut String) {
    match datum {
        Datum::Number(number) => text.push_str(&format!("{:?}", number + 0.0)),
        Datum::Integer(integer) => text.push_str(&integer.to_string()),
        Datum::Symbol(name) => text.push_str(name),
        Datum::List(items) => {
            text.push('(');
            for (index, item) in items.iter().enumerate() {
                text.push_str(if index == 0 { "" } else { " " });
                write(item, lines, text);
            }
            text.push(')');
        }
        Datum::Model(solid) => match lines.get(solid) {
            Some(line) => text.push_str(&format!("(part {line})")),
            None => write(&property_list(entries(solid)), lines, text),
        },
    }
}

/// The keys and values of one node's model, but for its polygons.
pub(crate) fn entries(solid: &Solid) -> Vec<(&'static str, Datum<'_>)> {
    let (subtype, properties) = match solid.form() {
        Form::Primitive(primitive, _) => primitive_properties(primitive),
        Form::Transformed(transform, child) => transform_properties(transform, Datum::Model(child)),
        Form::Combined(operation, children) => {
            (operation.name(), children.iter().map(Datum::Model).collect())
        }
    };
    let mut entries = vec![
        ("type", Datum::Symbol("dim3")),
        ("subtype", Datum::Symbol(subtype)),
        ("properties", Datum::List(properties)),
    ];
    if let Form::Primitive(_, surface) = solid.form() {
        entries.push(("attribute", attribute(surface)));
    }
    entries
}

fn primitive_properties(primitive: &Primitive) -> (&'static str, Vec<Datum<'static>>) {
    use Datum::{Integer, Number};
    match *primitive {
        Primitive::Cube(size) => ("cube", vec![vector(size)]),
        Primitive::Sphere { radius, segments } => {
            ("sphere", vec![Number(radius), Integer(segments)])
        }
        Primitive::Cylinder { height, top, bottom, segments } => {
            ("cylinder", vec![Number(height), Number(top), Number(bottom), Integer(segments)])
        }
        Primitive::Polyhedron(ref mesh) => {
            let points = list(mesh.vertices.iter().map(|vertex| vector(vertex.coords)));
            let faces = list(mesh.triangles.iter().map(|corners| list(corners.map(Integer))));
            ("polyhedron", vec![points, faces])
        }
        Primitive::Extrusion { ref profile, height } => {
            ("extrude", vec![rings(profile), Number(height)])
        }
        Primitive::Revolution { ref profile, segments } => {
            ("revolution", vec![rings(profile), Integer(segments)])
        }
    }
}

fn transform_properties<'a>(
    transform: &Transform,
    child: Datum<'a>,
) -> (&'static str, Vec<Datum<'a>>) {
    match *transform {
        Transform::Translate(shift) => ("translate", vec![vector(shift), child]),
        Transform::Scale(factors) => ("scale", vec![vector(factors), child]),
        Transform::Rotate { degrees, axis } => {
            ("rotate", vec![Datum::Number(degrees), vector(axis), child])
        }
        Transform::Mirror(normal) => ("mirror", vec![vector(normal), child]),
        Transform::Frame(columns) => {
            let origin: Vector3 = columns.column(3).into();
            let corners = [0, 1, 2].map(|axis| origin + columns.column(axis));
            ("transform", vec![child, frame(origin, corners)])
        }
    }
}

/// A 3D frame, as in the paper's Figure 7.
pub(crate) fn frame(origin: Vector3, unit_points: [Vector3; 3]) -> Datum<'static> {
    let edges = list(unit_points.map(vector));
    property_list([("type", Datum::Symbol("dim3")), ("origin", vector(origin)), ("edges", edges)])
}

/// The keys of an attribute's colours, in the order of [`Attribute::colours`].
pub(crate) const COLOUR_KEYS: [&str; 5] = ["color", "ambient", "diffuse", "specular", "emission"];

pub(crate) fn attribute(surface: &Attribute) -> Datum<'static> {
    let colours = COLOUR_KEYS.into_iter().zip(surface.colours().map(colour));
    property_list(colours.chain([("shininess", Datum::Number(surface.shininess))]))
}

pub(crate) fn colour(rgb: [f64; 3]) -> Datum<'static> {
    property_list(["r", "g", "b"].into_iter().zip(rgb.map(Datum::Number)))
}

pub(crate) fn vector(vector: Vector3) -> Datum<'static> {
    list(vector.iter().copied().map(Datum::Number))
}

fn rings(profile: &Profile) -> Datum<'static> {
    let point = |point: &Point2| list([point.x, point.y].map(Datum::Number));
    list(profile.rings.iter().map(|ring| list(ring.iter().map(point))))
}

pub(crate) fn list<'a>(items: impl IntoIterator<Item = Datum<'a>>) -> Datum<'a> {
    Datum::List(items.into_iter().collect())
}

pub(crate) fn property_list<'a>(
    entries: impl IntoIterator<Item = (&'static str, Datum<'a>)>,
) -> Datum<'a> {
    list(entries.into_iter().flat_map(|(key, value)| [Datum::Symbol(key), value]))
}
