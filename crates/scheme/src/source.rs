//! The texts that have been run, and places in them.

use std::ops::Range;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SourceId(u32);

impl SourceId {
    /// All library source, and code made by `eval`: text that the user cannot be pointed to.
    pub const LIBRARY: Self = Self(0);
}

/// Some bytes of a source. The default is no place that the user can see.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Span {
    pub source: SourceId,
    start: u32,
    end: u32,
}

impl Span {
    pub fn new(source: SourceId, bytes: Range<usize>) -> Self {
        Self { source, start: bytes.start as u32, end: bytes.end as u32 }
    }

    pub fn bytes(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    pub fn to(self, last: Self) -> Self {
        Self { end: last.end, ..self }
    }

    pub fn is_users(self) -> bool {
        self.source != SourceId::LIBRARY
    }
}

pub(crate) enum Origin {
    User,
    File(String),
}

#[derive(Default)]
pub(crate) struct Sources {
    texts: Vec<(Origin, Box<str>)>,
    latest_run: Option<SourceId>,
    bytes: usize,
}

impl Sources {
    pub fn add(&mut self, origin: Origin, text: &str) -> SourceId {
        let id = SourceId(self.texts.len() as u32 + 1);
        if matches!(origin, Origin::User) {
            self.latest_run = Some(id);
        }
        self.bytes += text.len();
        self.texts.push((origin, text.into()));
        id
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn in_latest_run(&self, span: Span) -> Option<Range<usize>> {
        (self.latest_run == Some(span.source)).then(|| span.bytes())
    }

    /// The file, the line and the column of a span of the user's.
    pub fn position(&self, span: Span) -> (Option<String>, usize, usize) {
        let (origin, text) = &self.texts[span.source.0 as usize - 1];
        let (line, column) = line_and_column(text, span.bytes().start);
        match origin {
            Origin::User => (None, line, column),
            Origin::File(name) => (Some(name.clone()), line, column),
        }
    }
}

pub(crate) fn line_and_column(text: &str, byte: usize) -> (usize, usize) {
    let before = &text[..byte];
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (before.matches('\n').count() + 1, before[line_start..].chars().count() + 1)
}
