//! The camera, against what its pictures must show.

use trammel_geometry::{Camera, Cuboid, Point2, Point3, Projection, Vector2, Vector3};

const ASPECT: f64 = 1.5;

fn slab() -> Cuboid {
    Cuboid::spanning(Point3::new(100.0, -3.0, 7.0), Point3::new(140.0, 2.0, 19.0))
}

fn cameras() -> [Camera; 2] {
    [Projection::Perspective, Projection::Parallel].map(|projection| {
        let mut camera = Camera { projection, ..Camera::default() };
        camera.fit(slab(), ASPECT);
        camera
    })
}

fn clipped(camera: &Camera, point: Point3) -> Point3 {
    camera.projection_matrix(ASPECT, slab()).transform_point(&(camera.view() * point))
}

#[test]
fn what_is_fitted_fills_the_picture() {
    for camera in cameras() {
        let corners = slab().corners().map(|corner| clipped(&camera, corner));
        let reach = corners.iter().map(|corner| corner.xy().coords.amax()).fold(0.0, f64::max);
        assert!((0.7..1.0).contains(&reach), "{reach}");
        assert!(corners.iter().all(|corner| (0.0..1.0).contains(&corner.z)));
    }
}

#[test]
fn a_ray_is_seen_as_a_point_that_zooming_keeps() {
    for mut camera in cameras() {
        let through = Point2::from(camera.window(ASPECT).max.coords * 0.5);
        let (start, along) = camera.ray(through);
        let seen = clipped(&camera, start + along * 70.0);
        assert!((seen.xy() - Point2::new(0.5, 0.5)).norm() < 1e-12);

        let [right, up, _] = camera.axes();
        let held = camera.target + right * through.x + up * through.y;
        camera.zoom(3.0, through);
        assert!((clipped(&camera, held).xy() - Point2::new(0.5, 0.5)).norm() < 1e-12);
    }
}

#[test]
fn the_top_view_is_the_xy_plane_and_tilts_to_the_front() {
    let mut camera = Camera::default();
    camera.look_from(Vector3::z());
    camera.pan(Vector2::new(2.0, 3.0));
    assert_eq!(camera.target, Point3::new(2.0, 3.0, 0.0));
    camera.orbit(0.0, -std::f64::consts::FRAC_PI_2);
    assert!((camera.eye - Point3::new(2.0, -7.0, 0.0)).norm() < 1e-12);
}
