//! A parsed formula, and its value.

use std::ops::Range;

use trammel_geometry::{Diagnostic, LookupError, Names, Value, text};

use crate::{
    builtin::{Builtin, help},
    operation::{Binary, Unary},
};

/// A formula whose names have not been looked up yet.
///
/// It is held in postfix order, so that nothing recurses over it, however long it is.
#[derive(Clone, Debug, PartialEq)]
pub struct Expression {
    pub(crate) terms: Vec<Term>,
    pub(crate) bytes: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Term {
    pub(crate) action: Action,
    pub(crate) bytes: Range<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Action {
    Number(f64),
    Name(String),
    Unary(Unary),
    Binary(Binary),
    /// A function of the user's, with the number of its arguments.
    Call(String, usize),
}

impl Action {
    /// How many earlier results it takes.
    pub(crate) fn operands(&self) -> usize {
        match self {
            Self::Number(_) | Self::Name(_) => 0,
            Self::Unary(_) => 1,
            Self::Binary(_) => 2,
            Self::Call(_, count) => *count,
        }
    }
}

impl Expression {
    /// Its bytes in the source.
    pub fn bytes(&self) -> Range<usize> {
        self.bytes.clone()
    }

    /// Its value, if it is only a number, with or without a sign.
    pub fn literal(&self) -> Option<f64> {
        match self.terms.iter().take(3).map(|term| &term.action).collect::<Vec<_>>()[..] {
            [Action::Number(number)] => Some(*number),
            [Action::Number(number), Action::Unary(Unary::Negate)] => Some(-number),
            _ => None,
        }
    }

    /// Its value, or the first part of it that has no finite one.
    pub(crate) fn value(&self, source: &str, names: &dyn Names) -> Result<f64, Diagnostic> {
        let mut stack = Vec::new();
        for Term { action, bytes } in &self.terms {
            let error = |text: String| Diagnostic::error(text).at(source, bytes.clone());
            let mut pop = || stack.pop().unwrap_or(f64::NAN);
            let value = match action {
                Action::Number(number) => *number,
                Action::Name(name) | Action::Call(name, _) => {
                    look_up(name, names).map_err(|fault| error(fault.to_string()))?
                }
                Action::Unary(operation) => operation.apply(pop()),
                Action::Binary(operation) => {
                    let (right, left) = (pop(), pop());
                    if right == 0.0 && matches!(operation, Binary::Divide | Binary::Mod) {
                        return Err(error("division by zero".to_owned()));
                    }
                    operation.apply(left, right)
                }
            };
            if !value.is_finite() {
                return Err(error(not_finite(&source[bytes.clone()], value)));
            }
            stack.push(value);
        }
        Ok(stack.pop().unwrap_or(f64::NAN))
    }
}

pub(crate) fn not_finite(formula: &str, value: f64) -> String {
    let fault = if value.is_nan() { "has no real value" } else { "is too large" };
    format!("{} {fault}", quoted(formula))
}

/// Source text as a message quotes it: cut short if it is long.
pub(crate) fn quoted(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("`{}…`", &text[..end]),
        None => format!("`{text}`"),
    }
}

/// The number that a name stands for. A project's own `e` comes before the constant: to pass over
/// a parameter in silence would be the greater surprise.
pub(crate) fn look_up(name: &str, names: &dyn Names) -> Result<f64, LookupError> {
    if let Some(Builtin::Constant(constant)) = Builtin::named(name) {
        return match names.lookup(name) {
            Ok(Value::Number(number)) => Ok(number),
            Ok(_) | Err(LookupError::Unknown { .. }) => Ok(constant),
            Err(error) => Err(error),
        };
    }
    names.number(name).map_err(|error| match error {
        LookupError::Unknown { .. } if Builtin::function(name).is_some() => LookupError::Unusable(
            format!("`{name}` needs its argument in brackets, as in `{name}(x)`"),
        ),
        LookupError::Unknown { name, similar: None } => {
            let builtins = help().into_iter().map(|help| help.name);
            let similar = text::suggest(&name, builtins).map(str::to_owned);
            LookupError::Unknown { name, similar }
        }
        error => error,
    })
}
