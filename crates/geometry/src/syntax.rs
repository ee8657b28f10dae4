//! What a language tells the code editor about itself.

use std::ops::Range;

/// A stretch of source that has a colour of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Its bytes in the source.
    pub bytes: Range<usize>,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenKind {
    /// A comment.
    Comment,
    /// A word that gives the program its structure.
    Keyword,
    /// A function or constant that the language provides.
    Builtin,
    /// A name of the user's.
    Name,
    /// A number, or another literal that is not text.
    Number,
    /// Quoted text.
    Text,
    /// An operator or punctuation.
    Operator,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
}

/// The one-line help for a built-in name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Help {
    /// The name, as it is typed.
    pub name: &'static str,
    /// How it is used, with its arguments.
    pub usage: &'static str,
    /// What it does.
    pub summary: &'static str,
}
