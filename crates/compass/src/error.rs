use trammel_geometry::text::listed;

use crate::Kind;

/// Why a step cannot be part of a construction.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message says what the variant and its fields are")]
pub enum StepError {
    #[error("there is no step `{name}`{}", hint(.similar.as_deref()))]
    Unknown { name: String, similar: Option<String> },
    #[error("`{name}` is {}, but {} is needed here", .found.noun(), .wanted.noun())]
    WrongKind { name: String, found: Kind, wanted: Kind },
    #[error("`{0}` is given twice, but two different things are needed")]
    Twice(String),
    #[error("it is made from itself, by way of {}", listed(.0))]
    Circular(Vec<String>),
    #[error("a repetition needs at least one pair of a start and an end")]
    NoPairs,
    #[error("`{0}` is the start of two pairs, but only one end can take its place")]
    SharedStart(String),
    #[error(
        "`{end}` is not constructed from `{start}`, so there are no steps between them to repeat"
    )]
    Unrelated { start: String, end: String },
    #[error(
        "`{start}` is constructed from `{end}`: a pair runs from the earlier point to the later"
    )]
    Backwards { start: String, end: String },
    #[error(
        "`{start}` is remade by each repeat of `{inner}`, so it cannot start a part that holds `{inner}`"
    )]
    StartInsideInner { start: String, inner: String },
    #[error("repetitions may lie no more than {0} deep in one another")]
    TooDeep(usize),
    #[error("the construction is too large: it may have {0} {1}")]
    TooLarge(usize, &'static str),
    #[error("`{0}` does not slide on a curve, so it cannot drive a locus")]
    NotOnCurve(String),
    #[error(
        "`{point}` is not constructed from `{driver}`, so it stays still when `{driver}` moves"
    )]
    Undriven { point: String, driver: String },
    #[error("`{0}` is not a repetition")]
    NotRepetition(String),
    #[error("`{0}` is neither a free point nor a point on a curve, so it cannot be moved")]
    Immovable(String),
    #[error("this tool needs {0} things to work on")]
    WrongCount(usize),
    #[error("`{0}` is a circle, but a line or segment is needed here")]
    NotStraight(String),
    #[error("the name `{0}` is taken")]
    NameTaken(String),
    #[error("a name starts with a letter, and has only letters, digits and `_`")]
    BadName,
}

impl StepError {
    pub(crate) fn unknown(name: &str) -> Self {
        Self::Unknown { name: name.to_owned(), similar: None }
    }
}

fn hint(similar: Option<&str>) -> String {
    similar.map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}
