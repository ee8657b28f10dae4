//! Colouring and renaming.

use std::ops::Range;

use trammel_geometry::syntax::{Token, TokenKind};

use super::{
    help::{is_constant, is_function, is_keyword},
    lexer::{self, Kind, Lexer},
};

/// Each line's offset in the source, and its tokens.
fn lines(source: &str) -> impl Iterator<Item = (usize, Vec<lexer::Token>)> {
    source.split('\n').scan(0, |next, line| {
        let offset = std::mem::replace(next, *next + line.len() + 1);
        Some((offset, Lexer::new(line, 0).collect()))
    })
}

/// The stretches of any text that have a colour, in order.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut coloured = Vec::new();
    for (offset, line) in lines(source) {
        for (index, token) in line.iter().enumerate() {
            let before = |symbol| line.get(index + 1).is_some_and(|next| next.is(symbol));
            let is_field = index > 0 && line[index - 1].is(".");
            let kind = match &token.kind {
                Kind::Whole(_) | Kind::Real(_) => TokenKind::Number,
                Kind::Text(_) => TokenKind::Text,
                Kind::Comment => TokenKind::Comment,
                Kind::Word(_) if is_field => TokenKind::Name,
                Kind::Word(word) if is_keyword(word) && !before("=") => TokenKind::Keyword,
                Kind::Word(word) if is_constant(word) || (before("(") && is_function(word)) => {
                    TokenKind::Builtin
                }
                Kind::Word(_) => TokenKind::Name,
                Kind::Symbol("(") => TokenKind::Open,
                Kind::Symbol(")") => TokenKind::Close,
                Kind::Symbol(_) | Kind::Invalid(_) | Kind::End => TokenKind::Operator,
            };
            coloured
                .push(Token { kind, bytes: offset + token.span.start..offset + token.span.end });
        }
    }
    coloured
}

/// The bytes of each project name in a `REF("...")`, without its quotes.
pub fn references(source: &str) -> Vec<Range<usize>> {
    let mut names = Vec::new();
    for (offset, line) in lines(source) {
        for call in line.windows(3) {
            if call[0].is("REF") && call[1].is("(") && matches!(call[2].kind, Kind::Text(_)) {
                let (start, end) = (offset + call[2].span.start, offset + call[2].span.end);
                // A pasted quote is more than one byte.
                names.push(
                    source.ceil_char_boundary(start + 1)..source.floor_char_boundary(end - 1),
                );
            }
        }
    }
    names
}
