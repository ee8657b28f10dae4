//! A position among the tokens of a line.

use std::rc::Rc;

use super::Compiled;
use crate::syntax::{
    lexer::{Kind, Lexer, Token},
    source::{Problem, SourceLine, Span},
};

pub struct Cursor {
    text: Rc<str>,
    /// The last is always [`Kind::End`].
    tokens: Vec<Token>,
    at: usize,
}

impl Cursor {
    pub fn new(line: &SourceLine, index: usize) -> Self {
        let mut lexer = Lexer::new(&line.text, index);
        let mut tokens: Vec<_> = lexer.by_ref().filter(|t| t.kind != Kind::Comment).collect();
        tokens.push(Token { kind: Kind::End, span: lexer.here() });
        Self { text: line.text.clone(), tokens, at: 0 }
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn peek(&self) -> &Token {
        &self.tokens[self.at]
    }

    pub fn peek_second(&self) -> &Token {
        self.tokens.get(self.at + 1).unwrap_or(self.peek())
    }

    pub fn span(&self) -> Span {
        self.peek().span
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    pub fn take(&mut self) -> Token {
        let token = self.peek().clone();
        self.at += usize::from(!self.at_line_end());
        token
    }

    /// Takes the next token if it is this word or symbol.
    pub fn accept(&mut self, spelling: &str) -> bool {
        let found = self.peek().is(spelling);
        self.at += usize::from(found);
        found
    }

    pub fn expect(&mut self, spelling: &str) -> Compiled {
        if self.accept(spelling) { Ok(()) } else { Err(self.expected(&format!("`{spelling}`"))) }
    }

    pub fn word(&mut self, wanted: &str) -> Compiled<(String, Span)> {
        let word = self.peek().word().ok_or_else(|| self.expected(wanted))?.to_owned();
        Ok((word, self.take().span))
    }

    pub fn accept_line_number(&mut self) -> Option<u32> {
        let number = self.peek().line_number()?;
        self.at += 1;
        Some(number)
    }

    pub fn at_line_end(&self) -> bool {
        self.peek().kind == Kind::End
    }

    pub fn at_statement_end(&self) -> bool {
        self.at_line_end() || self.peek().is(":") || self.peek().is("ELSE")
    }

    /// The error for a next token that is not what is wanted.
    pub fn expected(&self, wanted: &str) -> Problem {
        let Token { kind, span } = self.peek();
        span.problem(match kind {
            Kind::Invalid(why) => why.clone(),
            Kind::End => format!("expected {wanted} before the end of the line"),
            _ => format!("expected {wanted}, but found `{}`", &self.text[span.bytes()]),
        })
    }
}
