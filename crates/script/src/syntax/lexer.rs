//! The words and signs of one line. Lexing never fails: what is wrong becomes a token too.

use trammel_geometry::text::plain;

use super::source::Span;

/// Each spelling and the symbol that it stands for, longest first.
const SYMBOLS: [(&str, &str); 24] = [
    ("**", "**"),
    ("<=", "<="),
    ("=<", "<="),
    (">=", ">="),
    ("=>", ">="),
    ("<>", "<>"),
    ("><", "<>"),
    ("^", "**"),
    ("+", "+"),
    ("-", "-"),
    ("*", "*"),
    ("/", "/"),
    ("@", "@"),
    ("&", "&"),
    ("=", "="),
    ("#", "<>"),
    ("<", "<"),
    (">", ">"),
    ("(", "("),
    (")", ")"),
    (",", ","),
    (";", ";"),
    (":", ":"),
    (".", "."),
];

#[derive(Clone, Debug, PartialEq)]
pub enum Kind {
    /// A number written with digits alone.
    Whole(f64),
    Real(f64),
    Text(String),
    /// A keyword or a name, in upper case.
    Word(String),
    Symbol(&'static str),
    Comment,
    /// What cannot be read, and why.
    Invalid(String),
    /// The end of the line. The compiler adds it.
    End,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

impl Token {
    /// Whether it is this word or symbol.
    pub fn is(&self, spelling: &str) -> bool {
        self.spelling() == Some(spelling)
    }

    pub fn spelling(&self) -> Option<&str> {
        match &self.kind {
            Kind::Word(word) => Some(word),
            Kind::Symbol(symbol) => Some(symbol),
            _ => None,
        }
    }

    pub fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub fn line_number(&self) -> Option<u32> {
        match self.kind {
            Kind::Whole(number) if number <= f64::from(u32::MAX) => Some(number as u32),
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct Lexer<'a> {
    text: &'a str,
    line: usize,
    at: usize,
    column: usize,
}

impl<'a> Lexer<'a> {
    /// The tokens of `text`, whose spans are to have the given line.
    pub fn new(text: &'a str, line: usize) -> Self {
        Self { text, line, at: 0, column: 1 }
    }

    /// The tokens of `text` from a place that [`Self::here`] gave.
    pub fn resuming(text: &'a str, here: Span) -> Self {
        Self { text, line: here.line, at: here.end, column: here.column }
    }

    /// The empty span at the place that has been reached.
    pub fn here(&self) -> Span {
        Span { line: self.line, column: self.column, start: self.at, end: self.at }
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.text[self.at..].chars().nth(ahead).map(plain)
    }

    fn digit_at(&self, ahead: usize) -> bool {
        self.peek(ahead).is_some_and(|character| character.is_ascii_digit())
    }

    /// Takes one character, as it was written.
    fn advance(&mut self) -> Option<char> {
        let character = self.text[self.at..].chars().next()?;
        self.at += character.len_utf8();
        self.column += 1;
        Some(character)
    }

    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        self.peek(0).filter(|&character| wanted(character)).and_then(|_| self.advance()).map(plain)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> String {
        std::iter::from_fn(|| self.take_if(&wanted)).collect()
    }

    fn comment(&mut self) -> Kind {
        self.column += self.text[self.at..].chars().count();
        self.at = self.text.len();
        Kind::Comment
    }

    fn letters(&mut self) -> String {
        self.take_while(|c| c.is_alphanumeric() || c == '_').to_uppercase()
    }

    /// Takes the second word of `GO TO` or `GO SUB`, if that is what follows.
    fn rest_of_jump(&mut self) -> Option<String> {
        let mut ahead = self.clone();
        while ahead.take_if(char::is_whitespace).is_some() {}
        let word = Some(ahead.letters()).filter(|word| word == "TO" || word == "SUB")?;
        *self = ahead;
        Some(word)
    }

    fn word(&mut self) -> Kind {
        let mut word = self.letters();
        if word == "REM" {
            return self.comment();
        }
        if word == "GO" {
            word.extend(self.rest_of_jump());
        }
        word.extend(self.take_if(|c| matches!(c, '$' | '%')));
        Kind::Word(word)
    }

    fn number(&mut self) -> Kind {
        let digit = |character: char| character.is_ascii_digit();
        let mut spelling = self.take_while(digit);
        spelling.extend(self.take_if(|c| c == '.'));
        spelling += &self.take_while(digit);
        let signed = matches!(self.peek(1), Some('+' | '-'));
        if matches!(self.peek(0), Some('E' | 'e' | 'D' | 'd')) && self.digit_at(1 + signed as usize)
        {
            self.advance();
            spelling.push('e');
            spelling.extend(self.take_if(|c| matches!(c, '+' | '-')));
            spelling += &self.take_while(digit);
        }
        match spelling.parse::<f64>() {
            Ok(number) if number.is_finite() && spelling.chars().all(digit) => Kind::Whole(number),
            Ok(number) if number.is_finite() => Kind::Real(number),
            _ => Kind::Invalid("this number is too large".into()),
        }
    }

    fn string(&mut self) -> Kind {
        // Between two straight quotes, curly ones are part of the text.
        let straight = self.advance() == Some('"') && self.text[self.at..].contains('"');
        let closes = |character| if straight { character == '"' } else { plain(character) == '"' };
        let mut text = String::new();
        while let Some(character) = self.advance() {
            if !closes(character) {
                text.push(character);
            } else if self.text[self.at..].starts_with(character) {
                text.extend(self.advance());
            } else {
                return Kind::Text(text);
            }
        }
        Kind::Invalid("this string has no closing quote".into())
    }

    fn symbol(&mut self, first: char) -> Kind {
        let second = self.peek(1);
        let found = SYMBOLS.iter().find(|(spelling, _)| {
            let mut wanted = spelling.chars();
            wanted.next() == Some(first) && wanted.next().is_none_or(|next| Some(next) == second)
        });
        for _ in 0..found.map_or(1, |(spelling, _)| spelling.len()) {
            self.advance();
        }
        match found {
            Some((_, symbol)) => Kind::Symbol(symbol),
            None if first == '?' => Kind::Word("PRINT".into()),
            None => Kind::Invalid(format!("`{}` has no meaning here", first.escape_debug())),
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        while self.take_if(char::is_whitespace).is_some() {}
        let start = self.here();
        let kind = match self.peek(0)? {
            '\'' => self.comment(),
            '"' => self.string(),
            '0'..='9' => self.number(),
            '.' if self.digit_at(1) => self.number(),
            letter if letter.is_alphabetic() => self.word(),
            other => self.symbol(other),
        };
        Some(Token { kind, span: start.to(self.here()) })
    }
}
