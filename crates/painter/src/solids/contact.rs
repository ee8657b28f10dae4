//! Finds where a closed surface touches itself, with no material there to hold it together.

use manifold_rust::{linalg::dot, types::Box as Bounds};
use trammel_geometry::{Cancelled, Job, Point3, Vector3};

use super::body::{Kind, Placed, mesh_of, to_vec3};

/// Things touch if they are this near, as a fraction of the extent of the solid.
const TOUCHING: f64 = 1e-11;
/// A contact shorter than this fraction is at a point.
const SHORTEST_EDGE: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) enum Contact {
    Edge([Point3; 2]),
    Point(Point3),
}

/// A stretch of an edge, from one fraction of the way along it to another.
type Stretch = [f64; 2];

/// A place where a solid touches itself: along an edge if there is one, or else at a point.
///
/// Either way a sharp edge is involved, so each is tested against the triangles around it.
pub(super) fn contact(solid: &Placed, job: &Job) -> Result<Option<Contact>, Cancelled> {
    if solid.body.kind == Kind::Convex {
        return Ok(None);
    }
    let (surface, mesh) = (solid.body.manifold().as_impl(), mesh_of(solid.body.manifold()));
    let extent = solid.body.bounds.size().max();
    let reach = TOUCHING * extent;
    let at = |index: u32| mesh.vertices[index as usize];
    let is_flat: Vec<_> = mesh.triangles.iter().map(|face| is_flat(face.map(at), reach)).collect();
    let (mut point, mut near, mut stretches) = (None, Vec::new(), Vec::new());
    for (index, side) in surface.halfedge.iter().enumerate() {
        let [left, right] = [index / 3, side.paired_halfedge as usize / 3];
        let is_sharp = dot(surface.face_normal[left], surface.face_normal[right]) < 1.0 - 1e-12;
        if side.start_vert > side.end_vert || !(is_sharp || is_flat[left] || is_flat[right]) {
            continue;
        }
        job.check()?;
        let ends = [side.start_vert, side.end_vert].map(i32::cast_unsigned);
        let edge @ [from, to] = ends.map(at);
        let along = |fraction: f64| solid.transform.transform_point(&from.lerp(&to, fraction));
        let margin = Vector3::repeat(reach);
        let [min, max] = [from.inf(&to) - margin, from.sup(&to) + margin].map(to_vec3);
        near.clear();
        surface
            .collider
            .collisions_one(&Bounds::from_points(min, max), 0, |_, face| near.push(face));
        // A triangle with no area keeps apart, in name only, faces that really are neighbours.
        let neighbours_are_known = !near.iter().any(|&face| is_flat[face]);
        let shortest = SHORTEST_EDGE * extent / (to - from).norm();
        stretches.clear();
        for corners in near.iter().filter(|&&face| !is_flat[face]).map(|&face| mesh.triangles[face])
        {
            let Some([enter, leave]) = stretch_on(edge, corners.map(at), reach) else { continue };
            // Beside a needle-thin triangle, the stretch is only as long as the tolerance makes it.
            let is_firm = || {
                let closer = stretch_on(edge, corners.map(at), reach / 8.0);
                closer.is_some_and(|[start, end]| end - start > (leave - enter) / 2.0)
            };
            if leave - enter > shortest && is_firm() {
                stretches.push([enter, leave]);
            } else if neighbours_are_known && !corners.iter().any(|corner| ends.contains(corner)) {
                point = point.or(Some(along(if leave == 1.0 { leave } else { enter })));
            }
        }
        if let Some(stretch) = crowded(&stretches, shortest) {
            return Ok(Some(Contact::Edge(stretch.map(along))));
        }
    }
    Ok(point.map(Contact::Point))
}

/// A stretch on which three triangles lie. An edge of a printable solid has just two.
fn crowded(stretches: &[Stretch], shortest: f64) -> Option<Stretch> {
    stretches.iter().find_map(|&[start, _]| {
        let here =
            stretches.iter().filter(|&&[enter, leave]| enter <= start && leave > start + shortest);
        (here.clone().count() > 2)
            .then(|| [start, here.map(|&[_, leave]| leave).fold(1.0, f64::min)])
    })
}

fn is_flat([a, b, c]: [Point3; 3], reach: f64) -> bool {
    let longest = [b - a, c - b, a - c].iter().map(Vector3::norm).fold(0.0, f64::max);
    (b - a).cross(&(c - a)).norm() <= 100.0 * reach * longest
}

/// The stretch of an edge that is within `reach` of a triangle.
fn stretch_on([from, to]: [Point3; 2], [a, b, c]: [Point3; 3], reach: f64) -> Option<Stretch> {
    let normal = (b - a).cross(&(c - a)).normalize();
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    let mut keep_behind = |point: Point3, outward: Vector3| {
        let [start, end] = [from, to].map(|end| outward.dot(&(end - point)) - reach);
        match (start > 0.0, end > 0.0) {
            (true, true) => return None,
            (true, false) => enter = enter.max(start / (start - end)),
            (false, true) => leave = leave.min(start / (start - end)),
            (false, false) => {}
        }
        Some(())
    };
    keep_behind(a, normal)?;
    keep_behind(a, -normal)?;
    for (start, end) in [(a, b), (b, c), (c, a)] {
        keep_behind(start, (end - start).cross(&normal).normalize())?;
    }
    (enter <= leave).then_some([enter, leave])
}
