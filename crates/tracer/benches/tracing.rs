//! How long tracing takes, from source text to polylines.

use std::time::{Duration, Instant};

use trammel_geometry::{Job, Point2, Rect};
use trammel_tracer::{Trace, trace};

/// The best of several runs, which is the one least disturbed by other work.
fn time(name: &str, source: &str, [x0, x1, y0, y1]: [f64; 4], step: f64) -> (Trace, Duration) {
    let view = Rect::spanning(Point2::new(x0, y0), Point2::new(x1, y1));
    let run = |_| {
        let start = Instant::now();
        (trace(source, view, step, &Job::default()).expect("the source is valid"), start.elapsed())
    };
    let (traced, best) = (0..30).map(run).min_by_key(|run| run.1).expect("there are runs");
    let tally = traced.tally();
    println!(
        "{name:44} {best:>9.2?} {:>7} steps, {:.2} signs each",
        tally.steps,
        tally.tests_per_step()
    );
    assert_eq!(traced.undecided().count(), 0);
    (traced, best)
}

fn main() {
    let contours = "100(y - x²)² + (1 - x)² = f for f in 10, 5, 1, 0.5";
    let (traced, _) =
        time("Rosenbrock, 4,000 × 4,000 (target 50 ms)", contours, [-8.0, 12.0, -1.0, 19.0], 0.005);
    assert_eq!(traced.polylines().filter(|line| line.first() == line.last()).count(), 4);

    for circulation in [0.0, -20.0, -30.0] {
        let source = format!(
            "let r = sqrt(x² + y²)\n\
             y - 100y / r² + {circulation} ln(r / 10) = ψ and r >= 10 for ψ from -40 to 40 by 2"
        );
        let name = format!("41 streamlines, Γ/2π = {circulation} (target 16 ms)");
        let (traced, _) = time(&name, &source, [-40.0, 40.0, -40.0, 40.0], 0.08);
        assert!(traced.polylines().count() > 20);
        for point in traced.polylines().flatten() {
            let r = point.coords.norm();
            let stream = point.y * (1.0 - 100.0 / (r * r)) + circulation * (r / 10.0).ln();
            assert!((stream / 2.0 - (stream / 2.0).round()).abs() < 1e-4);
        }
    }

    let circle =
        |name, reach: f64| time(name, "x² + y² = 9", [-reach, reach, -reach, reach], 0.001);
    let (near, far) = (
        circle("a circle, 8,000 steps across", 4.0),
        circle("the same, 160,000 steps across", 80.0),
    );
    assert!(near.0.tally().steps.abs_diff(far.0.tally().steps) < 5);
    println!("400 times the area takes {:.2} times as long", far.1.div_duration_f64(near.1));

    let slow = ["sin(300x) + sin(300y) = 2", "sin(50x) = sin(50y)", "sin(x² + y²) < cos(30x y)"];
    let waits =
        slow.into_iter().flat_map(|source| [20, 150, 400].map(|delay| time_to_stop(source, delay)));
    println!(
        "the longest wait after Stop (target 200 ms): {:.2?}",
        waits.max().unwrap_or_default()
    );
}

/// How long a trace goes on after it is cancelled, so many milliseconds in.
fn time_to_stop(source: &str, delay: u64) -> Duration {
    let (view, job) =
        (Rect::spanning(Point2::new(-9.0, -9.0), Point2::new(9.0, 9.0)), Job::default());
    let cancelled = std::thread::scope(|scope| {
        scope.spawn(|| trace(source, view, 0.002, &job));
        std::thread::sleep(Duration::from_millis(delay));
        job.cancel();
        Instant::now()
    });
    cancelled.elapsed()
}
