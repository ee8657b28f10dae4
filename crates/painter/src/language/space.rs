//! 3D painters: the paper's Tables 1 and 3, and the booleans beyond it.

use std::collections::HashMap;

use nalgebra::Matrix3x4;
use trammel_geometry::{
    Diagnostic, Point2, Point3, Shape, Vector3,
    solid::{Form, Operation, Primitive, Profile, Solid, Transform},
};
use trammel_scheme::{Call, Error, Foreign, Value};

use super::{
    Native, Outcome, Run,
    appearance::{Setting, attribute},
    arguments::{
        as_finite, as_flat_frame, as_frame, as_position, first, list, number, position, to_value,
        to_value_with, vector,
    },
    canvas::within_limit,
    plane,
    sheets::Curves,
};
use crate::{Merged, model, solids};

pub(super) const NATIVES: &[Native] = &[
    Native {
        usage: "(painter:polyhedron attribute points faces)",
        summary: "A solid whose faces list indices of points, anticlockwise seen from outside.",
        run: polyhedron,
    },
    Native {
        usage: "(painter:cube attribute size)",
        summary: "A box of size (x y z) with a corner at the origin.",
        run: |run, call| {
            let size = factors(call, call.arguments()[1], "size")?;
            leaf(run, call, Primitive::Cube(size))
        },
    },
    Native {
        usage: "(painter:sphere attribute radius resolution)",
        summary: "A ball about the origin.",
        run: |run, call| {
            let [_, radius, resolution] = first(call);
            let radius = number(call, radius, "radius")?;
            let segments = segments(call, resolution, MOST_SPHERE_SEGMENTS)?;
            leaf(run, call, Primitive::Sphere { radius, segments })
        },
    },
    Native {
        usage: "(painter:cylinder attribute height top-radius bottom-radius resolution)",
        summary: "A cylinder or a cone that stands on z = 0.",
        run: cylinder,
    },
    Native {
        usage: "(painter:revolution attribute profile [resolution])",
        summary: "A profile in the xy plane, turned about the x axis.",
        run: revolution,
    },
    Native {
        usage: "(painter:extrude attribute profile height)",
        summary: "A profile in the xy plane, raised along z.",
        run: |run, call| {
            let [_, outline, height] = first(call);
            let (profile, height) = (profile(run, call, outline)?, number(call, height, "height")?);
            leaf(run, call, Primitive::Extrusion { profile, height })
        },
    },
    Native {
        usage: "(make-3d-frame origin x-point y-point z-point)",
        summary: "The affine map that takes the origin and the three unit points to these.",
        run: |_, call| {
            let [o, u, v, w] = first(call).map(|point| vector(call, point, "point"));
            Ok(to_value(call, &model::frame(o?, [u?, v?, w?])))
        },
    },
    Native {
        usage: "(painter:transform painter frame)",
        summary: "A 3D painter, mapped by a frame.",
        run: |run, call| {
            let [painter, map] = first(call);
            let child = solid(run, call, painter)?;
            let form = Form::Transformed(Transform::Frame(frame(call, map)?), child);
            make(run, call, form)
        },
    },
    Native {
        usage: "(painter:translate vector painter)",
        summary: "A 3D painter, shifted.",
        run: |run, call| {
            let shift = position(call, call.arguments()[0], "shift")?;
            transformed(run, call, Transform::Translate(shift))
        },
    },
    Native {
        usage: "(painter:scale factors painter)",
        summary: "A 3D painter, stretched along each axis about the origin.",
        run: |run, call| {
            let factors = factors(call, call.arguments()[0], "factors")?;
            transformed(run, call, Transform::Scale(factors))
        },
    },
    Native {
        usage: "(painter:rotate degrees axis painter)",
        summary: "A 3D painter, turned about an axis through the origin.",
        run: |run, call| {
            let [degrees, axis] = first(call);
            let (degrees, axis) = (number(call, degrees, "angle")?, vector(call, axis, "axis")?);
            transformed(run, call, Transform::Rotate { degrees, axis })
        },
    },
    Native {
        usage: "(painter:mirror normal painter)",
        summary: "A 3D painter, reflected in the plane through the origin with this normal.",
        run: |run, call| {
            let normal = vector(call, call.arguments()[0], "normal")?;
            transformed(run, call, Transform::Mirror(normal))
        },
    },
    Native {
        usage: "(painter:union painter ...)",
        summary: "What is in any of some 3D painters.",
        run: |run, call| combined(run, call, Operation::Union),
    },
    Native {
        usage: "(painter:difference painter ...)",
        summary: "The first 3D painter, less all the others.",
        run: |run, call| combined(run, call, Operation::Difference),
    },
    Native {
        usage: "(painter:intersection painter ...)",
        summary: "What some 3D painters share.",
        run: |run, call| combined(run, call, Operation::Intersection),
    },
    Native {
        usage: "(painter:hull painter ...)",
        summary: "The smallest convex solid around some 3D painters.",
        run: |run, call| combined(run, call, Operation::Hull),
    },
    Native {
        usage: "(painter:volume painter)",
        summary: "The volume of a 3D painter's solid.",
        run: |run, call| Ok(merged(run, call)?.volume.into()),
    },
    Native {
        usage: "(painter:bounds painter)",
        summary: "The least and the greatest corner of the box around a solid, or #f if it is empty.",
        run: |run, call| {
            let Some(bounds) = merged(run, call)?.bounds else { return Ok(Value::FALSE) };
            let corners = [bounds.min, bounds.max].map(|corner| model::vector(corner.coords));
            Ok(to_value(call, &model::list(corners)))
        },
    },
    Native {
        usage: "(redraw)",
        summary: "Draws the latest picture again, with the present camera, lights and filling.",
        run: |run, call| {
            run.studio.canvas.setting = Setting::current(call)?;
            Ok(run.studio.canvas.redraw(is_filled(call)).into())
        },
    },
];

const MOST_SEGMENTS: u32 = 10_000;
const MOST_SPHERE_SEGMENTS: u32 = 1000;
/// A polygon of so many sides has 99.96% of the area of its circle.
const DEFAULT_SEGMENTS: u32 = 128;

/// A 3D painter, which Scheme calls like any procedure.
pub(super) struct Painter(pub Solid);

impl Foreign for Painter {
    fn name(&self) -> String {
        "3D painter".into()
    }

    fn is_procedure(&self) -> bool {
        true
    }
}

/// What the painter of `solid` does when it is called with `'type`, `'model` or a frame.
pub(super) fn answer(run: &mut Run, solid: &Solid, call: &mut Call, message: Value) -> Outcome {
    match call.as_symbol(message) {
        Some("type") => Ok(call.symbol("dim3")),
        Some(_) => {
            let mut models = HashMap::new();
            for node in solid.nodes() {
                run.context.job.check().map_err(|_| Error::stopped())?;
                let model = to_value_with(call, &model::model(node), &models);
                models.insert(node, model);
            }
            Ok(models[solid])
        }
        None => {
            let (frame, mut solid) = (frame(call, message)?, solid.clone());
            if frame != Matrix3x4::identity() {
                solid = node(run, call, Form::Transformed(Transform::Frame(frame), solid))?;
            }
            run.studio.canvas.setting = Setting::current(call)?;
            run.studio.canvas.draw_solid(solid, is_filled(call))?;
            Ok(Value::TRUE)
        }
    }
}

fn is_filled(call: &Call) -> bool {
    call.global("*painter-filled?*").is_none_or(Value::is_true)
}

/// The solid of a painter. One that the user wrote is asked for its `'model`.
fn solid(run: &mut Run, call: &mut Call, mut painter: Value) -> Result<Solid, Error> {
    let is_users = call.is_procedure(painter) && !super::is_painter(call, painter);
    if let Some(rebuild) = is_users.then(|| call.library_global("%rebuild")).flatten() {
        painter = call.call(run, rebuild, &[painter])?;
    }
    match call.as_foreign(painter) {
        Some(Painter(solid)) => Ok(solid.clone()),
        None if call.as_foreign::<plane::Painter>(painter).is_some() => {
            Err(call.error("this takes 3D painters, but got a 2D one"))
        }
        None => Err(call.expected("a 3D painter", painter)),
    }
}

/// A 2D frame will do too, so that `beside` and a user's `(lambda (frame) ...)` work on solids.
fn frame(call: &Call, value: Value) -> Result<Matrix3x4<f64>, Error> {
    let raised = || {
        let [origin, u, v] = as_flat_frame(call, value)?.map(|point| point.coords.push(0.0));
        let w = Vector3::z() * u.cross(&v).norm().sqrt();
        Some(Matrix3x4::from_columns(&[u, v, w, origin]))
    };
    (as_frame(call, value).or_else(raised))
        .ok_or_else(|| call.expected("a frame from make-3d-frame", value))
}

/// A vector, or one number for all three axes.
fn factors(call: &Call, value: Value, role: &str) -> Result<Vector3, Error> {
    as_finite(call, value).map_or_else(|| vector(call, value, role), |all| Ok(Vector3::repeat(all)))
}

/// OpenSCAD's `$fn` for a resolution.
fn segments(call: &Call, resolution: Value, most: u32) -> Result<u32, Error> {
    let scale = call.global("*resolution-scale*").unwrap_or(Value::FALSE);
    let product =
        number(call, resolution, "resolution")? * number(call, scale, "*resolution-scale*")?;
    if product > f64::from(most) {
        let text =
            format!("the resolution times *resolution-scale* is {product}; the most is {most}");
        return Err(call.error(text));
    }
    Ok((product.round() as u32).max(3))
}

fn node(run: &mut Run, call: &Call, form: Form) -> Result<Solid, Error> {
    let source = run.place_of(call);
    run.pool.solid(form, source).map_err(|error| call.error(error))
}

fn make(run: &mut Run, call: &mut Call, form: Form) -> Outcome {
    let solid = node(run, call, form)?;
    run.has_made_painter = true;
    Ok(call.foreign(Painter(solid)))
}

/// The painter of a primitive, whose attribute is the first argument.
fn leaf(run: &mut Run, call: &mut Call, primitive: Primitive) -> Outcome {
    let surface = attribute(call, call.arguments()[0])?;
    make(run, call, Form::Primitive(primitive, surface))
}

/// The last argument, transformed.
fn transformed(run: &mut Run, call: &mut Call, transform: Transform) -> Outcome {
    let painter = call.arguments()[call.arguments().len() - 1];
    let child = solid(run, call, painter)?;
    make(run, call, Form::Transformed(transform, child))
}

fn combined(run: &mut Run, call: &mut Call, operation: Operation) -> Outcome {
    let painters = call.arguments().to_vec();
    let children = painters.into_iter().map(|painter| solid(run, call, painter));
    let form = Form::Combined(operation, children.collect::<Result<_, _>>()?);
    make(run, call, form)
}

fn merged(run: &mut Run, call: &mut Call) -> Result<Merged, Error> {
    let [painter] = first(call);
    let solid = solid(run, call, painter)?;
    within_limit(solid.primitives())?;
    let merged = solids::merge(&solid, "", &run.context.job);
    let merged = merged.map_err(|remark| run.failure(call, remark.text))?;
    if !merged.is_closed {
        let text = "the solid has an open polyhedron, which counts for no volume";
        run.say(Diagnostic::warning, text, call.bytes());
    }
    Ok(merged)
}

fn cylinder(run: &mut Run, call: &mut Call) -> Outcome {
    let [_, height, top, bottom, resolution] = first(call);
    let cylinder = Primitive::Cylinder {
        height: number(call, height, "height")?,
        top: number(call, top, "top radius")?,
        bottom: number(call, bottom, "bottom radius")?,
        segments: segments(call, resolution, MOST_SEGMENTS)?,
    };
    leaf(run, call, cylinder)
}

fn polyhedron(run: &mut Run, call: &mut Call) -> Outcome {
    let [_, points, faces] = first(call);
    let point = |value| vector(call, value, "point").map(Point3::from);
    let points: Vec<_> =
        list(call, points, "points")?.into_iter().map(point).collect::<Result<_, _>>()?;
    let index = |value| {
        let index = call.as_integer(value).and_then(|index| usize::try_from(index).ok());
        index.filter(|&index| index < points.len()).ok_or_else(|| {
            call.expected(
                &format!("the index of one of the {} points, from 0", points.len()),
                value,
            )
        })
    };
    let face = |value| match list(call, value, "indices for each face")? {
        corners if corners.len() < 3 => {
            Err(call.expected("a face of three or more indices", value))
        }
        corners => corners.into_iter().map(index).collect(),
    };
    let faces: Vec<Vec<_>> =
        list(call, faces, "faces")?.into_iter().map(face).collect::<Result<_, _>>()?;
    let polyhedron = solids::polyhedron(&points, &faces);
    if polyhedron.was_inside_out {
        let text = "these faces run clockwise seen from outside, so they have been turned over";
        run.say(Diagnostic::warning, text, call.bytes());
    }
    leaf(run, call, Primitive::Polyhedron(polyhedron.mesh))
}

fn revolution(run: &mut Run, call: &mut Call) -> Outcome {
    let [_, outline] = first(call);
    let profile = solids::beside_the_axis(profile(run, call, outline)?);
    let profile = profile.map_err(|error| call.error(error))?;
    let segments = match call.arguments().get(2) {
        Some(&resolution) => segments(call, resolution, MOST_SEGMENTS)?,
        None => DEFAULT_SEGMENTS,
    };
    leaf(run, call, Primitive::Revolution { profile, segments })
}

/// The region inside an outline, or inside a list of outlines.
fn profile(run: &Run, call: &Call, value: Value) -> Result<Profile, Error> {
    let outline = |value| match call.as_foreign(value) {
        Some(Curves(shapes)) => Some(shapes.to_vec()),
        None => {
            let corner = |value| Some(Point2::from(as_position(call, value)?.xy()));
            let corners = call.as_list(value)?.into_iter().map(corner).collect::<Option<_>>()?;
            Some(vec![Shape::Polygon(corners)])
        }
    };
    let several = || call.as_list(value)?.into_iter().map(outline).collect::<Option<Vec<_>>>();
    let shapes = outline(value).or_else(|| Some(several()?.concat())).ok_or_else(|| {
        call.expected(
            "a profile: a list of points, a list of such lists, or (ref \"sheet\")",
            value,
        )
    })?;
    solids::profile(&shapes, &run.context.job).map_err(|error| run.failure(call, error))
}
