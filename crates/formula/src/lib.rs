//! The formulas of parameters, dimensions and patterns.
//!
//! ```
//! use trammel_geometry::{Value, Values};
//!
//! let names = Values::from([("width".to_owned(), Value::Number(60.0))]);
//! assert_eq!(trammel_formula::evaluate("2width / 3 + √16", &names), Ok(44.0));
//! ```
//!
//! Brackets, signs and powers nest at most [`MAX_NESTING`] deep.

mod builtin;
mod editor;
mod expression;
mod lexer;
mod operation;
mod parser;

pub use builtin::help;
pub use editor::{references, tokens};
pub use expression::Expression;
pub use lexer::{Kind, Lexeme, Lexer, is_name};
pub use parser::{MAX_NESTING, Parser};
use trammel_geometry::{Diagnostic, Names};

/// The value of a formula. A value that is not finite is an error, placed where it arises.
pub fn evaluate(source: &str, names: &dyn Names) -> Result<f64, Diagnostic> {
    match source.parse::<f64>() {
        Ok(number) if number.is_finite() => Ok(number),
        _ => Parser::whole(source)?.value(source, names),
    }
}
