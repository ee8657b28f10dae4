//! What the code editor needs to know of Scheme and the picture language together.

use std::{collections::HashSet, ops::Range, sync::LazyLock};

use trammel_geometry::{
    syntax::{Help, Token, TokenKind},
    text::plain,
};
use trammel_scheme as scheme;

use crate::{language, program::code};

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
    let convert = |token: scheme::Token| {
        let kind = match token.kind {
            scheme::TokenKind::Comment => TokenKind::Comment,
            scheme::TokenKind::Keyword => TokenKind::Keyword,
            scheme::TokenKind::Builtin => TokenKind::Builtin,
            // One letter is more often a variable of the user's than `x`, `y` or `z`.
            scheme::TokenKind::Name
                if token.bytes.len() > 1 && OWN_NAMES.contains(&*token.name(source)) =>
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
        Token { kind, bytes: token.bytes }
    };
    scheme::tokens(source).into_iter().map(convert).collect()
}

/// The bytes of each name that is written out in a `(ref "...")`, without the quotes.
pub fn references(source: &str) -> Vec<Range<usize>> {
    let code = code(source);
    let reference = |[open, head, text]: &[scheme::Token; 3]| {
        if (open.kind, text.kind) != (scheme::TokenKind::Open, scheme::TokenKind::Text)
            || head.name(source) != "ref"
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
