//! Lists of constants, as in DATA and in the answer to INPUT.

use std::rc::Rc;

use trammel_geometry::text::counted;

use super::{
    lexer::{Kind, Lexer, Token},
    source::{Problem, SourceLine, Span},
};
use crate::{
    fault::{Cause, Fault},
    limits,
    types::Type,
    value::Value,
};

/// One constant.
#[derive(Clone, Debug)]
pub struct Datum {
    /// Its value, if it is a number.
    pub number: Option<f64>,
    /// What a string variable reads: quoted text without its quotes, anything else as written.
    pub text: Rc<str>,
    pub span: Span,
}

/// The constants among some tokens of `line`, which commas or spaces separate.
pub fn parse(tokens: impl Iterator<Item = Token>, line: &str) -> Result<Vec<Datum>, Problem> {
    let (mut tokens, mut data) = (tokens.peekable(), Vec::new());
    let mut after_comma = true;
    while let Some(first) = tokens.next() {
        let is_comma = first.is(",");
        if is_comma && after_comma {
            return Err(first.span.problem("a value is missing before this comma"));
        }
        after_comma = is_comma;
        if is_comma {
            continue;
        }
        let (mut span, mut kinds) = (first.span, vec![first.kind]);
        while let Some(touching) = tokens.next_if(|t| t.span.start == span.end && !t.is(",")) {
            span = span.to(touching.span);
            kinds.push(touching.kind);
        }
        data.push(constant(&kinds, &line[span.bytes()], span)?);
    }
    Ok(data)
}

/// The constant that some tokens make, which have no space between them.
fn constant(kinds: &[Kind], written: &str, span: Span) -> Result<Datum, Problem> {
    let (number, text) = match kinds {
        [Kind::Whole(x) | Kind::Real(x)] | [Kind::Symbol("+"), Kind::Whole(x) | Kind::Real(x)] => {
            (Some(*x), written)
        }
        [Kind::Symbol("-"), Kind::Whole(x) | Kind::Real(x)] => (Some(-x), written),
        [Kind::Text(text)] => (None, text.as_str()),
        [Kind::Invalid(why)] => return Err(span.problem(why)),
        _ => (None, written),
    };
    check_length(text, span)?;
    Ok(Datum { number, text: text.into(), span })
}

/// Refuses text that is too long for a string.
pub fn check_length(text: &str, span: Span) -> Result<(), Problem> {
    if text.len() > limits::STRING_BYTES {
        return Err(
            span.problem(format!("a string may have at most {} bytes", limits::STRING_BYTES))
        );
    }
    Ok(())
}

/// The constants of a whole line.
pub fn parse_line(line: &SourceLine) -> Result<Vec<Datum>, Problem> {
    parse(Lexer::new(&line.text, 0), &line.text)
}

/// A value of some type, from the first of `data`.
pub fn read(of: Type, data: &[Datum]) -> Result<Value, Fault> {
    let Some(data) = data.get(..of.size()) else {
        return Err(Cause::Data.fault(format!(
            "out of DATA: {} takes {}, and {} left",
            of.noun(),
            counted(of.size(), "value"),
            if data.len() == 1 { "1 is".into() } else { format!("{} are", data.len()) },
        )));
    };
    if of == Type::String {
        return Ok(data[0].text.clone().into());
    }
    let numbers = data.iter().map(|datum| {
        datum.number.ok_or_else(|| {
            Cause::Data.fault(format!(
                "{} takes numbers, and `{}` is not one",
                of.noun(),
                datum.text
            ))
        })
    });
    let value = Value::compose(of, &numbers.collect::<Result<Vec<_>, _>>()?)?;
    value.finite()
}
