//! From a saved sketch to a solved and diagnosed one.

use indexmap::IndexMap;
use trammel_geometry::{Context, Diagnostic, Shape, Value, Values};

use crate::{
    Conflict, Curve, Diagnosis, Motion, Sketch,
    algebra::{Effort, Halt},
    diagnosis::{self, Linearised, Motions, shortlist},
    model::{self, Arm, Layout, MAX_SIZE, Target},
    solver::{self, Failure, Scale},
};

/// The most points, curves and constraints that a sketch may have in all.
const MAX_ENTITIES: usize = 500_000;

/// The work allowed for solving and for diagnosing: a minute or so.
pub const SOLVING_WORK: u64 = 60_000_000_000;
/// The work allowed for explaining conflicts: a few seconds.
const EXPLAINING_WORK: u64 = 4_000_000_000;

/// A sketch, solved and diagnosed.
#[derive(Clone, Debug, Default)]
pub struct Evaluation {
    /// The sketch with its positions solved. A part that cannot be solved is as it was saved.
    /// Evaluating this again changes not a bit of it.
    pub sketch: Sketch,
    /// Errors and findings.
    pub diagnostics: Vec<Diagnostic>,
    /// How well the constraints determine it.
    pub diagnosis: Diagnosis,
    /// Its points, curves and dimensions, by name.
    pub values: Values,
    pub(crate) targets: Vec<Target>,
    pub(crate) parts: Vec<Linearised>,
}

/// Solves and diagnoses a sketch, starting from its saved positions.
pub fn evaluate(sketch: &Sketch, context: &Context) -> Evaluation {
    let mut evaluation =
        Evaluation { sketch: sketch.clone(), diagnostics: flaws(sketch), ..Evaluation::default() };
    if evaluation.diagnostics.is_empty() {
        evaluation.targets = model::targets(sketch, context.names, &mut evaluation.diagnostics);
        if let Err(halt) = evaluation.solve(&Effort::new(&context.job, SOLVING_WORK).reporting()) {
            evaluation.sketch.clone_from(sketch);
            evaluation.diagnostics.push(Diagnostic::error(halt.to_string()));
        }
        evaluation.values = evaluation.published();
    }
    evaluation
}

impl Evaluation {
    /// Whether every constraint holds.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The radius of each circle and arc.
    pub fn radii(&self) -> IndexMap<String, f64> {
        let radius = |(name, curve): (&String, _)| {
            Some((name.clone(), self.sketch.circle_of(curve)?.radius))
        };
        self.sketch.curves.iter().filter_map(radius).collect()
    }

    /// The curves that are not for construction.
    pub fn shapes(&self) -> Vec<Shape> {
        let Sketch { curves, construction, .. } = &self.sketch;
        let real = curves.iter().filter(|(name, _)| !construction.contains(*name));
        real.filter_map(|(_, curve)| self.sketch.shape_of(curve)).filter(Shape::is_finite).collect()
    }

    /// One motion for each remaining freedom, but no more than `most`. See [`crate::Animation`].
    pub fn motions(&self, most: usize) -> Vec<Motion> {
        Motions { sketch: &self.sketch, parts: &self.parts }
            .basis(most.min(self.diagnosis.freedoms))
    }

    pub(crate) fn solve(&mut self, effort: &Effort) -> Result<(), Halt> {
        let (model, failures) =
            effort.during(0.0..0.6, || solver::solve(&mut self.sketch, &self.targets, effort))?;
        self.diagnostics.extend_from_slice(&model.errors);

        let explaining = Effort::new(effort.job(), EXPLAINING_WORK);
        let mut conflicts: Vec<Conflict> = Vec::new();
        for failure in &failures {
            let found = diagnosis::conflicts(failure, &self.sketch, &model, &explaining)?;
            if found.is_empty() {
                self.diagnostics.push(not_converged(failure, &self.sketch, &model.state));
            }
            conflicts.extend(found);
        }
        (self.diagnosis, self.parts) =
            effort.during(0.6..1.0, || Diagnosis::new(&self.sketch, &model, conflicts, effort))?;
        self.diagnostics.extend(self.diagnosis.diagnostics());
        self.diagnostics.extend(collapsed(&self.sketch));
        Ok(())
    }

    fn published(&self) -> Values {
        let sketch = &self.sketch;
        let layout = Layout::new(sketch);
        let points = sketch.points.iter().map(|(name, point)| (name, Value::Point(*point)));
        let curves = sketch.curves.iter().filter_map(|(name, curve)| {
            Some((name, Value::Shapes([sketch.shape_of(curve)?].into())))
        });
        let dimensions = sketch.constraints.iter().zip(&self.targets);
        let dimensions = dimensions.filter_map(|((name, constraint), target)| match target {
            Target::Number(value) => Some((name, Value::Number(*value))),
            _ => Some((name, Value::Number(layout.measure(constraint)?))),
        });
        let mut values = Values::with_capacity(sketch.len());
        for (name, value) in points.chain(curves).chain(dimensions) {
            values.entry(name.clone()).or_insert(value);
        }
        values
    }
}

/// What makes a sketch unfit to be solved at all.
fn flaws(sketch: &Sketch) -> Vec<Diagnostic> {
    if sketch.len() > MAX_ENTITIES {
        let text =
            format!("a sketch can have at most {MAX_ENTITIES} points, curves and constraints");
        return vec![Diagnostic::error(text)];
    }
    let points = sketch.points.iter().filter(|(_, at)| !at.iter().all(|c| c.abs() <= MAX_SIZE));
    let points = points.map(|(name, _)| (name, "coordinates must be numbers no larger than"));
    let circles = sketch.curves.iter().filter_map(|(name, curve)| match curve {
        Curve::Circle(_, radius) if !(*radius > 0.0 && *radius <= MAX_SIZE) => {
            Some((name, "a radius must be more than 0 and no larger than"))
        }
        _ => None,
    });
    let error =
        |(name, rule)| Diagnostic::error(format!("{name}: {rule} {MAX_SIZE:e}")).about([name]);
    points.chain(circles).map(error).collect()
}

fn not_converged(failure: &Failure, sketch: &Sketch, state: &[f64]) -> Diagnostic {
    let scale = Scale::of(&failure.equations, state);
    let unmet = failure.equations.iter().filter(|equation| !scale.accepts(equation, state));
    let names = sketch.constraint_names(model::owners(unmet));
    let what = if names.is_empty() { "the arcs".to_owned() } else { shortlist(&names) };
    let text = format!(
        "not converged: no position was found for {what}, though no conflict was either; \
         try a smaller change, or drag the sketch nearer to what is meant"
    );
    Diagnostic::error(text).about(names)
}

/// A warning about the lines and arcs whose ends have come together.
fn collapsed(sketch: &Sketch) -> Option<Diagnostic> {
    let (layout, least) = (Layout::new(sketch), 1e-10 * sketch.size());
    let is_nothing = |span: Arm| span.vector(&layout.state).norm() <= least;
    let curves = sketch.curves.iter().filter(|(_, curve)| layout.spans(curve).any(is_nothing));
    let names: Vec<String> = curves.map(|(name, _)| name.clone()).collect();
    let verb = if names.len() == 1 { "has" } else { "have" };
    let text = format!("{} {verb} no length", shortlist(&names));
    (!names.is_empty()).then(|| Diagnostic::warning(text).about(names))
}
