//! Pictures of scenes, against rays cast into them.

use nalgebra::{Matrix3, Matrix4};
use proptest::prelude::*;
use trammel_exchange::{ExportError, render};
use trammel_geometry::{
    Camera, Drawing, Ink, Job, Light, Mesh, Model, Point2, Point3, Projection, Scene, Shape,
    Vector3, Wire, WireShape, heading,
};

use crate::{
    p, seeded,
    solids::{cone, cube, glowing, sphere},
};

const RED: [u8; 3] = [255, 0, 0];
const BLUE: [u8; 3] = [0, 0, 255];

fn moved(x: f64, y: f64, z: f64) -> Matrix4<f64> {
    Matrix4::new_translation(&Vector3::new(x, y, z))
}

fn unit_cube() -> Scene {
    Scene { models: vec![glowing(cube(), RED, &[Matrix4::identity()])], ..Scene::default() }
}

fn from_above(scene: &Scene) -> Drawing {
    let eye = Point3::new(0.0, 0.0, 50.0);
    let camera = Camera { eye, projection: Projection::Parallel, ..Camera::default() };
    render(scene, &camera, 1.0, &Job::default()).unwrap()
}

fn fitted(scene: &Scene) -> Drawing {
    render(scene, &Camera::for_scene(scene, 1.0), 1.0, &Job::default()).unwrap()
}

/// The colour of the last polygon that covers a point.
fn painted_at(drawing: &Drawing, at: Point2) -> Option<Ink> {
    let covers = |corners: &[Point2]| {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let level = sides.filter(|(from, to)| (from.y > at.y) != (to.y > at.y));
        let crossings = level.map(|(from, to)| from.lerp(to, (at.y - from.y) / (to.y - from.y)));
        crossings.filter(|crossing| crossing.x > at.x).count() % 2 == 1
    };
    let mut items = drawing.items().iter().rev();
    let top = items.find(|item| matches!(&item.shape, Shape::Polygon(corners) if covers(corners)));
    top.map(|item| item.style.ink)
}

/// The colour of the first triangle that a ray meets beyond some distance.
fn struck(scene: &Scene, (start, along): (Point3, Vector3), beyond: f64) -> Option<Ink> {
    let mut hits = Vec::new();
    for Model { mesh, material, instances, .. } in &scene.models {
        for triangle in &mesh.triangles {
            let place =
                |index: u32| instances[0].transform.transform_point(&mesh.vertices[index as usize]);
            let [a, b, c] = triangle.map(place);
            let Some(inverse) = Matrix3::from_columns(&[b - a, c - a, -along]).try_inverse() else {
                continue;
            };
            let hit = inverse * (start - a);
            if hit.x >= 0.0 && hit.y >= 0.0 && hit.x + hit.y <= 1.0 && hit.z > beyond {
                hits.push((hit.z, material.ambient.map(|channel| (channel * 255.0).round() as u8)));
            }
        }
    }
    hits.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, colour)| Ink::Rgb(colour))
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The solids are sheared, some mirrored, and all tangled together. The eye may be among them.
    #[test]
    fn each_point_shows_what_a_ray_meets(
        maps in prop::collection::vec(prop::array::uniform12(-1.0..1.0_f64), 3..12),
        in_perspective: bool,
        closeness in prop::sample::select(vec![1.0, 2.0, 15.0]),
    ) {
        let sheet = Mesh { triangles: vec![[0, 1, 2], [3, 5, 6]], ..cube() };
        let models = maps.iter().zip(0_u8..).map(|(numbers, index)| {
            let map = Matrix4::from_fn(|row, column| {
                numbers.get(4 * row + column).copied().unwrap_or(f64::from(column == 3))
            });
            glowing([cube(), sphere(3), sheet.clone()][usize::from(index % 3)].clone(), [index, 0, 0], &[map])
        });
        let scene = Scene { models: models.collect(), ..Scene::default() };
        let mut camera = Camera::for_scene(&scene, 1.0);
        camera.projection = if in_perspective { Projection::Perspective } else { Projection::Parallel };
        camera.zoom(closeness, Point2::origin());
        let drawing = render(&scene, &camera, 1.0, &Job::default()).unwrap();

        let window = camera.window(1.0);
        prop_assert!(drawing.bounds().is_none_or(|bounds| window.padded(1e-9).overlap(bounds) == Some(bounds)));
        for step in 0..500 {
            let across = |rate: f64| 2.0 * (0.3 + f64::from(step) * rate).fract() - 1.0;
            let at = p(across(0.754_877_666), across(0.569_840_291)) * window.max.x;
            let ray = camera.ray(at);
            let nearest = camera.nearest_depth() / -ray.1.dot(&camera.axes()[2]);
            let beyond = if in_perspective { nearest } else { f64::NEG_INFINITY };
            prop_assert_eq!(painted_at(&drawing, at), struck(&scene, ray, beyond), "at {}", at);
        }
    }
}

#[test]
fn a_cube_is_three_squares_in_three_shades() {
    let mut scene = unit_cube();
    scene.models[0].material.diffuse = [0.0, 0.8, 0.0];
    let drawing = fitted(&scene);
    let [a, b, c] = drawing.items() else { panic!("{drawing:?}") };
    assert!(
        [a, b, c].iter().all(|item| matches!(&item.shape, Shape::Polygon(all) if all.len() == 4))
    );
    assert!(a.style != b.style && b.style != c.style && c.style != a.style);
}

#[test]
fn faces_between_touching_cubes_are_left_out() {
    let places = [0.0, 1.0, 2.0].map(|x| moved(x, 0.0, 0.0));
    let row = Scene { models: vec![glowing(cube(), RED, &places)], ..Scene::default() };
    // Three fronts, three tops and one end.
    assert_eq!(fitted(&row).items().len(), 7);
}

#[test]
fn shading_follows_phong() {
    let mut scene = unit_cube();
    let material = &mut scene.models[0].material;
    (material.ambient, material.shininess) = ([0.2, 0.0, 0.0], 2.0);
    (material.diffuse, material.specular) = ([0.0, 1.0, 0.0], [0.0, 0.0, 1.0]);
    // Both lights on top strike at a cosine of 0.8, and the third is underneath.
    scene.lights = vec![
        Light::Parallel(Vector3::new(3.0, 0.0, -4.0), [0.5; 3]),
        Light::Point(Point3::new(0.5, 3.5, 5.0), [0.25; 3]),
        Light::Parallel(Vector3::z(), [1.0; 3]),
    ];
    // 255 times 0.2, 0.75 × 0.8 and 0.75 × 0.8².
    assert_eq!(painted_at(&from_above(&scene), p(0.5, 0.5)), Some(Ink::Rgb([51, 153, 122])));
}

#[test]
fn the_later_of_two_faces_in_one_plane_is_seen() {
    for shift in [-0.3, 0.3] {
        let mut scene = unit_cube();
        scene.models.push(glowing(cube(), BLUE, &[moved(0.1, shift, 0.0)]));
        let camera = Camera { target: Point3::new(0.5, 0.5, 1.0), ..Camera::default() };
        let drawing = render(&scene, &camera, 1.0, &Job::default()).unwrap();
        assert_eq!(painted_at(&drawing, p(0.0, 0.0)), Some(Ink::Rgb(BLUE)));
    }
}

#[test]
fn solids_hide_wires_and_their_labels() {
    let at = |x, z| Point3::new(x, 0.5, z);
    let wire =
        |shape| Wire { shape, style: Ink::Plain.into(), name: Some("w".into()), labelled: true };
    let mut scene = unit_cube();
    scene.wires = vec![
        wire(WireShape::Polyline(vec![at(-1.0, 0.5), at(3.0, 0.5)])),
        wire(WireShape::Point(at(0.5, 0.5))),
        wire(WireShape::Point(at(0.25, 1.0))),
        wire(WireShape::Arrow([at(0.0, 2.0), at(1.0, 0.0)])),
    ];
    let drawing = from_above(&scene);
    let shown: Vec<_> = (drawing.items()[1..].iter())
        .map(|item| {
            let bounds = item.shape.bounds().unwrap();
            ([bounds.min.x, bounds.max.x].map(|x| (x * 1e4).round() / 1e4), item.labelled)
        })
        .collect();
    let expected =
        [([-1.0, 0.0], false), ([1.0, 3.0], true), ([0.25; 2], true), ([0.0, 0.5], true)];
    assert_eq!(shown, expected);
    assert!(matches!(drawing.items()[4].shape, Shape::Segment(_)), "the head is hidden");
}

#[test]
fn the_nearer_of_two_crossing_wires_is_seen_in_either_order() {
    let wire = |ink: Ink, points: [[f64; 3]; 2]| Wire {
        shape: WireShape::Polyline(points.map(Point3::from).into()),
        style: ink.into(),
        name: None,
        labelled: false,
    };
    let upper = wire(Ink::Free, [[-4.0, 1.0, 1.0], [4.0, 1.0, 1.0]]);
    // Its middle is higher than the other wire, but it passes under.
    let lower = wire(Ink::Error, [[2.0, -4.0, 9.0], [2.0, 2.0, -2.0]]);
    for wires in [vec![upper.clone(), lower.clone()], vec![lower, upper]] {
        let drawing = from_above(&Scene { wires, ..Scene::default() });
        let top = |at: Point2| {
            let mut items = drawing.items().iter().rev();
            let covers = |shape: &Shape| (shape.nearest(at).unwrap() - at).norm() < 1e-9;
            items.find(|item| covers(&item.shape)).map(|item| item.style.ink)
        };
        let inks = [p(2.0, 1.0), p(2.0, 0.95), p(2.0, 1.05)].map(top);
        assert_eq!(inks, [Ink::Free, Ink::Error, Ink::Error].map(Some));
    }
}

#[test]
fn thousands_of_thin_faces_hide_what_is_under_them() {
    const SIDES: u32 = 5000;
    let wire = Wire {
        shape: WireShape::Polyline(vec![Point3::new(-2.0, 0.0, -1.0), Point3::new(2.0, 0.0, -1.0)]),
        style: Ink::Plain.into(),
        name: None,
        labelled: false,
    };
    let models = vec![
        glowing(cone(SIDES), RED, &[Matrix4::identity()]),
        glowing(cube(), BLUE, &[moved(0.0, 0.1, -0.5)]),
    ];
    let drawing = from_above(&Scene { models, wires: vec![wire], ..Scene::default() });
    // The cone is above the cube's top out to a radius of one half.
    for step in 1..40 {
        let at = p(0.0, 0.0) + heading(f64::from(step)) * (f64::from(step) / 41.0);
        let is_blue = at.x > 0.0 && at.y > 0.1 && at.coords.norm() > 0.5;
        assert_eq!(
            painted_at(&drawing, at),
            Some(Ink::Rgb(if is_blue { BLUE } else { RED })),
            "{at}"
        );
    }
    // The wire runs under two of the cone's edges, and shows only beyond its rim.
    let parts = drawing.items().iter().filter(|item| item.style.ink == Ink::Plain);
    let lengths = parts.map(|item| (item.shape.bounds().unwrap().size().x * 1e3).round());
    assert_eq!(lengths.collect::<Vec<_>>(), [1000.0; 2]);
}

#[test]
fn a_wireframe_cube_has_twelve_edges() {
    let mut scene = unit_cube();
    scene.models[0].filled = false;
    assert_eq!(fitted(&scene).items().len(), 12);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    let attempt =
        |scene: &Scene, job: &Job| render(scene, &Camera::default(), 1.0, job).unwrap_err();
    let job = Job::default();
    let with =
        |mesh, places: &[_]| Scene { models: vec![glowing(mesh, RED, places)], ..Scene::default() };
    let crowd = with(sphere(50), &[Matrix4::identity(); 401]);
    assert_eq!(attempt(&crowd, &job), ExportError::TooManyTriangles(4_010_000));
    assert_eq!(attempt(&with(cube(), &[moved(f64::NAN, 0.0, 0.0)]), &job), ExportError::OutOfRange);
    let torn = with(Mesh { triangles: vec![[0, 1, 8]], ..cube() }, &[Matrix4::identity()]);
    assert_eq!(attempt(&torn, &job), ExportError::MissingVertex(8));
    job.cancel();
    assert!(matches!(attempt(&unit_cube(), &job), ExportError::Cancelled(_)));
}
