//! Messages in the form `file:line:column: severity: text`, which editors can jump to.

use std::{cell::LazyCell, path::Path};

use trammel_geometry::{Diagnostic, Place, read_text};
use trammel_project::Sheet;

/// Finds where in a file the cause of a diagnostic is.
pub struct Locator<'a> {
    path: &'a Path,
    is_project: bool,
    /// Read again only if there is something to say.
    text: LazyCell<String, Box<dyn FnOnce() -> String + 'a>>,
}

impl<'a> Locator<'a> {
    pub fn new(path: &'a Path, is_project: bool) -> Self {
        Self {
            path,
            is_project,
            text: LazyCell::new(Box::new(move || read_text(path).unwrap_or_default())),
        }
    }

    /// A message about the file as a whole, or about the sheet that is the whole file.
    pub fn in_file(&self, diagnostic: &Diagnostic) -> String {
        format!(
            "{}:{}{diagnostic}",
            self.path.display(),
            if diagnostic.place.is_some() { "" } else { " " }
        )
    }

    pub fn in_parameter(&self, name: &str, diagnostic: &Diagnostic) -> String {
        self.at(self.key_after(0, name), &format!("parameter {name}"), diagnostic)
    }

    pub fn in_sheet(&self, sheet: &Sheet, diagnostic: &Diagnostic) -> String {
        if !self.is_project {
            return self.in_file(diagnostic);
        }
        let quoted = format!("{:?}", sheet.name);
        let is_name_field = |&byte: &usize| {
            self.text[..byte].trim_end().trim_end_matches(':').trim_end().ends_with("name")
        };
        let start = self.text.match_indices(&quoted).map(|(byte, _)| byte).find(is_name_field);
        match (sheet.body.source(), &diagnostic.place) {
            (Some(source), Some(place)) => {
                // A source with escapes in it is not found, and the sheet's own line must do.
                let exact = start.and_then(|start| {
                    Some(start + self.text[start..].find(source)? + place.bytes.start)
                });
                self.at(
                    exact.or(start),
                    &format!("sheet {}, line {}, column {}", sheet.name, place.line, place.column),
                    diagnostic,
                )
            }
            _ => {
                let subject =
                    start.and_then(|start| self.key_after(start, diagnostic.subjects.first()?));
                self.at(subject.or(start), &format!("sheet {}", sheet.name), diagnostic)
            }
        }
    }

    /// The first place from `start` on where a map has this key.
    fn key_after(&self, start: usize, key: &str) -> Option<usize> {
        let quoted = format!("{key:?}");
        let mut places = self.text[start..].match_indices(&quoted).map(|(byte, _)| start + byte);
        places.find(|byte| self.text[byte + quoted.len()..].trim_start().starts_with(':'))
    }

    fn at(&self, byte: Option<usize>, owner: &str, diagnostic: &Diagnostic) -> String {
        let place = byte.map(|byte| Place::new(&self.text, byte..byte));
        self.in_file(&Diagnostic {
            text: format!("{owner}: {}", diagnostic.text),
            place,
            ..diagnostic.clone()
        })
    }
}
