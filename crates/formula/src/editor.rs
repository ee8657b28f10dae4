//! What the code editor and renaming need to know of a formula, finished or not.

use std::ops::Range;

use trammel_geometry::syntax::{Token, TokenKind};

use crate::{
    builtin::Builtin,
    lexer::{Kind, Lexeme, Lexer},
};

/// The coloured stretches of any text.
pub fn tokens(source: &str) -> Vec<Token> {
    let token = |Lexeme { kind, bytes }| {
        let kind = match kind {
            Kind::Number(_) | Kind::Superscript(_) => TokenKind::Number,
            Kind::Name(name) if Builtin::named(&name).is_some() => TokenKind::Builtin,
            Kind::Name(_) => TokenKind::Name,
            Kind::Symbol('(' | '[' | '{') => TokenKind::Open,
            Kind::Symbol(')' | ']' | '}') => TokenKind::Close,
            Kind::Symbol(_) => TokenKind::Operator,
            Kind::Text(_) => TokenKind::Text,
            Kind::Comment => TokenKind::Comment,
            Kind::Newline | Kind::End => return None,
        };
        Some(Token { kind, bytes })
    };
    Lexer::new(source).filter_map(token).collect()
}

/// The bytes of each name that the project would be asked for, such as `width` or `plate.c.x`.
pub fn references(source: &str) -> Vec<Range<usize>> {
    let mut lexemes = Lexer::new(source).peekable();
    let mut references = Vec::new();
    while let Some(Lexeme { kind, bytes }) = lexemes.next() {
        let Kind::Name(name) = kind else { continue };
        let before_bracket = lexemes.peek().is_some_and(|next| next.kind == Kind::Symbol('('));
        if !(before_bracket && Builtin::function(&name).is_some()) {
            references.push(bytes);
        }
    }
    references
}
