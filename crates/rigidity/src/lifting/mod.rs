//! Line drawings of polyhedra (§2.3): which heights make every face flat.

mod solid;

use std::{collections::HashSet, fmt};

use indexmap::IndexMap;
use trammel_geometry::{Job, Scene, text::counted};

use self::solid::{shapely_heights, solid};
use crate::{
    error::Result,
    linear::{Matrix, Random, Scalar, Triangle, norm, reveal_rank},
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
    pub(crate) coplanar: Vec<Vec<String>>,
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
