//! Numbers and strings.

use std::{cmp::Ordering, rc::Rc};

use trammel_geometry::{Vector2, text};

use super::{Body, Rule, Rules, degrees};
use crate::{
    fault::{Cause, Fault},
    limits,
    syntax::{data, source::SourceLine},
    types::Type::{self, Integer, Real},
};

type Text = Rc<str>;

/// True is -1, as in BASIC.
pub fn truth(holds: bool) -> f64 {
    if holds { -1.0 } else { 0.0 }
}

pub fn register(rules: &mut Rules) {
    of_one_number(rules);
    of_two_numbers(rules);
    of_strings(rules);
}

/// Where a function has no value it gives NaN or infinity, which the machine reports.
fn of_one_number(rules: &mut Rules) {
    let mut add = |name, operand: Type, result, function: fn(f64) -> f64| {
        rules.insert(Rule { name, parameters: vec![operand], result, body: Body::Unary(function) });
    };
    for kind in [Integer, Real] {
        add("-", kind, kind, |x| -x);
        add("ABS", kind, kind, f64::abs);
    }
    add("NOT", Real, Integer, |x| truth(x == 0.0));
    add("SGN", Real, Integer, |x| if x == 0.0 { 0.0 } else { x.signum() });
    add("INT", Real, Integer, f64::floor);
    add("FIX", Real, Integer, f64::trunc);
    add("ROUND", Real, Integer, f64::round);
    add("SQRT", Real, Real, f64::sqrt);
    add("SQR", Real, Real, f64::sqrt);
    add("CBRT", Real, Real, f64::cbrt);
    add("CBR", Real, Real, f64::cbrt);
    add("EXP", Real, Real, f64::exp);
    add("LOG", Real, Real, f64::ln);
    add("COS", Real, Real, |x| degrees::direction(x).x);
    add("SIN", Real, Real, |x| degrees::direction(x).y);
    add("TAN", Real, Real, |x| {
        let direction = degrees::direction(x);
        direction.y / direction.x
    });
    add("ATN", Real, Real, |x| x.atan().to_degrees());
    add("ASIN", Real, Real, |x| x.asin().to_degrees());
    add("ACOS", Real, Real, |x| x.acos().to_degrees());
}

fn of_two_numbers(rules: &mut Rules) {
    let mut add = |name, operands: Type, result, function: fn(f64, f64) -> f64| {
        let body = Body::Binary(function);
        rules.insert(Rule { name, parameters: vec![operands; 2], result, body });
    };
    for kind in [Integer, Real] {
        add("+", kind, kind, |x, y| x + y);
        add("-", kind, kind, |x, y| x - y);
        add("*", kind, kind, |x, y| x * y);
        add("MOD", kind, kind, |x, y| x % y);
        add("MIN", kind, kind, f64::min);
        add("MAX", kind, kind, f64::max);
    }
    add("/", Real, Real, |x, y| x / y);
    add("**", Real, Real, f64::powf);
    add("ATN2", Real, Real, |y, x| degrees::from_x_axis(Vector2::new(x, y)));
    add("=", Real, Integer, |x, y| truth(x == y));
    add("<>", Real, Integer, |x, y| truth(x != y));
    add("<", Real, Integer, |x, y| truth(x < y));
    add("<=", Real, Integer, |x, y| truth(x <= y));
    add(">", Real, Integer, |x, y| truth(x > y));
    add(">=", Real, Integer, |x, y| truth(x >= y));
    add("AND", Real, Integer, |x, y| truth(x != 0.0 && y != 0.0));
    add("OR", Real, Integer, |x, y| truth(x != 0.0 || y != 0.0));
    rules.add("DMS", |degrees: f64, minutes: f64, seconds: f64| {
        (degrees.abs() + minutes / 60.0 + seconds / 3600.0).copysign(degrees)
    });
}

fn of_strings(rules: &mut Rules) {
    let mut compare = |name, holds: fn(Ordering) -> bool| {
        rules.add(name, move |a: Text, b: Text| holds(a.cmp(&b)));
    };
    compare("=", Ordering::is_eq);
    compare("<>", Ordering::is_ne);
    compare("<", Ordering::is_lt);
    compare("<=", Ordering::is_le);
    compare(">", Ordering::is_gt);
    compare(">=", Ordering::is_ge);
    rules.add("+", |a: Text, b: Text| -> Result<Text, Fault> {
        if a.len() + b.len() > limits::STRING_BYTES {
            let limit = limits::STRING_BYTES;
            return Err(Cause::Limit.fault(format!("a string may have at most {limit} bytes")));
        }
        Ok([a, b].concat().into())
    });
    rules.add_whole("LEN", |text: Text| text.chars().count() as f64);
    rules.add("STR$", |number: f64| Text::from(text::number(number, 12)));
    rules.add("MID$", |text: Text, first: f64, count: f64| -> Text {
        text.chars().skip((first - 1.0) as usize).take(count as usize).collect::<String>().into()
    });
    rules.add("VAL", |text: Text| match data::parse_line(&SourceLine::typed(&text)).as_deref() {
        Ok([data::Datum { number: Some(number), .. }]) => Ok(*number),
        _ => Err(Cause::Data.fault(format!("\"{text}\" is not a number"))),
    });
}
