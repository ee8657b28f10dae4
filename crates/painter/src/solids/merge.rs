//! A solid as one mesh, and whether it will print.

use std::collections::HashSet;

use trammel_geometry::{
    Cuboid, Diagnostic, Job, Mesh, Point3,
    solid::{Form, Operation, Primitive, Solid},
};

use super::{
    Remark,
    body::{Kind, Placed},
    build::Builder,
    carve::{Carved, for_each_piece},
    contact::{Contact, contact},
    kernel::Kernel,
    spot,
    worker::with_kernel,
};

/// A solid with all its booleans carried out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Merged {
    /// Its surface.
    pub mesh: Mesh,
    /// Its volume. An open polyhedron is in the mesh, but adds nothing here.
    pub volume: f64,
    /// The smallest box that holds it, unless nothing is left of it.
    pub bounds: Option<Cuboid>,
    /// Whether it has no open polyhedron.
    pub(crate) is_closed: bool,
    /// Why it may not print, each with the expression that is the cause.
    pub warnings: Vec<Diagnostic>,
}

/// Merges a solid that was made by `program`.
pub(crate) fn merge(solid: &Solid, program: &str, job: &Job) -> Result<Merged, Remark> {
    let whole = solid.clone();
    let (mesh, volume, is_closed, mut remarks) = with_kernel(job, move |kernel| {
        let nodes = whole.nodes();
        let booleans = nodes.iter().map(|node| node.children().len().saturating_sub(1));
        kernel.expected_booleans = booleans.sum();
        let (mut remarks, any_open) = faulty_polyhedra(kernel, &nodes)?;
        let mut builder = Builder::new(kernel);
        let mut mesh = Mesh::default();
        if let Some(placed) = builder.build(&whole)? {
            append(&mut mesh, &placed);
            // Faces that cut through one another would be taken for contacts.
            if remarks.is_empty() {
                let found = contact(&placed, &builder.kernel.job)?;
                remarks.extend(found.map(|found| found.into_remark(&mut builder, &whole)));
            }
        }
        let volume = mesh.volume();
        if any_open {
            for_each_piece(&mut builder, &mut Carved::new(), &whole, &mut |placed, _| {
                if placed.body.is_open() {
                    append(&mut mesh, &placed);
                }
                Ok(())
            })?;
        }
        Ok((mesh, volume, !any_open, remarks))
    })?;
    let bounds = Cuboid::around(mesh.vertices.iter().copied());
    remarks.extend(fault_of_bounds(bounds).map(|text| Remark::about(solid, text)));
    let warn = |remark: Remark| remark.into_diagnostic(Diagnostic::warning, program);
    let warnings = remarks.into_iter().map(warn).collect();
    Ok(Merged { mesh, volume, bounds, is_closed, warnings })
}

/// Why a solid will not print, if its bounds alone tell.
fn fault_of_bounds(bounds: Option<Cuboid>) -> Option<&'static str> {
    /// The share of its size by which a corner may move unremarked.
    const HARMLESS: f64 = 1e-3;
    let Some(bounds) = bounds else { return Some("nothing is left of the solid") };
    let rounding = f64::from(f32::EPSILON) * bounds.centre().coords.amax();
    (rounding > HARMLESS * bounds.size().max()).then_some(
        "the solid is so far from the origin that the seven digits of an STL file will deform it",
    )
}

fn append(mesh: &mut Mesh, placed: &Placed) {
    let first = mesh.vertices.len() as u32;
    mesh.vertices.extend(placed.vertices());
    mesh.triangles.extend(placed.triangles().map(|corners| corners.map(|index| first + index)));
}

/// A remark for each expression that made a polyhedron that is open or that cuts through itself,
/// and whether any is open.
fn faulty_polyhedra(kernel: &mut Kernel, nodes: &[&Solid]) -> Result<(Vec<Remark>, bool), Remark> {
    let (mut remarks, mut any_open) = (Vec::new(), false);
    let (mut examined, mut reported) = (HashSet::new(), HashSet::new());
    for &node in nodes {
        let Form::Primitive(primitive @ Primitive::Polyhedron(_), _) = node.form() else {
            continue;
        };
        kernel.job.check()?;
        let Placed { body, transform } = kernel.primitive(node, primitive)?;
        let text = if let Kind::Open(edge) = body.kind {
            any_open = true;
            let [from, to] = edge.map(|end| spot(transform.transform_point(&end)));
            format!(
                "this polyhedron is open along the edge from {from} to {to}, so it is not \
                 printable\nA face is missing there, or runs clockwise seen from outside."
            )
        } else if examined.insert(body.id) && body.manifold().has_self_intersections() {
            "the faces of this polyhedron cut through one another, so it is not printable".into()
        } else {
            continue;
        };
        if reported.insert(node.source()) {
            remarks.push(Remark::about(node, text));
        }
    }
    Ok((remarks, any_open))
}

impl Contact {
    fn into_remark(self, builder: &mut Builder, solid: &Solid) -> Remark {
        let (what, middle) = match self {
            Self::Edge([from, to]) => (
                format!("along the edge from {} to {}", spot(from), spot(to)),
                nalgebra::center(&from, &to),
            ),
            Self::Point(point) => (format!("at the point {}", spot(point)), point),
        };
        let text = format!(
            "parts touch only {what}, so the solid is not printable\n\
             Let them overlap a little, or move them apart."
        );
        Remark::about(meeting_place(builder, solid, middle), text)
    }
}

/// The innermost node that brings together all the parts that reach a point.
fn meeting_place<'a>(builder: &mut Builder, mut node: &'a Solid, mut point: Point3) -> &'a Solid {
    // Looking further down a long chain would take longer than the merge did.
    const MOST_LEVELS: usize = 32;
    for _ in 0..MOST_LEVELS {
        match node.form() {
            Form::Transformed(transform, child) => {
                let Some(inverse) = transform.matrix().try_inverse() else { break };
                (node, point) = (child, inverse.transform_point(&point));
            }
            Form::Combined(Operation::Union, children) if node.depth() <= MOST_LEVELS => {
                let mut reaching = children.iter().filter(|child| {
                    let placed = builder.build(child).ok().flatten();
                    placed.is_some_and(|placed| reaches(placed.bounds(), point))
                });
                let (Some(only), None) = (reaching.next(), reaching.next()) else { break };
                node = only;
            }
            _ => break,
        }
    }
    node
}

fn reaches(bounds: Cuboid, point: Point3) -> bool {
    (bounds.min - point).sup(&(point - bounds.max)).max() <= 1e-9 * bounds.size().max()
}
