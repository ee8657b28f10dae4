//! How fast a construction follows the pointer, and what a long search for a limit costs.

#[path = "../tests/compass/gallery.rs"]
mod gallery;

use std::{
    f64::consts::E,
    hint::black_box,
    thread,
    time::{Duration, Instant},
};

use trammel_compass::{Construction, Evaluation, Status, Step, View, evaluate};
use trammel_geometry::{Context, Point2, Rect, heading};

const FRAMES: u32 = 200;

fn main() {
    napier();
    large_figure();
    memory();
    cancelling();
}

/// Drags a point round the unit circle, and gives the median time of a frame.
fn drag(
    mut construction: Construction,
    name: &str,
    view: Option<View>,
    check: impl Fn(&Evaluation, Point2),
) -> Duration {
    let context = Context::new(&());
    let mut evaluation = evaluate(&construction, &context);
    let mut times = Vec::new();
    for frame in 1..=FRAMES {
        let to = heading(f64::from(frame) / 100.0).into();
        let start = Instant::now();
        construction.move_point(name, to, &evaluation).unwrap();
        evaluation = evaluation.updated(&construction, &context);
        black_box(view.map(|view| (evaluation.drawing(&view), evaluation.values())));
        times.push(start.elapsed());
        check(&evaluation, to);
    }
    times.sort();
    times[times.len() / 2]
}

fn napier() {
    let time = drag(gallery::example("napier-number"), "U", None, |evaluation, unit| {
        assert!(((evaluation.point("F").unwrap() - unit).norm() - (E - 1.0)).abs() < 1e-12);
    });
    println!("the construction of e converges again in {time:.1?} (target: 1 ms)");
}

/// Steps its radius round a circle, so that every step depends on the point that is dragged.
fn large_figure() {
    const CORNERS: usize = 4999;
    let mut construction = Construction::default();
    let mut add = |name: String, step| construction.steps.insert(name, step);
    add("O".into(), Step::Free(0.0, 0.0));
    add("P0".into(), Step::Free(1.0, 0.0));
    add("rim".into(), Step::Circle("O".into(), "P0".into()));
    for corner in 1..=CORNERS {
        add(format!("c{corner}"), Step::Circle(format!("P{}", corner - 1), "O".into()));
        add(format!("P{corner}"), Step::Meet(format!("c{corner}"), "rim".into()));
    }
    let count = construction.steps.len();
    let view = View::new(Rect::spanning(Point2::new(-2.0, -2.0), Point2::new(2.0, 2.0)), 0.004);
    let time = drag(construction, "P0", Some(view), |evaluation, start| {
        assert!((evaluation.point("P4998").unwrap() - start).norm() < 1e-10);
    });
    println!("{count} steps are evaluated, drawn and published in {time:.1?} (target: 16 ms)");
}

/// Adds a spiral about a point, and returns the name of its limit.
fn spiral(construction: &mut Construction, start: &str, centre: &str, scale: f64) -> String {
    let mut add = |step| construction.add(step).unwrap();
    let ray = add(Step::Line(centre.into(), start.into()));
    let scaled = add(Step::On(ray, scale));
    let circle = add(Step::Circle(centre.into(), scaled));
    let next = add(Step::On(circle, 1_f64.to_degrees()));
    add(Step::Fix(vec![(start.into(), next)]))
}

fn memory() {
    for (scale, status) in [(0.5, Status::Converged), (1.0, Status::Undecided)] {
        let mut construction = Construction::default();
        let [centre, start] = [1.0, 2.0].map(|x| construction.add(Step::Free(x, 0.0)).unwrap());
        let name = spiral(&mut construction, &start, &centre, scale);
        let (limit, heap) = {
            let mut limit = None;
            let heap = allocation_counter::measure(|| {
                limit = evaluate(&construction, &Context::new(&())).limit(&name).copied();
            });
            (limit.unwrap(), heap.bytes_max)
        };
        assert_eq!(limit.status, status);
        println!("{} repeats need {heap} bytes of heap", limit.iterations);
    }
}

fn cancelling() {
    let mut construction = Construction::default();
    let starts = [1.0, 2.0, 3.0].map(|x| construction.add(Step::Free(x, x * x)).unwrap());
    // Each spiral turns about a limit that depends on its own start.
    let inner = spiral(&mut construction, &starts[0], &starts[1], 0.998);
    let ray = construction.add(Step::Line(inner, starts[2].clone())).unwrap();
    let nearer = construction.add(Step::On(ray, 1e-4)).unwrap();
    construction.add(Step::Fix(vec![(starts[1].clone(), nearer)])).unwrap();

    let context = Context::new(&());
    let start = Instant::now();
    let evaluation = evaluate(&construction, &context);
    println!(
        "nested limits end after {:.1?}: {}",
        start.elapsed(),
        evaluation.diagnostics()[0].text
    );

    let job = context.job.clone();
    let canceller = thread::spawn(move || {
        thread::sleep(Duration::from_millis(50));
        job.cancel();
        Instant::now()
    });
    let evaluation = evaluate(&construction, &context);
    let stopped = Instant::now();
    assert!(evaluation.diagnostics()[0].is_error());
    println!(
        "they stop {:.1?} after being cancelled (target: 200 ms)",
        stopped - canceller.join().unwrap()
    );
}
