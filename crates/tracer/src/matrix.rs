//! The formulated pattern matrix: a union of columns, each the intersection of its rows.

use std::ops::{Range, RangeInclusive};

use trammel_geometry::{Context, Diagnostic, Ink, Names, Rect};

use crate::{figure::Figure, language};

/// A compiled pattern. Its names are already looked up, so any thread can trace any view of it.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Matrix {
    /// The columns that have no error, in the order of the source.
    pub columns: Vec<Column>,
    /// The numbers named by `let`.
    pub constants: Vec<Constant>,
    /// The view, if the source sets one.
    pub view: Option<Rect>,
    /// The step, if the source sets one.
    pub step: Option<f64>,
    /// Whether the source asks for the octagon's own steps, with nothing corrected.
    pub unaided: bool,
    /// The errors in the source.
    pub diagnostics: Vec<Diagnostic>,
}

/// One line of a pattern: the points that meet all of its rows.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its equation, inequalities or parametric curve.
    pub rows: Vec<Row>,
    /// The text after each `for`, such as `c from 1 to 5 by 1`.
    pub sweeps: Vec<String>,
    /// Its colour.
    pub ink: Ink,
    /// Its bytes in the source.
    pub bytes: Range<usize>,
    pub(crate) figures: Vec<Figure>,
}

/// One element of the matrix.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Row {
    /// As it was typed.
    pub text: String,
    /// Its bytes in the source.
    pub bytes: Range<usize>,
}

/// A number named by `let`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// Its name.
    pub name: String,
    /// Its value.
    pub value: f64,
    /// If it is written as a plain number, the bytes that a slider should replace, sign included.
    pub literal: Option<Range<usize>>,
    /// The slider's range, if the source gives one: `let a = 2 from 0 to 5`.
    pub range: Option<RangeInclusive<f64>>,
}

impl Matrix {
    /// Compiles source text. A line with an error is reported and left out.
    pub fn new(source: &str, names: &dyn Names) -> Self {
        language::compile(source, &Context::new(names))
    }
}
