//! A loop of arithmetic, and a loop that draws more than the picture holds.

use std::time::{Duration, Instant};

use trammel_geometry::{Context, Value};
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
}
