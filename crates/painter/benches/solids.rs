//! Menger sponges, merged and previewed. Each time is the best of three, from source text on.

use std::time::{Duration, Instant};

use trammel_geometry::{Context, Job};
use trammel_painter::{Evaluation, run};

/// Every sub-sponge is built afresh: `nested` about its own corner, the others where it stands.
const SPONGES: &str = "
(define cells
  (do ((i 0 (+ i 1))
       (kept '() (let ((cell (list (remainder i 3) (remainder (quotient i 3) 3) (quotient i 9))))
                   (if (< (length (filter odd? cell)) 2) (cons cell kept) kept))))
      ((= i 27) kept)))
(define (cube corner side) (painter:translate corner (painter:cube *attribute* (list side side side))))
(define (nested side n)
  (if (= n 0)
      (cube '(0 0 0) side)
      (apply painter:union
             (map (lambda (cell) (painter:translate (scl (/ side 3) cell) (nested (/ side 3) (- n 1))))
                  cells))))
(define (walk corner side n leaf join)
  (if (= n 0)
      (leaf (cube corner side))
      (apply join (map (lambda (cell) (walk (add corner (scl (/ side 3) cell)) (/ side 3) (- n 1) leaf join))
                       cells))))
(define (absolute side n) (walk '(0 0 0) side n identity painter:union))
(define (flat side n) (apply painter:union (walk '(0 0 0) side n list append)))";

fn sponge(style: &str, level: u32) -> Evaluation {
    let evaluation = run(&format!("{SPONGES} (show ({style} 10. {level}))"), &Context::new(&()));
    assert!(evaluation.is_ok(), "{:?}", evaluation.diagnostics);
    evaluation
}

fn best(work: impl Fn()) -> Duration {
    let once = |_| {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    (0..3).map(once).min().unwrap_or_default()
}

fn main() {
    const STYLES: [&str; 3] = ["nested", "absolute", "flat"];
    for style in STYLES {
        let time = best(|| {
            let merged = sponge(style, 3).picture.merge(&Job::default()).unwrap();
            assert!((merged.volume - 1000.0 * (20.0_f64 / 27.0).powi(3)).abs() < 1e-8);
            assert_eq!(merged.warnings, []);
        });
        println!("level 3, {style}, merged: {time:.2?} (target: 730 ms)");
    }
    for style in STYLES {
        let time = best(|| {
            let models = sponge(style, 4).picture.scene.models;
            assert_eq!(models.iter().map(|model| model.instances.len()).sum::<usize>(), 160_000);
        });
        println!("level 4, {style}, previewed: {time:.2?} (target: 2 s)");
    }
    let time = best(|| {
        let source = "(show (painter:extrude *attribute* '((0 0) (9 0) (0 9)) 2))";
        assert_eq!(run(source, &Context::new(&())).picture.scene.models.len(), 1);
    });
    println!("one extrusion, previewed: {time:.2?}");
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("peak memory: {} (target: 1 GB)", peak.trim());
    }
}
