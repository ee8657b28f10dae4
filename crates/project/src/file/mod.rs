//! Reading and writing project files, and opening other files as projects of one sheet.

mod version;
mod version1;

use std::path::Path;

use ron::{Options, extensions::Extensions, ser::PrettyConfig};
use trammel_geometry::{Diagnostic, FileError, Job, decode, read_bytes, text::plain};
use trammel_tracer::Pattern;

use crate::{Body, Project, Script, reference};

/// The version of the format that is written.
const VERSION: u32 = 1;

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
    fn of_syntax(error: &ron::error::SpannedError, source: &str) -> Self {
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

/// A file, as a project.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// What it holds.
    pub project: Project,
    /// Whether the file is itself a project, so that saving may replace it.
    pub is_project: bool,
    /// What could not be imported.
    pub warnings: Vec<Diagnostic>,
}

fn options() -> Options {
    Options::default().with_default_extension(Extensions::IMPLICIT_SOME)
}

impl Project {
    /// The endings of the files that can be opened, in any case.
    pub const ENDINGS: &[&str] = &["ron", "bas", "geo", "scm", "pattern", "slvs", "dxf"];

    /// Opens a project, or a file that becomes the only sheet of one. Nothing is evaluated.
    pub fn open(path: &Path, job: &Job) -> Result<Opened, LoadError> {
        let bytes = read_bytes(path)?;
        let text = || decode(&bytes).map_err(FileError::from);
        let imported =
            |import: trammel_exchange::Import| (Body::Sketch(import.sketch), import.warnings);
        let (body, warnings) =
            match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
                "ron" => {
                    return Ok(Opened {
                        project: Self::from_ron(&text()?)?,
                        is_project: true,
                        warnings: Vec::new(),
                    });
                }
                "bas" | "geo" => {
                    (Script { source: text()?, answers: Vec::new() }.into(), Vec::new())
                }
                "scm" => (Body::Painter(text()?), Vec::new()),
                "pattern" => (Pattern { source: text()?, ..Pattern::default() }.into(), Vec::new()),
                "slvs" => imported(trammel_exchange::import_slvs(&bytes, job)?),
                "dxf" => imported(trammel_exchange::import_dxf(&bytes, job)?),
                _ => return Err(LoadError::UnknownEnding),
            };
        let mut project = Self::default();
        project.add_sheet(
            &reference::identifier(&path.file_stem().unwrap_or_default().to_string_lossy()),
            body,
        );
        Ok(Opened { project, is_project: false, warnings })
    }

    /// Reads the text of a project file of any version so far.
    pub fn from_ron(text: &str) -> Result<Self, LoadError> {
        match version::read(text) {
            Some(version) if version > VERSION => Err(LoadError::TooNew(version)),
            // A file with no version that can be read gets the fuller error of the whole format.
            _ => options()
                .from_str::<version1::File>(text)
                .map_err(|error| LoadError::of_syntax(&error, text))?
                .into_project(),
        }
    }

    /// The text of the project's file. The same project always gives the same bytes.
    pub fn to_ron(&self) -> String {
        let file = version1::File::new(self);
        let write = |escape| {
            // Four levels down is one point, curve or constraint, which keeps to one line.
            let layout = PrettyConfig::new()
                .struct_names(true)
                .depth_limit(4)
                .new_line("\n")
                .escape_strings(escape);
            options()
                .to_string_pretty(&file, layout)
                .expect("the format has only what RON can write, and nests to a fixed depth")
                + "\n"
        };
        // Programs stay readable unescaped, but reading would change a carriage return or refuse a zero.
        let plain = write(false);
        if plain.contains(['\r', '\0']) { write(true) } else { plain }
    }
}
