use crate::{
    Evaluation, Motion, Sketch,
    algebra::Effort,
    model::{Model, Role},
    solver::{Outcome, System},
};

/// The work that finding one frame may take.
const FRAME_WORK: u64 = 20_000_000;

/// A motion of a sketch, to be played back and forth.
///
/// Where the motion is real, every frame is solved. An infinitesimal one is shown exaggerated.
#[derive(Clone, Debug)]
pub struct Animation {
    sketch: Sketch,
    rest: Vec<f64>,
    /// The displacement of the state at full swing, to first order.
    swing: Vec<f64>,
    /// The equations to keep, if the motion is real.
    system: Option<System>,
}

impl Animation {
    /// The animation of one of [`Evaluation::motions`], or of the motion of a special position.
    pub fn new(evaluation: &Evaluation, motion: &Motion) -> Self {
        let sketch = evaluation.sketch.clone();
        let model = Model::new(&sketch, &evaluation.targets);
        let amplitude = 0.08 * sketch.size();
        let mut swing = vec![0.0; model.state.len()];
        for (name, velocity) in &motion.points {
            if let Some(index) = sketch.points.get_index_of(name) {
                swing[2 * index..][..2].copy_from_slice((velocity * amplitude).as_slice());
            }
        }
        for (name, growth) in &motion.radii {
            if let Some(place) = sketch.curves.get_index_of(name).map(|i| sketch.radius_place(i)) {
                swing[place] = growth * amplitude.min(0.5 * model.state[place]);
            }
        }

        let held = model.held(&[Role::Fix, Role::Tie]);
        let mut parts = model.parts(&held);
        parts.retain(|part| {
            part.iter().flat_map(|e| e.places(&model.state)).any(|p| swing[p] != 0.0)
        });
        let effort = Effort::of(20 * FRAME_WORK);
        let mut system = System::new(parts.concat(), &held, &model.state, &effort).ok();
        if let Some(system) = &system {
            let (step, scale) = (system.read(&swing), system.scale(&model.state));
            let gentle = |way| system.shift_gently(way, &step, scale, &mut model.state.clone());
            let share = gentle(1.0).min(gentle(-1.0));
            swing.iter_mut().for_each(|by| *by *= share);
        }
        system.take_if(|s| s.can_follow(&s.read(&swing), &model.state, &effort) != Ok(true));
        Self { sketch, rest: model.state, swing, system }
    }

    /// The sketch at a phase from -1 to 1. It is at rest at 0.
    pub fn at(&mut self, phase: f64) -> &Sketch {
        let phase = if phase.is_nan() { 0.0 } else { phase.clamp(-1.0, 1.0) };
        let swung: Vec<f64> =
            self.rest.iter().zip(&self.swing).map(|(x, by)| x + phase * by).collect();
        let mut solved = swung.clone();
        let settle = |system: &mut System| system.settle(&mut solved, 40, &Effort::of(FRAME_WORK));
        let is_solved = self.system.as_mut().map(settle) == Some(Ok(Outcome::Solved));
        self.sketch.set_state(if is_solved { &solved } else { &swung });
        &self.sketch
    }
}
