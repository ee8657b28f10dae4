//! What the code editor needs to know of Scheme and the picture language together.

use std::{collections::HashSet, ops::Range, sync::LazyLock};

use trammel_geometry::{
    syntax::{Help, Token, TokenKind},
    text::plain,
};
use trammel_scheme as scheme;

use crate::language;

static OWN_NAMES: LazyLock<HashSet<&str>> =
    LazyLock::new(|| language::help().map(|help| help.name).collect());

/// The help for every built-in name.
pub fn help() -> &'static [Help] {
    static HELP: LazyLock<Vec<Help>> = LazyLock::new(|| {
        let schemes = scheme::help().iter().filter(|help| !OWN_NAMES.contains(help.name));
        let convert = |&scheme::Help { name, usage, summary }| Help { name, usage, summary };
        language::help().chain(schemes.map(convert)).collect()
    });
    &HELP
}

/// The tokens of any text, in order.
pub fn tokens(source: &str) -> Vec<Token> {
    let convert = |scheme::Token { kind, bytes }| {
        let kind = match kind {
            scheme::TokenKind::Comment => TokenKind::Comment,
            scheme::TokenKind::Keyword => TokenKind::Keyword,
            scheme::TokenKind::Builtin => TokenKind::Builtin,
            // One letter is more often a variable of the user's than `x`, `y` or `z`.
            scheme::TokenKind::Name
                if bytes.len() > 1 && OWN_NAMES.contains(&source[bytes.clone()]) =>
            {
                TokenKind::Builtin
            }
            scheme::TokenKind::Name => TokenKind::Name,
            scheme::TokenKind::Number => TokenKind::Number,
            scheme::TokenKind::Text => TokenKind::Text,
            scheme::TokenKind::Operator => TokenKind::Operator,
            scheme::TokenKind::Open => TokenKind::Open,
            scheme::TokenKind::Close => TokenKind::Close,
        };
        Token { kind, bytes }
    };
    scheme::tokens(source).into_iter().map(convert).collect()
}

/// The bytes of each name that is written out in a `(ref "...")`, without the quotes.
pub fn references(source: &str) -> Vec<Range<usize>> {
    let code = code(source);
    let reference = |[open, head, text]: &[Token; 3]| {
        if open.kind != TokenKind::Open || text.kind != TokenKind::Text || !is(source, head, "ref")
        {
            return None;
        }
        let mut inside = source[text.bytes.clone()].chars();
        let (first, last) = (inside.next()?, inside.next_back()?);
        let bytes = text.bytes.start + first.len_utf8()..text.bytes.end - last.len_utf8();
        (plain(last) == '"').then_some(bytes)
    };
    code.array_windows().filter_map(reference).collect()
}

/// A form that is inside no other.
pub(crate) struct TopLevelForm {
    pub bytes: Range<usize>,
    /// The name, if the form is `(define name ...)`.
    pub defines: Option<String>,
}

pub(crate) fn top_level_forms(source: &str) -> Vec<TopLevelForm> {
    let code = code(source);
    let (mut forms, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (index, token) in code.iter().enumerate() {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 {
            let defines = match &code[start..=index] {
                [_, head, name, ..]
                    if is(source, head, "define") && name.kind != TokenKind::Open =>
                {
                    Some(word(source, name))
                }
                _ => None,
            };
            forms.push(TopLevelForm { bytes: code[start].bytes.start..token.bytes.end, defines });
            start = index + 1;
        }
    }
    forms
}

fn code(source: &str) -> Vec<Token> {
    tokens(source).into_iter().filter(|token| token.kind != TokenKind::Comment).collect()
}

fn word(source: &str, token: &Token) -> String {
    source[token.bytes.clone()].chars().map(plain).collect()
}

fn is(source: &str, token: &Token, name: &str) -> bool {
    word(source, token).eq_ignore_ascii_case(name)
}
