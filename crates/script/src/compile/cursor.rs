//! A position among the tokens of a line.

use std::rc::Rc;

use trammel_geometry::Job;

use super::Compiled;
use crate::syntax::{
    lexer::{Kind, Lexer, Token},
    source::{Problem, SourceLine, Span},
};

/// Tokens are read as they are needed. Once the job is cancelled the line ends, and with it every
/// loop of the compiler.
pub struct Cursor {
    text: Rc<str>,
    job: Job,
    /// The next two tokens. At the end of the line they are [`Kind::End`].
    ahead: [Token; 2],
    /// Where the lexer has got to.
    read: Span,
    last_taken: Span,
}

impl Cursor {
    pub fn new(line: &SourceLine, index: usize, job: &Job) -> Self {
        let start = Lexer::new(&line.text, index).here();
        let ahead = [(); 2].map(|()| Token { kind: Kind::End, span: start });
        let (text, job) = (line.text.clone(), job.clone());
        let mut cursor = Self { text, job, ahead, read: start, last_taken: start };
        cursor.ahead = [(); 2].map(|()| cursor.read_token());
        cursor
    }

    fn read_token(&mut self) -> Token {
        let mut lexer = Lexer::resuming(&self.text, self.read);
        let token = lexer.next().filter(|t| t.kind != Kind::Comment && !self.job.is_cancelled());
        self.read = lexer.here();
        token.unwrap_or(Token { kind: Kind::End, span: self.read })
    }

    pub fn text(&self) -> &Rc<str> {
        &self.text
    }

    pub fn peek(&self) -> &Token {
        &self.ahead[0]
    }

    pub fn peek_second(&self) -> &Token {
        &self.ahead[1]
    }

    pub fn span(&self) -> Span {
        self.peek().span
    }

    /// From `start` to the last token taken.
    pub fn since(&self, start: Span) -> Span {
        start.to(self.last_taken)
    }

    pub fn take(&mut self) -> Token {
        if self.at_line_end() {
            return self.peek().clone();
        }
        let third = self.read_token();
        let second = std::mem::replace(&mut self.ahead[1], third);
        self.last_taken = self.span();
        std::mem::replace(&mut self.ahead[0], second)
    }

    /// Takes the next token if it is this word or symbol.
    pub fn accept(&mut self, spelling: &str) -> bool {
        let found = self.peek().is(spelling);
        if found {
            self.take();
        }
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
        self.take();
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
