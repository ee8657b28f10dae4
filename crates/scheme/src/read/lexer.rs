//! Cuts any text into lexemes. It never fails: the parser judges them.

use std::{borrow::Cow, ops::Range};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lexeme {
    Comment {
        closed: bool,
    },
    /// `#;`, which comments out the next datum.
    SkipDatum,
    /// `#!fold-case` or `#!no-fold-case`.
    Directive,
    /// With the bracket that must close it.
    Open(char),
    OpenVector,
    Close(char),
    /// `'` and the like, with the name of the form that it stands for.
    Abbreviation(&'static str),
    Text {
        closed: bool,
    },
    Character,
    /// A name, a number, a boolean or a dot.
    Atom,
}

/// The ASCII that is meant by a character from a Japanese input method or a typeset page.
pub(super) fn plain(character: char) -> char {
    match character {
        '！'..='～' => char::from(b'!' + (u32::from(character) - u32::from('！')) as u8),
        '‘' | '’' => '\'',
        '“' | '”' => '"',
        '‐'..='–' | '−' => '-',
        '¥' | '￥' => '\\',
        '\u{200B}' | '\u{FEFF}' => ' ',
        _ => character,
    }
}

pub(crate) fn plain_text(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().map(plain).collect() }
}

fn is_delimiter(character: char) -> bool {
    character.is_whitespace() || "()[]\";".contains(character)
}

pub(crate) struct Lexer<'a> {
    source: &'a str,
    position: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Self { source, position: 0 }
    }

    fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    fn advance(&mut self) -> Option<char> {
        let character = self.rest().chars().next()?;
        self.position += character.len_utf8();
        Some(character)
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.rest().starts_with(|c| plain(c) == wanted) && self.advance().is_some()
    }

    fn skip_until(&mut self, end: impl Fn(char) -> bool) {
        self.position += self.rest().find(|c| end(plain(c))).unwrap_or(self.rest().len());
    }

    fn line_comment(&mut self) -> Lexeme {
        self.skip_until(|c| c == '\n' || c == '\r');
        Lexeme::Comment { closed: true }
    }

    fn block_comment(&mut self) -> Lexeme {
        let mut depth = 1;
        while depth > 0 {
            match self.advance() {
                Some('|') if self.eat('#') => depth -= 1,
                Some('#') if self.eat('|') => depth += 1,
                Some(_) => {}
                None => break,
            }
        }
        Lexeme::Comment { closed: depth == 0 }
    }

    /// A string in straight quotes may hold curly ones; one in curly quotes ends at either.
    fn text(&mut self, opening: char) -> Lexeme {
        while let Some(character) = self.advance() {
            if character == '\\' {
                self.advance();
            } else if character == '"' || (opening != '"' && plain(character) == '"') {
                return Lexeme::Text { closed: true };
            }
        }
        Lexeme::Text { closed: false }
    }

    fn after_hash(&mut self) -> Lexeme {
        if self.eat('(') {
            return Lexeme::OpenVector;
        } else if self.eat('|') {
            return self.block_comment();
        } else if self.eat(';') {
            return Lexeme::SkipDatum;
        } else if ["lang ", "lang\t", "!/", "! "].iter().any(|line| self.rest().starts_with(line)) {
            return self.line_comment();
        }
        let lexeme = if self.eat('\\') {
            if self.advance().is_some_and(|first| is_delimiter(plain(first))) {
                return Lexeme::Character;
            }
            Lexeme::Character
        } else if self.eat('!') {
            Lexeme::Directive
        } else {
            Lexeme::Atom
        };
        self.skip_until(is_delimiter);
        lexeme
    }
}

impl Iterator for Lexer<'_> {
    type Item = (Lexeme, Range<usize>);

    fn next(&mut self) -> Option<Self::Item> {
        self.skip_until(|c| !c.is_whitespace());
        let start = self.position;
        let first = self.advance()?;
        let lexeme = match plain(first) {
            '(' => Lexeme::Open(')'),
            '[' => Lexeme::Open(']'),
            close @ (')' | ']') => Lexeme::Close(close),
            '\'' => Lexeme::Abbreviation("quote"),
            '`' => Lexeme::Abbreviation("quasiquote"),
            ',' if self.eat('@') => Lexeme::Abbreviation("unquote-splicing"),
            ',' => Lexeme::Abbreviation("unquote"),
            ';' => self.line_comment(),
            '"' => self.text(first),
            '#' => self.after_hash(),
            _ => {
                self.skip_until(is_delimiter);
                Lexeme::Atom
            }
        };
        Some((lexeme, start..self.position))
    }
}
