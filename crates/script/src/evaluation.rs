//! What a run leaves behind.

use std::{fmt, ops::Range, sync::Arc};

use trammel_geometry::{Diagnostic, Drawing, Place, Rect, Scene, Shape, Values, text};

/// The result of a run, or the state of a [`Session`](crate::Session) at a pause.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Evaluation {
    /// Errors and warnings. After an error the other fields hold what was computed before it.
    pub diagnostics: Vec<Diagnostic>,
    /// What was printed.
    pub output: String,
    /// The variables that have been assigned, in the order of their first mention.
    pub variables: Vec<Variable>,
    /// The elements of the plane. Each item is named after its variable.
    pub drawing: Drawing,
    /// The elements of space, and the viewpoint that `CAMERA` set.
    pub scene: Scene,
    /// The view that `WINDOW` set.
    pub window: Option<Rect>,
    /// The numbers, points and curves that other sheets can read, by their upper-case names.
    pub values: Values,
    /// The curves that were drawn: what the sheet's own name stands for.
    pub shapes: Arc<[Shape]>,
    /// The drawn points that came straight from `DATA`, and so can be dragged.
    pub data_points: Vec<DataPoint>,
    /// The statement that runs next, if the program is paused.
    pub paused_at: Option<Place>,
    pub(crate) item_places: Vec<Option<Place>>,
    pub(crate) wire_places: Vec<Option<Place>>,
}

impl Evaluation {
    /// Whether there was no error.
    pub fn is_ok(&self) -> bool {
        !self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The variable of this name, in any case.
    pub fn variable(&self, name: &str) -> Option<&Variable> {
        let name = name.to_uppercase();
        self.variables.iter().find(|variable| variable.name == name)
    }

    /// The assignment that drew the item at an index of the drawing.
    pub fn place_of_item(&self, index: usize) -> Option<&Place> {
        self.item_places.get(index)?.as_ref()
    }

    /// The assignment that drew the wire at an index of the scene.
    pub fn place_of_wire(&self, index: usize) -> Option<&Place> {
        self.wire_places.get(index)?.as_ref()
    }
}

/// A variable, or one element of an array.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Variable {
    /// Its name in upper case, with any subscripts: `PA`, `P(3)`.
    pub name: String,
    /// Its type: "integer", "2D point".
    pub type_name: &'static str,
    /// Its value.
    pub content: Content,
    /// The assignment that last set it, unless that was typed at the console.
    pub place: Option<Place>,
}

/// The value of a [`Variable`]. It displays as in a table of variables.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// One for a number, several for an element, none for a meet that does not exist.
    Components(Vec<f64>),
    /// A string.
    Text(String),
}

impl fmt::Display for Content {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(formatter, "\"{text}\""),
            Self::Components(components) if components.is_empty() => formatter.write_str("none"),
            Self::Components(components) => {
                let numbers: Vec<_> = components.iter().map(|&x| text::number(x, 6)).collect();
                formatter.write_str(&numbers.join(", "))
            }
        }
    }
}

/// A drawn point whose coordinates are numbers of a `DATA` statement.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct DataPoint {
    /// The name of its figure. Points that a loop reads into one variable share a name.
    pub name: String,
    /// Two coordinates in the plane, three in space.
    pub coordinates: Vec<f64>,
    /// The bytes and the spelling of each coordinate.
    pub(crate) numbers: Vec<(Range<usize>, String)>,
}

impl DataPoint {
    /// The source with the point's numbers rewritten, to twelve digits at most.
    ///
    /// There is none if `source` no longer has the numbers that were read, or if the coordinates
    /// are not finite or not as many as the point has.
    pub fn moved(&self, source: &str, coordinates: &[f64]) -> Option<String> {
        if coordinates.len() != self.numbers.len() || !coordinates.iter().all(|x| x.is_finite()) {
            return None;
        }
        let mut edits: Vec<_> = self.numbers.iter().zip(coordinates).collect();
        edits.sort_by_key(|((bytes, _), _)| std::cmp::Reverse(bytes.start));
        let mut source = source.to_owned();
        for ((bytes, spelling), &coordinate) in edits {
            if source.get(bytes.clone())? != spelling {
                return None;
            }
            source.replace_range(bytes.clone(), &text::number(coordinate, 12));
        }
        Some(source)
    }
}
