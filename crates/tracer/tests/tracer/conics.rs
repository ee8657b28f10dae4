//! Random conics, and products of them, come out whole.

use std::f64::consts::TAU;

use proptest::{prelude::*, test_runner::RngSeed};
use trammel_geometry::Point2;

use crate::truth::*;

/// (u/a)² ± (v/b)² = 1, in axes that are turned and moved.
#[derive(Clone, Debug)]
struct Conic {
    centre: [f64; 2],
    axes: [f64; 2],
    angle: f64,
    is_hyperbola: bool,
}

impl Conic {
    fn formula(&self) -> String {
        let (Self { centre: [x, y], axes: [a, b], .. }, (sin, cos)) = (self, self.angle.sin_cos());
        let sign = if self.is_hyperbola { '-' } else { '+' };
        format!(
            "((({cos}(x - {x}) + {sin}(y - {y})) / {a})² {sign} (({cos}(y - {y}) - {sin}(x - {x})) / {b})² - 1)"
        )
    }

    fn points(&self) -> Vec<Point2> {
        let (Self { centre: [x, y], axes: [a, b], .. }, (sin, cos)) = (self, self.angle.sin_cos());
        let placed =
            |u: f64, v: f64| (x + cos * a * u - sin * b * v, y + sin * a * u + cos * b * v);
        if self.is_hyperbola {
            let reach = (9.0 / a.max(*b)).asinh();
            [1.0, -1.0]
                .map(|side| curve(-reach, reach, |t| placed(side * t.cosh(), t.sinh())))
                .concat()
        } else {
            curve(0.0, TAU, |t| placed(t.cos(), t.sin()))
        }
    }
}

fn conics() -> impl Strategy<Value = Conic> {
    let axis = || prop_oneof![0.5..2.0, 0.02..0.5];
    ([-1.9..1.9, -1.9..1.9], [axis(), axis()], 0.0..TAU, any::<bool>())
        .prop_map(|(centre, axes, angle, is_hyperbola)| Conic { centre, axes, angle, is_hyperbola })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn an_ellipse_is_one_closed_curve_of_the_right_area(conic in conics()) {
        let ellipse = Conic { is_hyperbola: false, ..conic };
        let trace = draws(&format!("{} = 0", ellipse.formula()), &[ellipse.points()]);
        let lines = &trace.columns[0].polylines;
        prop_assert!(lines.len() == 1 && lines[0].is_closed());
        prop_assert!((area(&lines[0].points) / (TAU / 2.0 * ellipse.axes[0] * ellipse.axes[1]) - 1.0).abs() < 1e-3);
    }

    #[test]
    fn a_product_is_drawn_whole_and_once(conics in prop::collection::vec(conics(), 1..=3)) {
        let product: String = conics.iter().map(Conic::formula).collect();
        let truth: Vec<_> = conics.iter().map(Conic::points).collect();
        let factored = draws(&format!("{product} = 0"), &truth);
        // The sum hides the factors, so the crossings have to be found by intervals.
        let whole = draws(&format!("{product} + 0x = 0"), &truth);
        prop_assert!((length(&whole) / length(&factored) - 1.0).abs() < 0.01);
    }
}
