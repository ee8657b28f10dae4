//! The CPU time of whole frames during a drag: input, picking, solving, layout and tessellation.

use std::{
    error::Error,
    fmt::Write,
    time::{Duration, Instant},
};

use eframe::egui::{self, Event, PointerButton, Pos2, RawInput, pos2, vec2};

/// A square grid of lines with a distance on each, braced along two sides, and free to move whole.
fn braced_grid(side: usize) -> Result<String, std::fmt::Error> {
    let (mut points, mut curves, mut constraints) = (String::new(), String::new(), String::new());
    for (i, j) in (0..side).flat_map(|i| (0..side).map(move |j| (i, j))) {
        write!(points, r#""p{i}_{j}": ({}, {}),"#, 10 * i, 10 * j)?;
        let braced = i == 0 || j == 0;
        for (di, dj) in [(1, 0), (0, 1), (1, 1)].into_iter().take(if braced { 3 } else { 2 }) {
            if i + di < side && j + dj < side {
                let (name, ends) = (
                    format!("{i}_{j}_{di}{dj}"),
                    format!(r#""p{i}_{j}", "p{}_{}""#, i + di, j + dj),
                );
                write!(curves, r#""l{name}": Line({ends}),"#)?;
                write!(
                    constraints,
                    r#""k{name}": Distance({ends}, "{}"),"#,
                    10.0 * ((di + dj) as f64).sqrt()
                )?;
            }
        }
    }
    Ok(format!(
        r#"Sketch(name: "grid", points: {{{points}}}, curves: {{{curves}}}, constraints: {{{constraints}}})"#
    ))
}

/// A hundred rays, each stepped off by circles. All of it depends on the point in its middle.
fn long_construction(steps: usize) -> Result<String, std::fmt::Error> {
    const RAYS: usize = 100;
    let mut text = r#""O": Free(0, 0),"#.to_owned();
    for ray in 0..RAYS {
        let (sin, cos) = (std::f64::consts::TAU * ray as f64 / RAYS as f64).sin_cos();
        write!(text, r#""P{ray}_0": Free({cos}, {sin}), "l{ray}": Line("O", "P{ray}_0"),"#)?;
        for n in 0..steps / RAYS / 2 - 1 {
            let behind = if n == 0 { "O".to_owned() } else { format!("P{ray}_{}", n - 1) };
            write!(
                text,
                r#""c{ray}_{n}": Circle("P{ray}_{n}", "{behind}"), "P{ray}_{}": Meet("l{ray}", "c{ray}_{n}"),"#,
                n + 1
            )?;
        }
    }
    Ok(format!(r#"Compass(name: "rays", steps: {{{text}}})"#))
}

fn measure(title: &str, sheet: &str) -> Result<(), Box<dyn Error>> {
    let ctx = egui::Context::default();
    let mut window =
        trammel::Headless::open(&ctx, &format!("Project(version: 1, sheets: [{sheet}])"))?;
    let frame = |window: &mut trammel::Headless, events: Vec<Event>| {
        let input = RawInput {
            screen_rect: Some(egui::Rect::from_min_size(Pos2::ZERO, vec2(1920.0, 1080.0))),
            events,
            ..RawInput::default()
        };
        let started = Instant::now();
        let mut output = ctx.run_ui(input, |ui| window.show(ui));
        std::hint::black_box(ctx.tessellate(std::mem::take(&mut output.shapes), 1.0));
        output.textures_delta.clear();
        let spent = started.elapsed();
        std::thread::sleep(Duration::from_millis(16).saturating_sub(spent));
        spent
    };
    for _ in 0..60 {
        frame(&mut window, Vec::new());
    }
    // Pressing along a diagonal from the middle of the canvas sooner or later takes hold of something.
    let button = |pos, pressed| Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed,
        modifiers: Default::default(),
    };
    for grab in (0..30_u8).map(|step| pos2(907.0, 528.0) + vec2(1.0, 1.0) * f32::from(step)) {
        let mut times: Vec<Duration> = Vec::new();
        frame(&mut window, vec![Event::PointerMoved(grab), button(grab, true)]);
        let place = |step: u8| grab + vec2(8.0 + f32::from(step), 0.4 * f32::from(step));
        let mut edits = 0;
        for step in 0..120 {
            let before = window.revision();
            times.push(frame(&mut window, vec![Event::PointerMoved(place(step))]));
            edits += usize::from(window.revision() != before);
            if step == 3 && edits == 0 {
                break;
            }
        }
        if edits > 0 {
            assert!(edits >= 8, "the figure did not follow the drag");
            times.sort();
            println!(
                "{title}: median {:.1?} a frame, 95th percentile {:.1?}; {edits} edits",
                times[60], times[114]
            );
            return Ok(());
        }
        frame(&mut window, vec![button(grab, false)]);
    }
    Err("nothing could be dragged".into())
}

fn main() -> Result<(), Box<dyn Error>> {
    measure("dragging a sketch of 2,045 constraints", &braced_grid(32)?)?;
    measure("dragging a construction of 10,000 steps", &long_construction(10_000)?)
}
