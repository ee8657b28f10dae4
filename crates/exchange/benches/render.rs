//! The time from a large scene to its picture: `cargo bench -p trammel-exchange`.

#[path = "../tests/exchange/solids.rs"]
mod solids;

use std::time::Instant;

use nalgebra::Matrix4;
use solids::{cone, cube, glowing, sphere};
use trammel_exchange::{png, render, svg};
use trammel_geometry::{Camera, Job, Model, Projection, Scene, Shape, Vector3};

fn main() {
    let (red, blue) = ([200, 40, 40], [40, 40, 200]);
    let shifted = [Matrix4::new_translation(&Vector3::x())];
    let spheres = vec![
        glowing(sphere(112), red, &[Matrix4::identity()]),
        glowing(sphere(112), blue, &shifted),
    ];
    // Two unit discs a radius apart.
    measure(
        "two spheres through each other",
        spheres,
        4.0 * std::f64::consts::PI / 3.0 + 0.75_f64.sqrt(),
    );
    for sides in [10_000, 100_000] {
        let cone = glowing(cone(sides), red, &[Matrix4::identity()]);
        measure(&format!("a cone of {sides} sides"), vec![cone], std::f64::consts::PI);
    }
    for level in [3, 4] {
        // Seen from above, a sponge is Sierpinski's carpet.
        let name = format!("Menger sponge, level {level}");
        measure(&name, vec![glowing(cube(), red, &sponge(level))], 8_f64.powi(level));
    }
}

/// The places of the unit cubes of a Menger sponge.
fn sponge(level: i32) -> Vec<Matrix4<f64>> {
    let cells =
        (0..27_u8).map(|cell| Vector3::from([cell % 3, cell / 3 % 3, cell / 9].map(f64::from)));
    let cells: Vec<_> =
        cells.filter(|cell| cell.iter().filter(|&&at| at == 1.0).count() < 2).collect();
    let corners = (0..level).fold(vec![Vector3::zeros()], |corners, _| {
        corners
            .iter()
            .flat_map(|corner| cells.iter().map(move |cell| corner * 3.0 + cell))
            .collect()
    });
    corners.iter().map(Matrix4::new_translation).collect()
}

fn measure(name: &str, models: Vec<Model>, area_from_above: f64) {
    let triangles: usize =
        models.iter().map(|model| model.mesh.triangles.len() * model.instances.len()).sum();
    let (scene, job) = (Scene { models, ..Scene::default() }, Job::default());
    let mut camera = Camera::for_scene(&scene, 4.0 / 3.0);
    let (rendering, drawing) = best_of_three(|| render(&scene, &camera, 4.0 / 3.0, &job).unwrap());
    let (writing, text) = best_of_three(|| svg(&drawing, None, &job).unwrap());
    let (rasterising, _) = best_of_three(|| png(&drawing, None, 1600, &job).unwrap());
    println!(
        "{name}: {triangles} triangles to {} polygons in {rendering:.2} s; \
         {:.1} MB of SVG in {writing:.2} s; PNG in {rasterising:.2} s",
        drawing.items().len(),
        text.len() as f64 / 1e6,
    );

    camera.projection = Projection::Parallel;
    camera.look_from(Vector3::z());
    let plan = render(&scene, &camera, 4.0 / 3.0, &job).unwrap();
    let area = plan.into_iter().map(|item| match item.shape {
        Shape::Polygon(all) => {
            all.windows(2).map(|side| (side[0] - all[0]).perp(&(side[1] - all[0]))).sum()
        }
        _ => 0.0,
    });
    let area = area.sum::<f64>() / 2.0;
    assert!((area / area_from_above - 1.0).abs() < 0.01, "{area} is not {area_from_above}");
}

fn best_of_three<T>(work: impl Fn() -> T) -> (f64, T) {
    let runs = (0..3).map(|_| {
        let start = Instant::now();
        let result = work();
        (start.elapsed().as_secs_f64(), result)
    });
    runs.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap()
}
