use std::{fmt, ops::Range};

/// How much a [`Diagnostic`] matters. Only an error fails a sheet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// Something worth knowing.
    Note,
    /// Something that is probably not meant.
    Warning,
    /// Something that stops the sheet from having a result.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Note => "note",
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

/// A stretch of source text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// The character at which it starts in that line, from 1.
    pub column: usize,
    /// Its bytes in the source.
    pub bytes: Range<usize>,
}

impl Place {
    /// The place of some bytes of `source`. A range that overruns the source is cut to fit.
    pub fn new(source: &str, bytes: Range<usize>) -> Self {
        let start = source.floor_char_boundary(bytes.start);
        let end = source.ceil_char_boundary(bytes.end).max(start);
        let before = &source[..start];
        let line_start = before.rfind('\n').map_or(0, |newline| newline + 1);
        Self {
            line: before.matches('\n').count() + 1,
            column: before[line_start..].chars().count() + 1,
            bytes: start..end,
        }
    }
}

/// Something to tell the user about a sheet, and where its cause is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// How much it matters.
    pub severity: Severity,
    /// What is the matter, in plain words. Further lines may add detail.
    pub text: String,
    /// The cause, in a sheet that has source text.
    pub place: Option<Place>,
    /// The names of the things in the sheet that it is about.
    pub subjects: Vec<String>,
}

impl Diagnostic {
    /// A diagnostic with no place yet.
    pub fn new(severity: Severity, text: impl Into<String>) -> Self {
        Self { severity, text: text.into(), place: None, subjects: Vec::new() }
    }

    /// An error.
    pub fn error(text: impl Into<String>) -> Self {
        Self::new(Severity::Error, text)
    }

    /// A warning.
    pub fn warning(text: impl Into<String>) -> Self {
        Self::new(Severity::Warning, text)
    }

    /// A note.
    pub fn note(text: impl Into<String>) -> Self {
        Self::new(Severity::Note, text)
    }

    /// The diagnostic, placed at some bytes of `source`.
    pub fn at(self, source: &str, bytes: Range<usize>) -> Self {
        Self { place: Some(Place::new(source, bytes)), ..self }
    }

    /// The diagnostic, as being about the things of these names.
    pub fn about(self, subjects: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { subjects: subjects.into_iter().map(Into::into).collect(), ..self }
    }

    /// Whether it fails the sheet.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Place { line, column, .. }) = self.place {
            write!(formatter, "{line}:{column}: ")?;
        }
        write!(formatter, "{}: {}", self.severity, self.text)
    }
}

impl std::error::Error for Diagnostic {}
