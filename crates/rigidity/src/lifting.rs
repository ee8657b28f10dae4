//! Line drawings of polyhedra (§2.3): which heights make every face flat.

use std::{collections::HashSet, fmt, sync::Arc};

use indexmap::IndexMap;
use nalgebra::Matrix4;
use trammel_geometry::{
    Ink, Instance, Job, Material, Mesh, Model, Point2, Point3, Scene, Wire, WireShape,
    text::counted,
};

use crate::{
    error::Result,
    linear::{Matrix, Orthonormal, Random, Scalar, Triangle, dot, norm, reveal_rank},
    structure::Structure,
    words::some_of,
};

/// Whether a drawing is the picture of a polyhedron.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lifting {
    /// The dimension of the space of liftings. Three of them only tilt and raise the whole.
    pub freedoms: usize,
    /// Whether some lifting puts every face in a plane of its own.
    pub realisable: bool,
    /// The freedoms in general position.
    pub generic_freedoms: usize,
    /// Whether it is realisable in general position, which is condition (ii) of Theorem 2.20.
    pub generically_realisable: bool,
    /// The incidences of joints and faces: |R| in that theorem.
    pub incidences: usize,
    /// What its condition (i) wants that to be: |V| + 3|F| − 4.
    pub allowed_incidences: usize,
    /// The sets of faces that no lifting can tell apart.
    pub coplanar: Vec<Vec<String>>,
    /// The height of each joint of a face, in the lifting that is shown.
    pub heights: IndexMap<String, f64>,
    /// That lifting, unless it is flat.
    pub solid: Option<Scene>,
}

impl fmt::Display for Lifting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let freedoms = counted(self.freedoms, "freedom");
        match self.coplanar.first() {
            None => write!(formatter, "the drawing lifts to a polyhedron, with {freedoms}")?,
            Some(faces) => write!(
                formatter,
                "the drawing is not of a polyhedron: {} can only lie in one plane",
                some_of(faces)
            )?,
        }
        let (found, allowed) = (self.incidences, self.allowed_incidences);
        match (self.generically_realisable, self.realisable) {
            (true, true) => Ok(()),
            (true, false) => formatter.write_str("; in general position it would lift"),
            (false, _) if found > allowed => write!(
                formatter,
                "; with {found} incidences where the count allows {allowed}, only a special \
                 position lifts"
            ),
            (false, _) => formatter.write_str(
                "; some faces have more incidences than the count allows, so only a special \
                 position lifts",
            ),
        }
    }
}

impl Lifting {
    pub(crate) fn new(structure: &Structure, job: &Job) -> Result<Self> {
        let mut corners: Vec<usize> =
            structure.faces.iter().flat_map(|f| f.joints.clone()).collect();
        let incidences = corners.len();
        corners.sort_unstable();
        corners.dedup();
        let mut random = Random::default();

        let anywhere: Vec<_> =
            structure.points.iter().map(|_| [random.residue(), random.residue()]).collect();
        let generic = Triangle::exact(&incidence_matrix(structure, &corners, &anywhere), job)?;
        let planes = generic.null_vector_with(|| random.residue()).split_off(corners.len());
        let distinct: HashSet<_> = planes.chunks_exact(3).collect();

        let here: Vec<_> = structure.points.iter().map(|point| [point.x, point.y]).collect();
        let matrix = incidence_matrix(structure, &corners, &here);
        let triangle = reveal_rank(&matrix, structure.tolerance, job)?;
        let any = triangle.null_vector_with(|| random.real());
        let coplanar = coplanar_faces(structure, &any[corners.len()..], job)?;
        let freedoms = matrix.columns - triangle.rank();
        let is_flat = coplanar.first().map_or(1, Vec::len) == structure.faces.len();
        let heights = match is_flat {
            true => vec![0.0; corners.len()],
            false => shapely_heights(structure, &corners, &triangle, &any, job)?,
        };
        Ok(Self {
            freedoms,
            realisable: coplanar.is_empty(),
            generic_freedoms: matrix.columns - generic.rank(),
            generically_realisable: distinct.len() == structure.faces.len(),
            incidences,
            allowed_incidences: matrix.columns - 4,
            coplanar,
            solid: (!is_flat).then(|| solid(structure, &corners, &heights, job)).transpose()?,
            heights: structure.names(&corners).into_iter().zip(heights).collect(),
        })
    }
}

/// The equations (2.19), in the heights of the corners and then three numbers for each face.
fn incidence_matrix<T: Scalar>(
    structure: &Structure,
    corners: &[usize],
    at: &[[T; 2]],
) -> Matrix<T> {
    let rows = structure.faces.iter().enumerate().flat_map(|(index, face)| {
        let plane = corners.len() + 3 * index;
        face.joints.iter().map(move |&joint| {
            let ([x, y], height) = (at[joint], corners.partition_point(|&corner| corner < joint));
            vec![(height, T::ONE), (plane, x), (plane + 1, y), (plane + 2, T::ONE)]
        })
    });
    Matrix { columns: corners.len() + 3 * structure.faces.len(), rows: rows.collect() }
}

/// The faces that share a plane in a random lifting, and so in all.
fn coplanar_faces(structure: &Structure, planes: &[f64], job: &Job) -> Result<Vec<Vec<String>>> {
    let slack = 100.0 * structure.tolerance * norm(planes) / (planes.len() as f64).sqrt();
    let mut classes: Vec<(&[f64], Vec<String>)> = Vec::new();
    for (plane, face) in planes.chunks_exact(3).zip(&structure.faces) {
        job.check()?;
        let is_same = |other: &[f64]| plane.iter().zip(other).all(|(a, b)| (a - b).abs() <= slack);
        match classes.iter_mut().find(|(other, _)| is_same(other)) {
            Some((_, names)) => names.push(face.name.clone()),
            None => classes.push((plane, vec![face.name.clone()])),
        }
    }
    Ok(classes.into_iter().map(|(_, names)| names).filter(|names| names.len() > 1).collect())
}

/// The lifting most like a dome, with a little of `any` to part the faces that a dome would not.
fn shapely_heights(
    structure: &Structure,
    corners: &[usize],
    triangle: &Triangle<f64>,
    any: &[f64],
    job: &Job,
) -> Result<Vec<f64>> {
    const MOST_LIFTINGS: usize = 200;
    let points = || corners.iter().map(|&corner| structure.points[corner]);
    let mut liftings = Orthonormal::default();
    for axis in 0..3 {
        liftings.include(points().map(|point| if axis < 2 { point[axis] } else { 1.0 }).collect());
    }
    let flat = liftings.vectors().len();
    let mut heights = liftings.reject(any[..corners.len()].to_vec());
    for free in triangle.free_columns().into_iter().take(MOST_LIFTINGS) {
        job.check()?;
        let lifting = triangle.null_vector(free);
        if norm(&lifting[..corners.len()]) > 1e-6 * norm(&lifting) {
            liftings.include(lifting[..corners.len()].to_vec());
        }
    }
    let dome: Vec<f64> = points().map(|point| -point.norm_squared()).collect();
    let share = 1e-3 * norm(&dome) / norm(&heights).max(f64::MIN_POSITIVE);
    heights.iter_mut().for_each(|height| *height *= share);
    for lifting in &liftings.vectors()[flat..] {
        let along = dot(lifting, &dome);
        heights.iter_mut().zip(lifting).for_each(|(height, part)| *height += along * part);
    }
    let low = heights.iter().copied().fold(f64::INFINITY, f64::min);
    let rise = heights.iter().map(|height| height - low).fold(f64::MIN_POSITIVE, f64::max);
    Ok(heights.iter().map(|height| 0.4 * structure.size * ((height - low) / rise)).collect())
}

fn solid(structure: &Structure, corners: &[usize], heights: &[f64], job: &Job) -> Result<Scene> {
    let lift = |(&corner, &height): (&usize, &f64)| {
        Point3::new(structure.places[corner].x, structure.places[corner].y, height)
    };
    let mut mesh =
        Mesh { vertices: corners.iter().zip(heights).map(lift).collect(), triangles: vec![] };
    let flat: Vec<Point2> = mesh.vertices.iter().map(|vertex| vertex.xy()).collect();
    let wire = |shape, name: &String, labelled| Wire {
        shape,
        style: Ink::Plain.into(),
        name: Some(name.clone()),
        labelled,
    };
    let mut wires = Vec::new();
    for face in &structure.faces {
        let ring: Vec<usize> =
            face.joints.iter().map(|&j| corners.partition_point(|&c| c < j)).collect();
        let outline = ring.iter().chain(ring.first()).map(|&vertex| mesh.vertices[vertex]);
        wires.push(wire(WireShape::Polyline(outline.collect()), &face.name, false));
        cut_ears(ring, &flat, &mut mesh.triangles, job)?;
    }
    for (&corner, &vertex) in corners.iter().zip(&mesh.vertices) {
        wires.push(wire(WireShape::Point(vertex), &structure.joints[corner], true));
    }
    let material = Material {
        ambient: [0.16, 0.22, 0.3],
        diffuse: [0.4, 0.55, 0.7],
        specular: [0.1; 3],
        shininess: 16.0,
    };
    let instances = vec![Instance { transform: Matrix4::identity(), tag: 0 }];
    let models = vec![Model { mesh: Arc::new(mesh), material, filled: true, instances }];
    Ok(Scene { models, wires, ..Scene::default() })
}

/// Cuts a polygon, which need not be convex, into triangles that face upward.
fn cut_ears(
    mut ring: Vec<usize>,
    at: &[Point2],
    triangles: &mut Vec<[u32; 3]>,
    job: &Job,
) -> Result<()> {
    let turn = |a: usize, b: usize, c: usize| (at[b] - at[a]).perp(&(at[c] - at[a]));
    if ring.windows(2).map(|side| turn(ring[0], side[0], side[1])).sum::<f64>() < 0.0 {
        ring.reverse();
    }
    while ring.len() >= 3 {
        job.check()?;
        let corner = |i: usize| [ring.len() - 1, 0, 1].map(|step| ring[(i + step) % ring.len()]);
        let is_ear = |&i: &usize| {
            let ear @ [a, b, c] = corner(i);
            let is_inside = |&p: &usize| turn(a, b, p).min(turn(b, c, p)).min(turn(c, a, p)) >= 0.0;
            turn(a, b, c) > 0.0 && !ring.iter().filter(|p| !ear.contains(p)).any(is_inside)
        };
        // Only a polygon that crosses itself has no ear.
        let ear = (0..ring.len()).find(is_ear).unwrap_or(0);
        triangles.push(corner(ear).map(|vertex| vertex as u32));
        ring.remove(ear);
    }
    Ok(())
}
