//! The table of rules, and how a closure becomes one.

use std::collections::HashMap;

use trammel_geometry::Tolerance;

use super::meet::{EXTENDED, Met};
use crate::{
    fault::{Cause, Fault},
    types::Type,
    value::{Typed, Value},
};

/// A value, and what FLAG becomes if the rule sets it.
pub type Answer = Result<(Value, Option<f64>), Fault>;
type General = Box<dyn Fn(&[Value], Tolerance) -> Answer + Send + Sync>;

/// One meaning of an operator or a function.
pub struct Rule {
    pub name: &'static str,
    pub parameters: Vec<Type>,
    pub result: Type,
    pub body: Body,
}

/// How a rule is computed. Functions of numbers are kept bare for the machine's inner loop.
pub enum Body {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
    General(General),
}

impl Body {
    /// The result for values of the rule's parameter types.
    pub fn apply(&self, values: &[Value], tolerance: Tolerance) -> Answer {
        match self {
            Self::Unary(function) => Function::<(f64,)>::call(function, values, tolerance),
            Self::Binary(function) => Function::<(f64, f64)>::call(function, values, tolerance),
            Self::General(function) => function(values, tolerance),
        }
    }
}

#[derive(Default)]
pub struct Rules(HashMap<&'static str, Vec<Rule>>);

impl Rules {
    /// Adds a closure as a rule. It may take the [`Tolerance`] beside its operands.
    pub(super) fn add<A, F: Function<A>>(&mut self, name: &'static str, function: F) {
        self.add_giving(name, F::RESULT, function);
    }

    /// Adds a closure whose result is always a whole number.
    pub(super) fn add_whole<A>(&mut self, name: &'static str, function: impl Function<A>) {
        self.add_giving(name, Type::Integer, function);
    }

    fn add_giving<A, F: Function<A>>(&mut self, name: &'static str, result: Type, function: F) {
        let body = Body::General(Box::new(move |values, slack| function.call(values, slack)));
        self.insert(Rule { name, parameters: F::parameters(), result, body });
    }

    pub(super) fn insert(&mut self, rule: Rule) {
        self.0.entry(rule.name).or_default().push(rule);
    }

    /// All the rules of a name.
    fn named(&self, name: &str) -> &[Rule] {
        self.0.get(name).map_or(&[], Vec::as_slice)
    }

    /// The rule that fits the operands with the fewest of them [widened](Type::widened).
    pub fn find(&self, name: &str, operands: &[Type]) -> Option<&Rule> {
        let widenings = |rule: &Rule| -> Option<usize> {
            let pairs = operands.iter().zip(&rule.parameters);
            let costs = pairs.map(|(&given, &wanted)| match given {
                _ if given == wanted => Some(0),
                _ => (given.widened() == Some(wanted)).then_some(1),
            });
            costs.sum()
        };
        let candidates = self.named(name).iter().filter(|r| r.parameters.len() == operands.len());
        let fitting = candidates.filter_map(|rule| Some((widenings(rule)?, rule)));
        fitting.min_by_key(|&(cost, _)| cost).map(|(_, rule)| rule)
    }

    /// The rule with exactly this signature.
    pub fn exact(&self, name: &str, parameters: &[Type], result: Type) -> Option<&Rule> {
        self.named(name).iter().find(|rule| rule.parameters == parameters && rule.result == result)
    }
}

/// What a closure can take.
pub(super) trait Parameter: Sized {
    const TYPE: Option<Type>;

    fn take(values: &mut std::slice::Iter<'_, Value>, tolerance: Tolerance) -> Option<Self>;
}

impl<T: Typed> Parameter for T {
    const TYPE: Option<Type> = Some(T::TYPE);

    fn take(values: &mut std::slice::Iter<'_, Value>, _: Tolerance) -> Option<Self> {
        T::from_value(values.next()?)
    }
}

impl Parameter for Tolerance {
    const TYPE: Option<Type> = None;

    fn take(_: &mut std::slice::Iter<'_, Value>, tolerance: Tolerance) -> Option<Self> {
        Some(tolerance)
    }
}

/// What a closure can return.
pub(super) trait Outcome {
    const TYPE: Type;

    fn answer(self) -> Answer;
}

impl<T: Typed> Outcome for T {
    const TYPE: Type = T::TYPE;

    fn answer(self) -> Answer {
        Ok((self.into(), None))
    }
}

impl Outcome for bool {
    const TYPE: Type = Type::Integer;

    fn answer(self) -> Answer {
        super::scalar::truth(self).answer()
    }
}

impl<T: Outcome> Outcome for Result<T, Fault> {
    const TYPE: Type = T::TYPE;

    fn answer(self) -> Answer {
        self?.answer()
    }
}

impl<T: Typed> Outcome for Met<T> {
    const TYPE: Type = T::TYPE;

    fn answer(self) -> Answer {
        Ok(match self {
            Self::Crossing(value) => (value.into(), Some(0.0)),
            Self::Extended(value) => (value.into(), Some(EXTENDED)),
            Self::Missing(miss) => (Value::Missing(miss), Some(miss.flag())),
        })
    }
}

/// A closure over the parameters `A`.
pub(super) trait Function<A>: Send + Sync + 'static {
    const RESULT: Type;

    fn parameters() -> Vec<Type>;

    fn call(&self, values: &[Value], tolerance: Tolerance) -> Answer;
}

macro_rules! function_of {
    ($($parameter:ident)*) => {
        impl<F, R: Outcome, $($parameter: Parameter),*> Function<($($parameter,)*)> for F
        where
            F: Fn($($parameter),*) -> R + Send + Sync + 'static,
        {
            const RESULT: Type = R::TYPE;

            fn parameters() -> Vec<Type> {
                [$($parameter::TYPE),*].into_iter().flatten().collect()
            }

            fn call(&self, values: &[Value], tolerance: Tolerance) -> Answer {
                let mut values = values.iter();
                self($($parameter::take(&mut values, tolerance).ok_or_else(mistyped)?),*).answer()
            }
        }
    };
}

function_of!(A);
function_of!(A B);
function_of!(A B C);
function_of!(A B C D);
function_of!(A B C D E);

fn mistyped() -> Fault {
    Cause::Syntax.fault("an operand is not of the type that it was compiled for")
}
