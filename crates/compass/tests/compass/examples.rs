//! The gallery's constructions give what their notes promise, as saved and when dragged.

use std::f64::consts::{E, PI};

use trammel_compass::{Limit, evaluate};
use trammel_geometry::{Context, Point2, Value, Values, heading};

use crate::{gallery::example, sheet::*};

fn dragged(name: &str, point: &str, to: Point2) -> Limit {
    let mut construction = example(name);
    construction.move_point(point, to, &run(&construction)).unwrap();
    *run(&construction).limit("F").unwrap()
}

#[test]
fn the_trisection_holds_all_round_the_circle() {
    for degrees in (5..360).step_by(7) {
        let angle = f64::from(degrees).to_radians();
        let limit = dragged("trisection", "Q", heading(angle).into());
        assert_converges(limit, (heading(angle / 3.0) * 60.0).into(), 60e-12);
    }
}

#[test]
fn napiers_number_is_in_units_of_ou() {
    for turn in 0..50 {
        let unit = heading(f64::from(turn)) * (0.3 + 0.1 * f64::from(turn));
        let truth = p(unit.x + (E - 1.0) * unit.y, unit.y - (E - 1.0) * unit.x);
        assert_converges(dragged("napier-number", "U", unit.into()), truth, 1e-12 * unit.norm());
    }
}

#[test]
fn the_cube_root_is_of_ob() {
    for volume in [0.01, 1.0, 2.0, 27.0_f64] {
        assert_converges(dragged("cube-root", "B", p(-volume, 0.0)), p(volume.cbrt(), 0.0), 1e-12);
    }
}

#[test]
fn the_quarter_circle_is_straightened() {
    assert_converges(*run(&example("pi")).limit("F").unwrap(), p(PI, 0.0), 1e-12);
    for angle in [0.1, 0.7, 1.2, 2.0, 2.9_f64] {
        let length = 2.0 * angle / angle.sin();
        assert_converges(dragged("pi", "P", heading(angle).into()), p(length, 0.0), 1e-12 * length);
    }
}

#[test]
fn the_eye_of_the_spiral_is_the_sum_of_its_sides() {
    // The sides are 100 zⁿ, and 100 / (1 - z) is the conjugate of 1 - z, scaled.
    let gap = p(1.0, 0.0) - Point2::from(heading(92_f64.to_radians()) * 0.97);
    let eye = p(gap.x, -gap.y) * (100.0 / gap.norm_squared());
    assert_converges(*run(&example("spiral")).limit("F").unwrap(), eye, 100e-12);
}

#[test]
fn the_spokes_of_theodorus_are_square_roots() {
    let names = Values::from([("triangles".to_owned(), Value::Number(48.0))]);
    let evaluation = evaluate(&example("spiral-of-theodorus"), &Context::new(&names));
    assert!((evaluation.point("F").unwrap().coords.norm() - 70.0).abs() < 1e-10);
}
