//! Booleans that remember their results, so that nothing is built twice.
//!
//! A result is remembered by its two bodies and by how they stand to each other, wherever the pair
//! is. So the sub-sponges of a fractal are found equal even if a program builds each afresh from
//! absolute coordinates.

use std::{collections::HashMap, rc::Rc};

use manifold_rust::{
    cancel::CancelToken,
    manifold::Manifold,
    types::{BooleanEngine, Error, OpType},
};
use nalgebra::{Matrix3, Matrix4};
use trammel_geometry::{
    Cuboid, Job,
    solid::{Primitive, Solid},
};

use super::{
    Remark,
    body::{Body, Kind, Placed, to_point, to_vec3, vertices},
    grouping::slabs,
    key::{Key, boolean_key, primitive_key},
    snap::Snap,
    tessellate::{standardise, tessellate, triangle_count},
};

/// The most triangles in one boolean, which then needs about 2 GB.
const MOST_TRIANGLES: usize = 3_000_000;
/// The most triangles in all the distinct primitives of a picture.
const MOST_TESSELLATED: usize = 10_000_000;
/// How many triangles of results are remembered before all are forgotten.
const MOST_REMEMBERED: usize = 1_500_000;

/// Does the mesh work of one preview or merge.
pub(super) struct Kernel {
    pub job: Job,
    token: CancelToken,
    bodies: usize,
    leaves: HashMap<Solid, Placed>,
    standard_bodies: HashMap<Key, Rc<Body>>,
    tessellated: usize,
    results: HashMap<Key, Option<Rc<Body>>>,
    remembered: usize,
    booleans: usize,
    /// How many booleans will be asked for, if progress is to be reported.
    pub expected_booleans: usize,
}

impl Kernel {
    pub fn new(job: Job, token: CancelToken) -> Self {
        Self {
            job,
            token,
            bodies: 0,
            leaves: HashMap::new(),
            standard_bodies: HashMap::new(),
            tessellated: 0,
            results: HashMap::new(),
            remembered: 0,
            booleans: 0,
            expected_booleans: 0,
        }
    }

    /// The body of a leaf of the tree.
    pub fn primitive(&mut self, leaf: &Solid, primitive: &Primitive) -> Result<Placed, Remark> {
        if let Some(placed) = self.leaves.get(leaf) {
            return Ok(placed.clone());
        }
        let (standard, transform) = standardise(primitive);
        let key = primitive_key(&standard);
        let body = match self.standard_bodies.get(&key) {
            Some(body) => body.clone(),
            None => self.tessellate(&standard).map_err(|text| Remark::about(leaf, text))?,
        };
        self.standard_bodies.entry(key).or_insert_with(|| body.clone());
        let placed = Placed { body, transform };
        self.leaves.insert(leaf.clone(), placed.clone());
        Ok(placed)
    }

    fn tessellate(&mut self, primitive: &Primitive) -> Result<Rc<Body>, String> {
        self.tessellated += triangle_count(primitive);
        if self.tessellated > MOST_TESSELLATED {
            return Err(too_fine("the primitives", MOST_TESSELLATED));
        }
        let mesh = tessellate(primitive);
        let kind = match primitive {
            Primitive::Polyhedron(_) => mesh.open_edge().map_or(Kind::Closed, Kind::Open),
            Primitive::Extrusion { .. } | Primitive::Revolution { .. } => Kind::Closed,
            _ => Kind::Convex,
        };
        let body = Body::from_mesh(self.next_id(), kind, mesh);
        body.map(Rc::new).ok_or_else(|| "this primitive has no points".into())
    }

    /// The union of any number of closed bodies.
    ///
    /// Neighbours are united first, dividing space again and again. Each triangle then takes part in
    /// few booleans, and groups that repeat are recognised.
    pub fn unite(&mut self, parts: Vec<Placed>) -> Result<Option<Placed>, Remark> {
        self.unite_by_place(parts.into_iter().map(|part| (part.bounds(), part)).collect())
    }

    fn unite_by_place(
        &mut self,
        mut parts: Vec<(Cuboid, Placed)>,
    ) -> Result<Option<Placed>, Remark> {
        if parts.len() < 2 {
            return Ok(parts.pop().map(|(_, part)| part));
        }
        let mut union = None;
        for slab in slabs(parts) {
            union = match (union, self.unite_by_place(slab)?) {
                (Some(low), Some(high)) => self.boolean(OpType::Add, &low, &high)?,
                (low, high) => low.or(high),
            };
        }
        Ok(union)
    }

    /// One boolean of two closed bodies. There is no result if nothing is left.
    pub fn boolean(
        &mut self,
        op: OpType,
        a: &Placed,
        b: &Placed,
    ) -> Result<Option<Placed>, Remark> {
        self.job.check()?;
        self.report_progress();
        let (there, back) = working_frame(a, b);
        let (a, b) = (a.under(&there), b.under(&there));
        let key = boolean_key(op, &a, &b);
        let body = if let Some(body) = self.results.get(&key) {
            body.clone()
        } else {
            let manifold = self.compute(op, &a, &b)?;
            self.remembered += manifold.num_tri();
            if self.remembered > MOST_REMEMBERED {
                self.results.clear();
                self.remembered = 0;
            }
            let body = Body::from_manifold(self.next_id(), Kind::Closed, manifold).map(Rc::new);
            self.results.insert(key, body.clone());
            body
        };
        Ok(body.map(|body| Placed { body, transform: back }))
    }

    fn compute(&self, op: OpType, a: &Placed, b: &Placed) -> Result<Manifold, Remark> {
        if a.body.manifold().num_tri() + b.body.manifold().num_tri() > MOST_TRIANGLES {
            return Err(Remark::unplaced(too_fine("the merged solid", MOST_TRIANGLES)));
        }
        let (a, b) = (a.manifold(), b.manifold());
        let snap = Snap::among(vertices(&a).chain(vertices(&b)));
        let [a, b] = [a, b].map(|operand| {
            if vertices(&operand).all(|vertex| snap.apply(vertex) == vertex) {
                return operand;
            }
            operand.warp(|vertex| *vertex = to_vec3(snap.apply(to_point(*vertex))))
        });
        let result =
            a.boolean_with_engine_and_token(&b, op, BooleanEngine::Exact, Some(&self.token));
        self.job.check()?;
        let statuses = [a.status(), b.status(), result.status()];
        match statuses.into_iter().find(|status| *status != Error::NoError) {
            Some(error) => Err(Remark::unplaced(format!("the parts cannot be joined: {error:?}"))),
            // As an original it forgets the faces' origins, so those in one plane can be joined.
            None => Ok(result.as_original()),
        }
    }

    /// The convex hull of any number of bodies. There is none if they lie in one plane.
    pub fn hull(&mut self, parts: &[Placed]) -> Result<Option<Placed>, Remark> {
        const BATCH: usize = 200_000;
        let (mut points, mut kept) = (Vec::new(), 0);
        for part in parts {
            self.job.check()?;
            points.extend(part.vertices().map(to_vec3));
            if points.len() > 2 * kept + BATCH {
                let so_far = Manifold::hull(&points);
                if !so_far.is_empty() {
                    points = so_far.into_impl().vert_pos;
                }
                kept = points.len();
            }
            if kept > MOST_TRIANGLES / 2 {
                return Err(Remark::unplaced(too_fine("the hull", MOST_TRIANGLES)));
            }
        }
        let body = Body::from_manifold(self.next_id(), Kind::Convex, Manifold::hull(&points));
        Ok(body.map(|body| Placed { body: Rc::new(body), transform: Matrix4::identity() }))
    }

    fn next_id(&mut self) -> usize {
        self.bodies += 1;
        self.bodies
    }

    fn report_progress(&mut self) {
        self.booleans += 1;
        if self.booleans <= self.expected_booleans {
            self.job.report(self.booleans as f32 / (self.expected_booleans + 1) as f32);
        }
    }
}

/// The map into the coordinates in which a boolean is done, and the map back.
///
/// The origin is that of `a`. If both bodies are turned alike, the axes are turned with them,
/// because only faces that are square to the axes can be [snapped](Snap) together.
fn working_frame(a: &Placed, b: &Placed) -> (Matrix4<f64>, Matrix4<f64>) {
    let is_square = |axes: Matrix3<f64>| {
        axes.column_iter().all(|axis| axis.abs().sum() <= (1.0 + 1e-13) * axis.amax())
    };
    let (there, back) =
        (Matrix4::new_translation(&-a.origin()), Matrix4::new_translation(&a.origin()));
    let turn = Matrix3::from_columns(&[0, 1, 2].map(|axis| a.axes().column(axis).normalize()));
    let is_rigid = turn.tr_mul(&turn).is_identity(1e-13);
    if is_rigid && !is_square(turn) && is_square(turn.tr_mul(&b.axes())) {
        return (turn.transpose().to_homogeneous() * there, back * turn.to_homogeneous());
    }
    (there, back)
}

fn too_fine(what: &str, limit: usize) -> String {
    let millions = limit / 1_000_000;
    format!("{what} would have over {millions} million triangles; lower the resolution or depth")
}
