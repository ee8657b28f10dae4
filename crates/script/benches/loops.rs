//! A loop of arithmetic, a loop that draws more than the picture holds, and the wait after Stop.

use std::time::{Duration, Instant};

use trammel_geometry::{Context, Job, Value};
use trammel_script::{Evaluation, run};

/// The best of five runs.
fn time(source: &str) -> (Duration, Evaluation) {
    let runs = (0..5).map(|_| {
        let start = Instant::now();
        let evaluation = run(source, &Context::new(&()));
        (start.elapsed(), evaluation)
    });
    runs.min_by_key(|(elapsed, _)| *elapsed).expect("there are runs")
}

/// The most memory that the process has held, where the system tells.
fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:"));
    peak.map_or("unknown", str::trim).to_owned()
}

fn main() {
    for turns in [50_000, 5_000_000] {
        let (elapsed, evaluation) = time(&format!("FOR I=1 TO {turns} : S=S+SQRT(I)*2 : NEXT I"));
        let sum = (1..=turns).map(|i| f64::from(i).sqrt() * 2.0).sum();
        assert_eq!(evaluation.values["S"], Value::Number(sum));
        println!("{turns} square roots: {elapsed:.1?}, peak memory {}", peak_memory());
    }

    let (elapsed, evaluation) = time("DEF2PT P : FOR I=1 TO 1000000 : P=POLAR(I, I) : NEXT I");
    assert!(evaluation.is_ok());
    assert_eq!(evaluation.drawing.items().len(), 100_000);
    println!("1000000 points: {elapsed:.1?}, peak memory {}", peak_memory());

    let large = [
        "DIM A(10000000) : FOR I = 0 TO 10000000 : A(I) = I : NEXT".to_owned(),
        format!("A = 1{}", "+A".repeat(1_900_000)),
        format!("DATA 1{}", " 1".repeat(1_900_000)),
    ];
    let waits = large
        .iter()
        .flat_map(|source| [10, 100, 300, 600].map(|delay| time_to_stop(source, delay)));
    println!(
        "the longest wait after Stop (target 200 ms): {:.1?}",
        waits.max().unwrap_or_default()
    );
}

/// How long a program that ends in an endless loop goes on after it is cancelled, so many
/// milliseconds in.
fn time_to_stop(source: &str, delay: u64) -> Duration {
    let (source, job) = (format!("{source}\n1 GOTO 1"), Job::default());
    let cancelled = std::thread::scope(|scope| {
        scope.spawn(|| run(&source, &Context::new(&()).with_job(job.clone())));
        std::thread::sleep(Duration::from_millis(delay));
        job.cancel();
        Instant::now()
    });
    cancelled.elapsed()
}
