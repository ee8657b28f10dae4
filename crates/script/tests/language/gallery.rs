//! The gallery's scripts, against results worked out another way.

use trammel_geometry::{Context, Value, Values};
use trammel_script::{Evaluation, run};

use crate::checks::{components, near};

/// Runs the one script of a project file.
fn script_of(project: &str, parameters: &[(&str, f64)]) -> Evaluation {
    let (_, source) = project.split_once("r#\"").unwrap();
    let (source, _) = source.split_once("\"#").unwrap();
    let names: Values =
        parameters.iter().map(|&(name, x)| (name.into(), Value::Number(x))).collect();
    let evaluation = run(source, &Context::new(&names));
    assert_eq!(evaluation.diagnostics, []);
    evaluation
}

#[test]
fn the_truss_is_in_equilibrium() {
    let truss = script_of(
        include_str!("../../../../workspace-examples/truss-by-sections.ron"),
        &[("load", 20.0)],
    );
    let panel = |number: usize| -> Vec<f64> {
        let row = truss.output.lines().nth(number + 1).unwrap();
        row.split_whitespace().skip(1).map(|force| force.parse().unwrap()).collect()
    };
    // At the support, 50 kN is held by a post that rises 4 in 5, and by the deck.
    assert!(near(&panel(1), &[-12.5 * 41_f64.sqrt(), 62.5], 1e-3));
    // Across the second panel the forces cancel, and upward they cancel the shear of 30 kN.
    let [top, web, deck] = panel(2)[..] else { panic!("{}", truss.output) };
    let (top, web) = (top / 29_f64.sqrt(), web / 41_f64.sqrt());
    assert!(near(&[5.0 * (top + web) + deck, 2.0 * top - 4.0 * web], &[0.0, -30.0], 1e-3));
    assert_eq!(panel(2), panel(5));
}

#[test]
fn between_parallel_chords_a_diagonal_takes_all_the_shear() {
    let project = include_str!("../../../../workspace-examples/truss-by-sections.ron");
    let level = project.replace("5 4, 10 6, 15 6.5, 20 6, 25 4", "5 5, 10 5, 15 5, 20 5, 25 5");
    // 30 kN at 45 degrees.
    assert!(script_of(&level, &[("load", 20.0)]).output.contains(" 42.4264"));
}

#[test]
fn the_adjusted_traverse_closes() {
    let traverse =
        script_of(include_str!("../../../../workspace-examples/closed-traverse.ron"), &[]);
    assert!(near(components(&traverse, "P(6)"), &[0.0, 0.0], 1e-9));
    assert!(near(components(&traverse, "P(3)"), &[224.0, 21.0], 0.1));
}

#[test]
fn the_belt_turns_once() {
    let belt = script_of(include_str!("../../../../workspace-examples/belt-and-pulleys.ron"), &[]);
    let wraps = belt.output.lines().skip(1).map(|row| row.split_whitespace().nth(1).unwrap());
    let signed = wraps
        .zip([1.0, -1.0, 1.0, 1.0, -1.0, 1.0])
        .map(|(wrap, sense)| wrap.parse::<f64>().unwrap() * sense);
    assert!(near(&[signed.sum()], &[360.0], 1e-2));
    assert_eq!(belt.data_points.len(), 6);
}

#[test]
fn equal_pitches_put_the_ridge_half_a_span_in() {
    let pitches = [("pitch", 45.0), ("end_pitch", 45.0)];
    let roof = script_of(include_str!("../../../../workspace-examples/hipped-roof.ron"), &pitches);
    assert!(near(components(&roof, "RIDGE"), &[3.5, 3.5, 6.5, 8.5, 3.5, 6.5], 1e-9));
}
