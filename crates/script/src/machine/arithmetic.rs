//! The inner loop: the instructions that touch only numbers.

use trammel_geometry::text::number;

use super::{Machine, memory::Number};
use crate::{
    code::{Code, Op},
    fault::{Cause, Fault},
};

/// The share of a step by which a loop may pass its last value, so that rounding does not cost
/// `FOR X = 0 TO 0.3 STEP 0.1` its last turn.
const OVERSHOOT: f64 = 1e-9;

/// Whether a loop's body is to run with this value of its counter.
#[inline]
pub fn is_within(counter: f64, limit: f64, step: f64) -> bool {
    let beyond = if step > 0.0 { counter - limit } else { limit - counter };
    beyond <= step.abs() * OVERSHOOT
}

impl Machine {
    /// Runs at most `burst` instructions, and stops before an action or at a fault.
    pub(super) fn calculate(&mut self, code: &Code, burst: usize) -> Result<(), Fault> {
        let (ops, numbers) = (&code.ops[..], &mut self.memory.numbers[..]);
        let mut at = self.next;
        let mut outcome = Ok(());
        for _ in 0..burst {
            at = match ops[at] {
                Op::Unary { function, to, from } => {
                    let x = numbers[from].value;
                    let result = function(x);
                    if !result.is_finite() {
                        outcome = Err(undefined(code, at, result, &[x]));
                        break;
                    }
                    numbers[to].value = result;
                    at + 1
                }
                Op::Binary { function, to, left, right } => {
                    let (x, y) = (numbers[left].value, numbers[right].value);
                    let result = function(x, y);
                    if !result.is_finite() {
                        outcome = Err(undefined(code, at, result, &[x, y]));
                        break;
                    }
                    numbers[to].value = result;
                    at + 1
                }
                Op::Store { to, from } => {
                    let Number { value, datum, .. } = numbers[from];
                    numbers[to] = Number { value, datum, writer: Some(at as u32) };
                    at + 1
                }
                Op::Jump(to) => code.address(to),
                Op::JumpUnless { condition, to } => {
                    if numbers[condition].value == 0.0 {
                        code.address(to)
                    } else {
                        at + 1
                    }
                }
                Op::Next(of) => {
                    let step = numbers[of.step].value;
                    let value = numbers[of.counter].value + step;
                    if step == 0.0 || !value.is_finite() {
                        outcome = Err(broken_loop(step));
                        break;
                    }
                    numbers[of.counter] = Number { value, datum: None, writer: Some(at as u32) };
                    let again = is_within(value, numbers[of.limit].value, step);
                    if again { code.address(of.body) } else { at + 1 }
                }
                Op::Act(_) => break,
            };
        }
        self.next = at;
        outcome
    }
}

/// Why arithmetic on finite operands gave a result that is not.
#[cold]
fn undefined(code: &Code, at: usize, result: f64, operands: &[f64]) -> Fault {
    let written = code.text(code.spans[at]);
    let written = if written.len() <= 60 { format!("`{written}`") } else { "this".to_owned() };
    let given: Vec<String> = operands.iter().map(|&x| number(x, 6)).collect();
    Cause::Arithmetic.fault(match operands {
        [_, 0.0] => "division by zero".to_owned(),
        _ if result.is_nan() => format!("{written} has no value for {}", given.join(" and ")),
        _ => format!("{written} is infinite or too large for {}", given.join(" and ")),
    })
}

#[cold]
fn broken_loop(step: f64) -> Fault {
    if step == 0.0 {
        Cause::Control.fault("NEXT was reached without its FOR")
    } else {
        Cause::Arithmetic.fault("the loop's counter is too large to hold")
    }
}
