//! The speed of the count, of the whole diagnosis and of the pure condition. Each answer is checked.

#[allow(dead_code, reason = "the tests use more of the figures")]
#[path = "../tests/rigidity/figures.rs"]
mod figures;

use std::time::{Duration, Instant};

use figures::{CONCURRENT, Dice, PRISM, braced_grid, diagnosed, framework, letter};
use trammel_geometry::Job;
use trammel_rigidity::{Verdict, count};

fn best_of(runs: usize, mut work: impl FnMut()) -> Duration {
    let timed = |_| {
        let start = Instant::now();
        work();
        start.elapsed()
    };
    (0..runs).map(timed).min().unwrap_or_default()
}

fn report(what: &str, time: Duration) {
    println!("{what:<58}{:>10.3} ms", time.as_secs_f64() * 1e3);
}

fn main() {
    let job = &Job::default();
    let grid = braced_grid(31);
    let mut shuffled = grid.clone();
    let mut dice = Dice(1);
    (1..grid.bars.len()).for_each(|bar| shuffled.bars.swap_indices(bar, dice.below(bar + 1)));
    for (what, figure) in
        [("in order", &grid), ("shuffled", &shuffled), ("in order", &braced_grid(100))]
    {
        let time = best_of(30, || {
            let count = count(figure, job).unwrap();
            assert_eq!((count.motions, count.redundant.len(), count.clusters.len()), (0, 0, 1));
        });
        report(&format!("count and clusters, {} joints, bars {what}", figure.joints.len()), time);
    }

    let prism = framework(&CONCURRENT, PRISM);
    report(
        "evaluate, special prism",
        best_of(50, || assert_eq!(diagnosed(&prism).special.len(), 1)),
    );
    for (side, runs) in [(10, 20), (31, 10), (100, 2)] {
        let grid = braced_grid(side);
        let time = best_of(runs, || assert_eq!(diagnosed(&grid).verdict, Verdict::Isostatic));
        report(&format!("evaluate, {} joints", side * side), time);
    }

    for (side, runs) in [(31, 10), (100, 1)] {
        let mut grid = braced_grid(side);
        for joint in (0..side * side).filter(|joint| joint % side > 1 && joint / side > 1) {
            grid.bars.insert(format!("brace{joint}"), (letter(joint - side - 1), letter(joint)));
        }
        let time =
            best_of(runs, || assert_eq!(diagnosed(&grid).redundant.len(), (side - 2).pow(2)));
        report(&format!("evaluate, {} joints with every cell braced", side * side), time);
    }

    let found = diagnosed(&grid);
    let middle = letter(480);
    report("hierarchy, 961 joints", best_of(2, || assert!(found.hierarchy(job).is_ok())));
    report(
        "construction, 961 joints",
        best_of(2, || assert_eq!(found.construction(job).unwrap().steps.len(), 959)),
    );
    report(
        "danger curve, 961 joints",
        best_of(2, || assert_eq!(found.danger_curve(&middle, job).unwrap().degree(), 3)),
    );

    let (mut slowest, mut longest) = (Duration::ZERO, 0);
    for seed in 0..3000 {
        let found = diagnosed(&Dice(seed).scattered(12, 2, &Dice(seed).isostatic(12, 100)));
        slowest = slowest.max(best_of(2, || {
            let factors = found.pure_condition(job).unwrap().factors;
            longest = factors.iter().map(|factor| factor.terms.len()).fold(longest, usize::max);
        }));
    }
    report(&format!("pure condition, worst of 3,000 of 12 joints ({longest} terms)"), slowest);
}
