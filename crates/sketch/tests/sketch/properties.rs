//! Random sketches and random edits.

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_geometry::{Context, Severity, Vector2, heading};
use trammel_sketch::{Drag, DragMode, Kind, Look, Sketch, Stroke};

use crate::fixtures::*;

type Place = (f64, f64);

fn place() -> impl Strategy<Value = Place> {
    (-50.0..50.0, -50.0..50.0)
}

/// Makes one edit, chosen by numbers. It may be refused.
fn edit(sketch: &mut Sketch, (tool, picks, places): (usize, [usize; 3], [Place; 3])) {
    let places = places.map(|(x, y)| p(x, y));
    let [a, b, c] = places.map(|at| sketch.infer(at, 8.0).anchor);
    let pick = |names: Vec<&String>, index: usize| {
        names.get(index % names.len().max(1)).map_or(String::new(), |name| (*name).clone())
    };
    let things = picks.map(|i| pick(sketch.points.keys().chain(sketch.curves.keys()).collect(), i));
    let curve = pick(sketch.curves.keys().collect(), picks[0]);
    let constraint = pick(sketch.constraints.keys().collect(), picks[0]);
    let _refusal = match tool {
        0 => sketch.draw(&Stroke::Line(a, b)).err(),
        1 => sketch.draw(&Stroke::Rectangle(a, b)).err(),
        2 => sketch.draw(&Stroke::Circle(a, b)).err(),
        3 => sketch.draw(&Stroke::ArcThrough(a, b, c)).err(),
        4 => sketch.draw(&Stroke::Slot(a, b, places[2])).err(),
        5 => sketch.trim(&curve, places[0]).err(),
        6 => sketch.split(&curve, places[0]).err(),
        7 => sketch.fillet(&things[..1], "2", &()).err(),
        8 => sketch.mirror(&things[1..], &curve).err(),
        9 => sketch.paste(&sketch.copy(&things), Vector2::new(7.0, 3.0)).err(),
        10 => sketch.flip(&constraint).err(),
        11 => sketch.delete(&things[..1]).pop().and(None),
        12 => {
            let mut drag = Drag::begin(&run(sketch), &things[..1], places[0], DragMode::Move);
            *sketch = drag.to(places[1]).clone();
            None
        }
        _ => {
            let kinds = Kind::ALL.iter().cycle().skip(picks[2]).take(Kind::ALL.len());
            let selection = &things[..1 + tool % 2];
            let mut kinds = kinds.filter(|&&kind| sketch.constraints_for(kind, selection).is_ok());
            kinds.next().and_then(|&kind| sketch.constrain(kind, selection).err())
        }
    };
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: std::env::var("PROPTEST_CASES").map_or(48, |cases| cases.parse().unwrap()),
        rng_seed: RngSeed::Fixed(4),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..Default::default()
    })]

    /// Only a new constraint or a flip can leave it unsolved, and nothing brings any other error.
    #[test]
    fn edits_keep_a_sketch_valid(
        edits in prop::collection::vec(
            (0..19_usize, prop::array::uniform3(0..1000_usize), prop::array::uniform3(place())),
            1..20,
        )
    ) {
        let mut good = rectangle();
        for step in edits {
            let mut sketch = good.clone();
            edit(&mut sketch, step);
            let evaluation = run(&sketch);
            prop_assert!(sketch.curves.is_empty() || !evaluation.drawing(Look::EDITING).is_empty());
            if evaluation.is_ok() {
                prop_assert_eq!(&run(&evaluation.sketch).sketch, &evaluation.sketch);
                good = evaluation.sketch;
            } else {
                prop_assert!(step.0 > 12 || step.0 == 10, "{:?}", evaluation.diagnostics);
                for error in evaluation.diagnostics.iter().filter(|message| message.is_error()) {
                    let text = &error.text;
                    let unsolved = text.starts_with("conflict") || text.starts_with("not converged");
                    prop_assert!(unsolved, "{text}");
                }
            }
        }

        let before = run(&good);
        prop_assume!(before.diagnostics.iter().all(|message| message.severity == Severity::Note));
        let mut complete = good.clone();
        for advised in before.completion() {
            complete.add_constraint(advised);
        }
        let after = run(&complete);
        prop_assert_eq!(after.sketch, complete);
        prop_assert_eq!(after.diagnosis.freedoms, before.diagnosis.freedoms.saturating_sub(64));

        // A solution is known to be near, so it must be found again from a rough copy.
        let mut rough = good.clone();
        let fixes = good.constraints.iter().filter(|(_, constraint)| constraint.kind() == Kind::Fix);
        rough.delete(&fixes.map(|(name, _)| name).collect::<Vec<_>>());
        for (index, point) in rough.points.values_mut().enumerate() {
            *point += heading((index * index) as f64) * 0.01;
        }
        let evaluation = run(&rough);
        prop_assert!(evaluation.is_ok(), "{:?} {:?}", evaluation.diagnostics, good);
    }

    /// The rigidity crate finds generic rank by counting, with no arithmetic to share a fault with.
    #[test]
    fn rank_agrees_with_the_pebble_game(
        places in prop::collection::vec(place(), 14),
        pairs in prop::collection::btree_set((0..14_usize, 0..14_usize), 10..60),
        scale in prop::sample::select(&[1e-3, 1.0, 1e6][..]),
    ) {
        let mut sketch = Sketch::default();
        let names: Vec<_> = places.iter().map(|&(x, y)| sketch.add_point(p(x, y) * scale)).collect();
        for (from, to) in pairs {
            let _repeated = sketch.constrain(Kind::Distance, &[&names[from], &names[to]]);
        }
        let framework = sketch.framework().unwrap();
        let counted = trammel_rigidity::evaluate(&framework, &Context::new(&()));
        let diagnosis = solved(&sketch).diagnosis;

        prop_assert_eq!(diagnosis.freedoms, counted.generic_freedoms);
        prop_assert_eq!(diagnosis.redundant.len(), framework.bars.len() + diagnosis.freedoms - 28);
        for set in diagnosis.redundant {
            // A circuit of the plane's rigidity matroid has two bars fewer than twice its joints.
            let ends = set.constraints.iter().flat_map(|name| sketch.constraints[name].operands());
            let joints: std::collections::HashSet<_> = ends.collect();
            prop_assert_eq!(set.constraints.len(), 2 * joints.len() - 2);
        }
    }

    /// Each new point hangs from two earlier ones, and so has a side to keep.
    #[test]
    fn scaling_every_dimension_keeps_every_side(
        places in prop::collection::vec(place(), 3..9),
        factor in prop::sample::select(&[0.01, 0.4, 3.0, 500.0][..]),
    ) {
        let mut sketch = Sketch::default();
        let names: Vec<_> = places.iter().map(|&(x, y)| sketch.add_point(p(x, y))).collect();
        for (index, name) in names.iter().enumerate() {
            for earlier in &names[index.saturating_sub(2)..index] {
                let length = distance(&sketch, earlier, name) * factor;
                sketch = with(sketch, &format!("{earlier}{name} Distance {earlier} {name} {length}"));
            }
        }
        let scaled = solved(&sketch).sketch;
        for name in &names {
            let want = distance(&sketch, "a", name) * factor;
            prop_assert!((distance(&scaled, "a", name) - want).abs() < 1e-6 * factor);
        }
    }
}
