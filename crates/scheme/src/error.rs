use std::{fmt, ops::Range};

use crate::source::Span;

/// Why a program did not finish, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(pub(crate) Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub message: String,
    /// The form at fault, where the reader or the expander knows it.
    pub span: Option<Span>,
    pub bytes: Option<Range<usize>>,
    pub backtrace: Vec<Frame>,
    /// Whether `bytes` and `backtrace` have been filled in.
    pub located: bool,
}

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text ends inside a list, a string or a comment.
    Incomplete,
    /// The text cannot be read, or a special form is malformed.
    Syntax,
    /// The program did something wrong, or called `error`.
    Runtime,
    /// The program went past a limit.
    Limit,
    /// The host stopped the run.
    Stopped,
}

/// One line of a backtrace: a call that had not returned.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The procedure that made the call, unless it was made at the top level.
    pub procedure: Option<String>,
    /// The file, if the call is in one that was loaded.
    pub file: Option<String>,
    /// Its bytes, if the call is in the source of the latest run.
    pub bytes: Option<Range<usize>>,
    /// Its line, from 1.
    pub line: usize,
    /// Its column in characters, from 1.
    pub column: usize,
    /// How many such calls were waiting, one inside another.
    pub count: usize,
}

impl Error {
    /// An error for a native procedure to return. The interpreter adds the place.
    pub fn new(message: impl Into<String>) -> Self {
        Self::of(ErrorKind::Runtime, message)
    }

    /// The error for a run that the host has stopped.
    pub fn stopped() -> Self {
        Self::of(ErrorKind::Stopped, "stopped before it finished")
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The innermost place in the source of the latest run that led to it.
    pub fn bytes(&self) -> Option<Range<usize>> {
        self.0.bytes.clone()
    }

    /// The place of the error, then the first few of the user's calls that waited on it.
    pub fn backtrace(&self) -> &[Frame] {
        &self.0.backtrace
    }

    pub(crate) fn of(kind: ErrorKind, message: impl Into<String>) -> Self {
        let (message, backtrace) = (message.into(), Vec::new());
        Self(Box::new(Details {
            kind,
            message,
            span: None,
            bytes: None,
            backtrace,
            located: false,
        }))
    }

    pub(crate) fn syntax(message: impl Into<String>, span: Span) -> Self {
        Self::of(ErrorKind::Syntax, message).at(span)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::of(ErrorKind::Limit, message)
    }

    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span = Some(span);
        self
    }

    /// Names the procedure that failed.
    pub(crate) fn within(mut self, procedure: &str) -> Self {
        if self.0.kind != ErrorKind::Stopped {
            self.0.message = format!("{procedure}: {}", self.0.message);
        }
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())
    }
}

impl std::error::Error for Error {}

/// Reads as "in fact, line 3, column 8 (12 times)".
impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.procedure {
            Some(procedure) => write!(f, "in {procedure}, ")?,
            None => f.write_str("at the top level, ")?,
        }
        if let Some(file) = &self.file {
            write!(f, "{file}, ")?;
        }
        write!(f, "line {}, column {}", self.line, self.column)?;
        if self.count > 1 {
            write!(f, " ({} times)", self.count)?;
        }
        Ok(())
    }
}
