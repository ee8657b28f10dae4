//! From moving the bracket's slider to the new scene of its solid.

use std::time::{Duration, Instant};

use trammel_project::{History, Project, Worker};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut history = History::new(Project::from_ron(include_str!(
        "../../../workspace-examples/slotted-bracket.ron"
    ))?);
    let part = history.project().sheet_named("part").ok_or("the bracket has no part")?.id;
    let (wake, woken) = std::sync::mpsc::channel();
    let worker = Worker::spawn(move || wake.send(()).unwrap_or_default())?;
    let mut times: Vec<Duration> = Vec::new();
    for width in (111..=200).map(f64::from) {
        let started = Instant::now();
        history.continue_edit("Slide", |project| {
            project.parameters["width"].formula = width.to_string();
        });
        worker.submit(history.project().clone(), None, None);
        loop {
            woken.recv()?;
            let Some(evaluation) = worker.poll() else { continue };
            history.settle(&evaluation);
            let bounds = evaluation.sheet(part).and_then(|result| result.scene()?.bounds());
            if bounds.is_some_and(|bounds| (bounds.size().x - width).abs() < 1e-6) {
                break;
            }
        }
        times.push(started.elapsed());
    }
    times.sort();
    println!(
        "slider to scene: median {:.2?}, worst {:.2?} of {} moves",
        times[times.len() / 2],
        times[times.len() - 1],
        times.len()
    );
    Ok(())
}
