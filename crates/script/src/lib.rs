//! Shimada's GEOMETRY: a BASIC whose variables are points, lines, circles, planes and transforms.
//!
//! `@` joins two elements, `&` meets them, and each element is drawn as it is assigned.
//! [`run`] runs a whole program. A [`Session`] is the console and the debugger.
//!
//! ```
//! use trammel_geometry::Context;
//!
//! let source = "DEF2PT A-E : READ A, B, C, D
//!               E = (A @ B) & (C @ D) : PRINT E
//!               DATA 0 0, 4 4, 0 3, 3 0";
//! let evaluation = trammel_script::run(source, &Context::new(&()));
//! assert_eq!(evaluation.output, " 1.50000  1.50000\n");
//! assert_eq!(evaluation.drawing.items().len(), 5);
//! ```
//!
//! # Limits
//!
//! A program may have 4 MiB of source in 250,000 lines, 20,000 variables, expressions 100 deep,
//! 100,000 open subroutines, 256 MiB of arrays, strings of 4,096 bytes and 16 MiB of output. Past
//! one of these it fails with an error.
//!
//! Past 100,000 drawn elements it runs on without drawing, and warns. There is no limit on time: a
//! run ends when its [`Job`](trammel_geometry::Job) is cancelled.

mod algebra;
mod code;
mod compile;
mod evaluation;
mod fault;
mod limits;
mod machine;
mod project;
mod session;
mod syntax;
mod types;
mod value;

use trammel_geometry::Context;

pub use crate::{
    evaluation::{Content, DataPoint, Evaluation, Variable},
    session::{Pace, Reply, Session, State},
    syntax::{help, references, tokens},
};

/// Runs a program with no console. `INPUT` is an error.
pub fn run(source: &str, context: &Context) -> Evaluation {
    run_with_answers(source, &[], context)
}

/// Runs a program with no console. Each `INPUT` takes the next of the answers.
pub fn run_with_answers(source: &str, answers: &[&str], context: &Context) -> Evaluation {
    Session::batch(source, answers.iter().map(|&answer| answer.to_owned()).collect(), context)
}
