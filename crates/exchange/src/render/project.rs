//! Projection and clipping.
//!
//! A point goes to the *screen* as its place in the camera's window and its *nearness*, a measure of
//! depth that grows towards the eye and keeps planes flat.

use trammel_geometry::{Camera, Point3, Projection, Rect, Vector3, clip_polygon};

pub(super) struct Projector {
    camera: Camera,
    axes: [Vector3; 3],
    distance: f64,
    pub window: Rect,
    /// The walls of the visible space, in the camera's axes: inside, `normal · point + offset ≥ 0`.
    walls: Vec<(Vector3, f64)>,
}

impl Projector {
    pub fn new(camera: &Camera, aspect: f64) -> Self {
        let (window, distance) = (camera.window(aspect), camera.distance());
        let in_perspective = camera.projection == Projection::Perspective;
        let narrowing = if in_perspective { -distance.recip() } else { 0.0 };
        let mut walls = Vec::new();
        for sign in [1.0, -1.0] {
            walls.push((Vector3::new(sign, 0.0, narrowing * window.max.x), window.max.x));
            walls.push((Vector3::new(0.0, sign, narrowing * window.max.y), window.max.y));
        }
        if in_perspective {
            walls.push((-Vector3::z(), distance - camera.nearest_depth()));
        }
        Self { camera: *camera, axes: camera.axes(), distance, window, walls }
    }

    /// The unit vector from a point towards the viewer.
    pub fn to_eye(&self, from: Point3) -> Vector3 {
        match self.camera.projection {
            Projection::Perspective => (self.camera.eye - from).normalize(),
            Projection::Parallel => self.axes[2],
        }
    }

    /// Whether a point is beside or behind the eye, so that a solid there may be seen from inside.
    pub fn is_too_near(&self, point: Point3) -> bool {
        self.camera.projection == Projection::Perspective
            && self.distance - self.seen(point).z < self.camera.nearest_depth()
    }

    /// The visible part of a convex polygon, on the screen.
    pub fn polygon(&self, corners: impl Iterator<Item = Point3>) -> Vec<Point3> {
        let mut corners: Vec<Point3> = corners.map(|corner| self.seen(corner)).collect();
        for &wall in &self.walls {
            if corners.iter().any(|&corner| height(wall, corner) < 0.0) {
                corners = clip_polygon(&corners, |corner| height(wall, corner));
            }
        }
        corners.into_iter().map(|corner| self.flattened(corner)).collect()
    }

    /// The visible part of a segment, on the screen. A point is a segment with no length.
    pub fn segment(&self, ends: [Point3; 2]) -> Option<[Point3; 2]> {
        let [mut start, mut end] = ends.map(|end| self.seen(end));
        for &wall in &self.walls {
            let (first, second) = (height(wall, start), height(wall, end));
            match (first >= 0.0, second >= 0.0) {
                (true, true) => {}
                (true, false) => end = start.lerp(&end, first / (first - second)),
                (false, true) => start = start.lerp(&end, first / (first - second)),
                (false, false) => return None,
            }
        }
        Some([start, end].map(|end| self.flattened(end)))
    }

    /// A point in the camera's axes, from the target.
    pub fn seen(&self, point: Point3) -> Point3 {
        self.axes.map(|axis| axis.dot(&(point - self.camera.target))).into()
    }

    fn flattened(&self, seen: Point3) -> Point3 {
        match self.camera.projection {
            Projection::Perspective => seen * (self.distance / (self.distance - seen.z)),
            Projection::Parallel => seen,
        }
    }
}

fn height((normal, offset): (Vector3, f64), point: Point3) -> f64 {
    normal.dot(&point.coords) + offset
}
