//! What an editor or a console needs to know about the language.

use std::{borrow::Cow, collections::HashSet, ops::Range, sync::LazyLock};

use crate::{
    ErrorKind, builtins, expand,
    number::Number,
    read::{self, Case, Lexeme, Lexer},
    source::SourceId,
    symbol::Symbols,
};

/// A stretch of source that has a colour of its own.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Its bytes in the source.
    pub bytes: Range<usize>,
    case: Case,
}

impl Token {
    /// Its text in `source`, with full-width characters and the like as ASCII.
    pub fn spelling<'a>(&self, source: &'a str) -> Cow<'a, str> {
        read::plain_text(&source[self.bytes.clone()])
    }

    /// The name that it is read as: its spelling, in small letters unless case is kept there.
    pub fn name<'a>(&self, source: &'a str) -> Cow<'a, str> {
        self.case.apply(self.spelling(source))
    }
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A comment, or a line such as `#lang sicp`.
    Comment,
    /// The name of a special form.
    Keyword,
    /// The name of a built-in procedure or constant.
    Builtin,
    /// Any other name.
    Name,
    /// A number, a boolean or a character.
    Number,
    /// A string, with its quotes.
    Text,
    /// A quotation mark of any kind, or the dot of a pair.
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

impl Help {
    /// The help for the name that `usage` begins with.
    pub(crate) const fn new(usage: &'static str, summary: &'static str) -> Self {
        let name = if usage.as_bytes()[0] == b'(' { usage.split_at(1).1 } else { usage };
        let mut end = 0;
        while end < name.len() && !matches!(name.as_bytes()[end], b' ' | b')') {
            end += 1;
        }
        Self { name: name.split_at(end).0, usage, summary }
    }
}

/// The help for every special form and every built-in name.
pub fn help() -> &'static [Help] {
    static HELP: LazyLock<Vec<Help>> =
        LazyLock::new(|| expand::help().chain(builtins::help()).collect());
    &HELP
}

/// The tokens of any text, in order. White space has none.
pub fn tokens(source: &str) -> Vec<Token> {
    static KEYWORDS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| expand::help().map(|help| help.name).chain(["else", "=>"]).collect());
    static BUILTINS: LazyLock<HashSet<&str>> =
        LazyLock::new(|| builtins::help().map(|help| help.name).collect());
    let mut case = Case::default();
    let token = |(lexeme, bytes): (Lexeme, Range<usize>)| {
        let text = &source[bytes.clone()];
        let kind = match lexeme {
            Lexeme::Comment { .. } | Lexeme::SkipDatum => TokenKind::Comment,
            Lexeme::Directive => {
                case = Case::asked_by(text).unwrap_or(case);
                TokenKind::Comment
            }
            Lexeme::Open(_) | Lexeme::OpenVector => TokenKind::Open,
            Lexeme::Close(_) => TokenKind::Close,
            Lexeme::Abbreviation(_) => TokenKind::Operator,
            Lexeme::Text { .. } => TokenKind::Text,
            Lexeme::Character => TokenKind::Number,
            Lexeme::Atom => match &*case.apply(read::plain_text(text)) {
                "." => TokenKind::Operator,
                word if KEYWORDS.contains(word) => TokenKind::Keyword,
                word if BUILTINS.contains(word) => TokenKind::Builtin,
                word if word.starts_with('#') || Number::is_literal(word) => TokenKind::Number,
                _ => TokenKind::Name,
            },
        };
        Token { kind, bytes, case }
    };
    Lexer::new(source).map(token).collect()
}

/// Whether a console should run this input, rather than wait for another line of it.
pub fn is_complete(source: &str) -> bool {
    let forms = read::all(source, SourceId::LIBRARY, &mut Symbols::default(), &mut Case::default());
    !forms.is_err_and(|error| error.kind() == ErrorKind::Incomplete)
}
