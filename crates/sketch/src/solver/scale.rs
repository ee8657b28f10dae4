use crate::model::{Equation, Lever};

/// The sizes against which errors are judged, so that no decision depends on units.
#[derive(Clone, Copy, Debug)]
pub struct Scale {
    /// The longest lever or dimension. It is zero if there is neither.
    pub extent: f64,
    /// The shortest dimension, but for those of zero.
    pub finest: f64,
    /// The largest coordinate, which sets how coarse rounding is.
    pub reach: f64,
}

impl Scale {
    pub fn of(equations: &[Equation], state: &[f64]) -> Self {
        // Things that all lie at the origin have no size of their own.
        let mut scale = Self { extent: 0.0, finest: f64::INFINITY, reach: 1e-9 };
        for equation in equations {
            let length = equation.length().filter(|&length| length > 0.0);
            let levers = equation.levers().map(|lever| lever.vector(state).amax());
            scale.extent = levers.chain(length).fold(scale.extent, f64::max);
            scale.finest = scale.finest.min(length.unwrap_or(f64::INFINITY));
            equation.gradient(state, &mut |place, _| {
                scale.reach = scale.reach.max(state[place].abs());
            });
        }
        scale
    }

    pub fn size(self) -> f64 {
        if self.extent > self.negligible() { self.extent } else { self.reach }
    }

    /// The error up to which a length holds.
    pub fn tolerance(self) -> f64 {
        1e-10 * self.extent + 2e-14 * self.reach
    }

    /// The length below which a lever has collapsed.
    ///
    /// A triangle with two right angles errs by the square of its base, so this must be above the
    /// square root of rounding; unless a dimension shows that something so small is meant.
    pub fn negligible(self) -> f64 {
        let root_of_rounding = 2e-7 * (self.extent * self.reach.max(self.extent)).sqrt();
        root_of_rounding.min(0.01 * self.finest) + 1e-12 * self.reach
    }

    /// Whether some levers are all longer than a multiple of what is negligible.
    pub fn is_cleared_by(self, levers: &[Lever], multiple: f64, state: &[f64]) -> bool {
        let least = multiple * self.negligible();
        levers.iter().all(|lever| lever.vector(state).norm() > least)
    }

    /// Whether an equation holds.
    pub fn accepts(self, equation: &Equation, state: &[f64]) -> bool {
        let weight = equation.weight(state);
        // An angle is judged by its own arms, or it could be met by shrinking them.
        let allowed = if equation.is_angle() {
            1e-10 * weight + 2e-15 * self.reach
        } else {
            self.tolerance()
        };
        (equation.residual(state, 0.0) * weight).abs() <= allowed
    }
}

/// Whether all of some equations hold.
pub fn hold(equations: &[Equation], state: &[f64]) -> bool {
    let scale = Scale::of(equations, state);
    equations.iter().all(|equation| scale.accepts(equation, state))
}
