//! Lexemes to expressions, by recursive descent.

use std::{collections::HashSet, ops::Range};

use trammel_geometry::{Diagnostic, LookupError};

use crate::{
    builtin::{Builtin, help},
    expression::{Action, Expression, Term, quoted},
    lexer::{Kind, Lexeme, Lexer},
    operation::{Binary, Unary},
};

/// How deep brackets, signs and powers may nest.
pub const MAX_NESTING: usize = 200;

/// Reads formulas, alone or as parts of a larger language.
///
/// A line ends a formula, unless a bracket is open or the line ends with an operator.
#[derive(Clone, Debug)]
pub struct Parser<'a> {
    source: &'a str,
    lexemes: Vec<Lexeme>,
    next: usize,
    /// Where the last lexeme taken ends.
    end: usize,
    keywords: &'a [&'a str],
    functions: HashSet<String>,
    terms: Vec<Term>,
    depth: usize,
    open_brackets: usize,
    between_bars: bool,
}

type Parsed<T = ()> = Result<T, Diagnostic>;

impl<'a> Parser<'a> {
    /// A parser for these lexemes of `source`. A formula stops at any of the `keywords`.
    pub fn new(
        source: &'a str,
        lexemes: impl IntoIterator<Item = Lexeme>,
        keywords: &'a [&'a str],
    ) -> Self {
        let mut lexemes: Vec<_> = lexemes.into_iter().filter(|l| l.kind != Kind::Comment).collect();
        lexemes.push(Lexeme { kind: Kind::End, bytes: source.len()..source.len() });
        Self {
            source,
            lexemes,
            next: 0,
            end: 0,
            keywords,
            functions: HashSet::new(),
            terms: Vec::new(),
            depth: 0,
            open_brackets: 0,
            between_bars: false,
        }
    }

    /// Reads a text that is one formula and nothing else.
    pub(crate) fn whole(source: &'a str) -> Parsed<Expression> {
        let mut parser =
            Self::new(source, Lexer::new(source).filter(|l| l.kind != Kind::Newline), &[]);
        let expression = parser.expression()?;
        match parser.peek().kind {
            Kind::End => Ok(expression),
            _ => Err(parser.expected("an operator")),
        }
    }

    /// From here on, this name before a bracket is a call and not a product.
    pub fn declare_function(&mut self, name: &str) {
        self.functions.insert(name.to_owned());
    }

    /// The lexemes not yet taken. The last is always [`Kind::End`].
    pub fn rest(&self) -> &[Lexeme] {
        &self.lexemes[self.next..]
    }

    /// The next lexeme.
    pub fn peek(&self) -> &Lexeme {
        &self.lexemes[self.next]
    }

    /// Takes the next lexeme.
    pub fn advance(&mut self) -> Lexeme {
        let lexeme = self.peek().clone();
        if lexeme.kind != Kind::End {
            self.next += 1;
            self.end = lexeme.bytes.end;
        }
        if self.open_brackets > 0 {
            self.skip_newlines();
        }
        lexeme
    }

    /// Takes the next lexeme if it is this symbol.
    pub fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek().kind == Kind::Symbol(symbol);
        if found {
            self.advance();
        }
        found
    }

    /// Passes over line ends.
    pub fn skip_newlines(&mut self) {
        while self.peek().kind == Kind::Newline {
            self.next += 1;
        }
    }

    /// The bytes from `start` to the end of the last lexeme taken.
    pub fn since(&self, start: usize) -> Range<usize> {
        start..self.end.max(start)
    }

    /// The error for finding the next lexeme in the place of something else.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let Lexeme { kind, bytes } = self.peek();
        let text = match kind {
            Kind::End | Kind::Newline => format!("expected {wanted}, but the line ends"),
            Kind::Symbol('°') => "write an angle without `°`; `rad(30)` gives radians".to_owned(),
            _ => format!("expected {wanted}, but found {}", quoted(&self.source[bytes.clone()])),
        };
        self.error(text, bytes.clone())
    }

    /// Reads one formula, and stops before whatever cannot continue it.
    pub fn expression(&mut self) -> Parsed<Expression> {
        let start = self.start();
        let outcome = self.sum();
        (self.depth, self.open_brackets, self.between_bars) = (0, 0, false);
        let terms = std::mem::take(&mut self.terms);
        outcome.map(|()| Expression { terms, bytes: self.since(start) })
    }

    fn start(&self) -> usize {
        self.peek().bytes.start
    }

    fn error(&self, text: impl Into<String>, bytes: Range<usize>) -> Diagnostic {
        Diagnostic::error(text).at(self.source, bytes)
    }

    fn emit(&mut self, action: Action, start: usize) {
        self.terms.push(Term { action, bytes: self.since(start) });
    }

    fn take_operator(&mut self) {
        self.advance();
        self.skip_newlines();
    }

    fn sum(&mut self) -> Parsed {
        let start = self.start();
        self.product()?;
        loop {
            let operation = match self.peek().kind {
                Kind::Symbol('+') => Binary::Add,
                Kind::Symbol('-') => Binary::Subtract,
                _ => return Ok(()),
            };
            self.take_operator();
            self.product()?;
            self.emit(Action::Binary(operation), start);
        }
    }

    fn product(&mut self) -> Parsed {
        let start = self.start();
        self.signed()?;
        loop {
            let written = match &self.peek().kind {
                Kind::Symbol('*') => Some(Binary::Multiply),
                Kind::Symbol('/') => Some(Binary::Divide),
                Kind::Symbol('%') => Some(Binary::Mod),
                Kind::Symbol('(' | '[' | '{' | '√') => None,
                Kind::Symbol('|') if !self.between_bars => None,
                Kind::Name(name) if !self.keywords.contains(&name.as_str()) => None,
                _ => return Ok(()),
            };
            if written.is_some() {
                self.take_operator();
            }
            self.signed()?;
            self.emit(Action::Binary(written.unwrap_or(Binary::Multiply)), start);
        }
    }

    /// Every cycle of the grammar passes through here, so this is where depth is counted.
    fn signed(&mut self) -> Parsed {
        if self.depth == MAX_NESTING {
            let text = format!("the formula is nested more than {MAX_NESTING} deep");
            return Err(self.error(text, self.peek().bytes.clone()));
        }
        self.depth += 1;
        let start = self.start();
        if self.eat('-') {
            self.signed()?;
            self.emit(Action::Unary(Unary::Negate), start);
        } else if self.eat('√') {
            self.signed()?;
            self.emit(Action::Unary(Unary::Sqrt), start);
        } else if self.eat('+') {
            self.signed()?;
        } else {
            self.atom()?;
            self.exponent(start)?;
        }
        self.depth -= 1;
        Ok(())
    }

    fn exponent(&mut self, start: usize) -> Parsed {
        match self.peek().kind {
            Kind::Superscript(exponent) => {
                let raised = self.advance().bytes.start;
                self.emit(Action::Number(exponent), raised);
            }
            Kind::Symbol('^') => {
                self.take_operator();
                self.signed()?;
            }
            _ => return Ok(()),
        }
        self.emit(Action::Binary(Binary::Power), start);
        Ok(())
    }

    fn atom(&mut self) -> Parsed {
        let start = self.start();
        match self.peek().kind.clone() {
            Kind::Number(number) => {
                self.advance();
                self.emit(Action::Number(number), start);
            }
            Kind::Name(name) if !self.keywords.contains(&name.as_str()) => {
                self.advance();
                self.name(name, start)?;
            }
            Kind::Symbol('(') => _ = self.bracketed(')', false)?,
            Kind::Symbol('[') => _ = self.bracketed(']', false)?,
            Kind::Symbol('{') => _ = self.bracketed('}', false)?,
            Kind::Symbol('|') => {
                self.bracketed('|', false)?;
                self.emit(Action::Unary(Unary::Abs), start);
            }
            _ => return Err(self.expected("a number, a name or a bracket")),
        }
        Ok(())
    }

    /// Reads from an opening bracket to its partner, and counts the formulas between them.
    fn bracketed(&mut self, close: char, is_list: bool) -> Parsed<usize> {
        let outer = std::mem::replace(&mut self.between_bars, close == '|');
        self.open_brackets += 1;
        let open = self.advance().bytes;
        let mut count = 1;
        self.sum()?;
        while is_list && self.eat(',') {
            self.sum()?;
            count += 1;
        }
        self.open_brackets -= 1;
        self.between_bars = outer;
        if self.eat(close) {
            Ok(count)
        } else if matches!(self.peek().kind, Kind::End | Kind::Symbol('=' | '<' | '>' | '≤' | '≥'))
        {
            Err(self.error(format!("this bracket has no `{close}` to close it"), open))
        } else {
            Err(self.expected(&format!("`{close}`")))
        }
    }

    fn name(&mut self, name: String, start: usize) -> Parsed {
        let before_bracket = self.peek().kind == Kind::Symbol('(');
        if before_bracket && self.functions.contains(&name) {
            let count = self.bracketed(')', true)?;
            self.emit(Action::Call(name, count), start);
        } else if before_bracket && let Some(builtin) = Builtin::function(&name) {
            let count = self.bracketed(')', true)?;
            self.apply(&name, builtin, count, start)?;
        } else if before_bracket && self.opens_list() {
            let builtins = help().into_iter().map(|help| help.name);
            let text = LookupError::unknown(&name, builtins).to_string();
            return Err(self.error(text.replace("defined", "a function"), self.since(start)));
        } else {
            self.emit(Action::Name(name), start);
        }
        Ok(())
    }

    /// Whether the bracket that comes next has a comma before any other bracket.
    fn opens_list(&self) -> bool {
        let stops = |kind: &&Kind| matches!(kind, Kind::Symbol('(' | ')' | ',') | Kind::Newline);
        self.rest()[1..].iter().map(|l| &l.kind).find(stops) == Some(&Kind::Symbol(','))
    }

    fn apply(&mut self, name: &str, builtin: Builtin, count: usize, start: usize) -> Parsed {
        match (builtin, count) {
            (Builtin::One(operation), 1) => self.emit(Action::Unary(operation), start),
            (Builtin::Two(operation), 2) | (Builtin::Many(operation), 2..) => {
                (1..count).for_each(|_| self.emit(Action::Binary(operation), start));
            }
            _ => {
                let wanted = match builtin {
                    Builtin::Two(_) => "2 arguments",
                    Builtin::Many(_) => "2 or more arguments",
                    _ => "1 argument",
                };
                let text = format!("`{name}` takes {wanted}, not {count}");
                return Err(self.error(text, self.since(start)));
            }
        }
        Ok(())
    }
}
