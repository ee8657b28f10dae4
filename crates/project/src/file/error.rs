//! Why a file cannot be opened, and where in it the cause is.

use trammel_geometry::{Diagnostic, FileError, text::plain};

use super::VERSION;
use crate::Project;

/// Why a file could not be opened. The caller adds which file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// It could not be read, or is not text.
    #[error(transparent)]
    File(#[from] FileError),
    /// Its ending is not one of [`Project::ENDINGS`].
    #[error("the kind of file is not known: its name should end in .{}", Project::ENDINGS.join(", ."))]
    UnknownEnding,
    /// It was saved by a later release.
    #[error(
        "the project is of format version {0}, from a newer Trammel; this one reads up to version {VERSION}"
    )]
    TooNew(u32),
    /// Something in it is wrong.
    #[error("{}{text}", .place.map(|(line, column)| format!("line {line}, column {column}: ")).unwrap_or_default())]
    Invalid {
        /// What is wrong.
        text: String,
        /// The line and the column, from 1, if it is at one place.
        place: Option<(usize, usize)>,
    },
}

impl LoadError {
    pub(super) fn of_syntax(error: &ron::error::SpannedError, source: &str) -> Self {
        // The span starts where the last good token ended, which may be lines earlier.
        let (start, end) = (error.span.start, error.span.end);
        let at = if start.line == end.line { start } else { end };
        // Such a character looks right on the screen, so the message has to point it out.
        let line = source.lines().nth(at.line.saturating_sub(1)).unwrap_or_default();
        let mut near =
            line.chars().skip(at.col.saturating_sub(1)).take(end.col.saturating_sub(at.col) + 1);
        let advice = near.find(|&character| plain(character) != character).map(|character| {
            format!(
                "; `{character}` (U+{:04X}) must be typed as `{}`",
                u32::from(character),
                plain(character)
            )
        });
        Self::Invalid {
            text: format!("{}{}", error.code, advice.unwrap_or_default()),
            place: Some((at.line, at.col)),
        }
    }
}

impl From<Diagnostic> for LoadError {
    fn from(error: Diagnostic) -> Self {
        Self::Invalid {
            text: error.text,
            place: error.place.map(|place| (place.line, place.column)),
        }
    }
}

/// Something wrong in a file that is well formed.
pub(super) struct Fault {
    pub text: String,
    /// The field that it is in, and the value at fault as it is written.
    pub field: &'static str,
    pub value: String,
}

impl Fault {
    pub fn of_name(field: &'static str, name: &str, complaint: &str) -> Self {
        Self { text: format!("`{name}` {complaint}"), field, value: format!("{name:?}") }
    }

    /// The parser keeps no places, so this looks for the value that follows its field most closely.
    pub fn in_source(self, source: &str) -> LoadError {
        let fields = source.rmatch_indices(self.field).map(|(start, field)| start + field.len());
        let values = Vec::from_iter(source.match_indices(&self.value).map(|(start, _)| start));
        let found = fields
            .filter(|&end| source[end..].trim_start().starts_with(':'))
            .filter_map(|end| {
                Some((end, *values.get(values.partition_point(|&start| start < end))?))
            })
            .min_by_key(|(end, start)| start - end);
        let start = found.map_or(0, |(_, start)| start);
        Diagnostic::error(self.text).at(source, start..start).into()
    }
}
