//! Names, their types, and the DEF statements that give them.

use std::collections::HashMap;

use trammel_geometry::text::suggest;

use super::{Compiled, Compiler, Mode};
use crate::{
    limits,
    syntax::{help, is_keyword, source::Span, usage},
    types::Type,
};

/// The variables that have been mentioned, and the types that new ones will have.
#[derive(Clone, Default)]
pub struct Symbols {
    pub variables: Vec<Declared>,
    /// A variable and an array may share a name. A DEF that changes a name's type starts another.
    indices: HashMap<(String, Type, bool), usize>,
    by_initial: HashMap<char, Type>,
    by_name: HashMap<String, Type>,
    /// Whether PI has become the name of a variable, as it does in the paper's truss.
    pub pi_is_variable: bool,
}

#[derive(Clone, Debug)]
pub struct Declared {
    pub name: String,
    pub of: Type,
    pub storage: Storage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Storage {
    Register(usize),
    Array,
}

/// How the lines in hand use a variable.
pub struct Usage {
    first: Span,
    written: bool,
}

impl Symbols {
    pub fn type_of(&self, name: &str) -> Type {
        let initial = name.chars().next().unwrap_or_default();
        match name.chars().next_back() {
            Some('$') => Type::String,
            Some('%') => Type::Integer,
            _ => match self.by_name.get(name).or_else(|| self.by_initial.get(&initial)) {
                Some(&defined) => defined,
                None if ('I'..='N').contains(&initial) => Type::Integer,
                None => Type::Real,
            },
        }
    }

    pub fn find(&self, name: &str, is_array: bool) -> Option<usize> {
        self.indices.get(&(name.to_owned(), self.type_of(name), is_array)).copied()
    }
}

impl Compiler<'_> {
    /// The index of a variable, which its first mention declares.
    pub(super) fn variable(&mut self, name: &str, is_array: bool, span: Span) -> usize {
        if let Some(index) = self.code.symbols.find(name, is_array) {
            return index;
        }
        let of = self.code.symbols.type_of(name);
        let storage =
            if is_array { Storage::Array } else { Storage::Register(self.fresh(of).register) };
        let symbols = &mut self.code.symbols;
        let index = symbols.variables.len();
        symbols.variables.push(Declared { name: name.to_owned(), of, storage });
        symbols.indices.insert((name.to_owned(), of, is_array), index);
        self.usage.insert(index, Usage { first: span, written: false });
        index
    }

    pub(super) fn note_written(&mut self, variable: usize) {
        if let Some(usage) = self.usage.get_mut(&variable) {
            usage.written = true;
        }
    }

    /// The next token as the name of a variable.
    pub(super) fn name(&mut self) -> Compiled<(String, Span)> {
        const RESERVED: [&str; 6] = ["THEN", "ELSE", "TO", "STEP", "NOT", "GOTO"];
        if RESERVED.iter().any(|word| self.cursor.peek().is(word)) {
            return Err(self.cursor.expected("a name"));
        }
        let (name, span) = self.cursor.word("a name")?;
        let symbols = &self.code.symbols;
        let is_new =
            || [true, false].iter().all(|&is_array| symbols.find(&name, is_array).is_none());
        if symbols.variables.len() >= limits::VARIABLES && usage(&name).is_none() && is_new() {
            let limit = limits::VARIABLES;
            return Err(span.problem(format!("a program may have at most {limit} variables")));
        }
        Ok((name, span))
    }

    /// The list of a DEF statement.
    pub(super) fn define(&mut self, of: Type) -> Compiled {
        let letter = |name: &str| name.parse::<char>().ok();
        loop {
            let (name, span) = self.cursor.word("a letter, a range of letters or a name")?;
            if self.cursor.accept("-") {
                let (last, _) = self.cursor.word("the last letter of the range")?;
                let range = letter(&name).zip(letter(&last)).map(|(first, last)| first..=last);
                let range = range.filter(|range| !range.is_empty() && range.end().is_ascii());
                let range = range.ok_or_else(|| {
                    let text = "a range is two letters in the order of the alphabet, as in A-H";
                    self.cursor.since(span).problem(text)
                })?;
                self.code.symbols.by_initial.extend(range.map(|initial| (initial, of)));
            } else if let Some(initial) = letter(&name) {
                self.code.symbols.by_initial.insert(initial, of);
            } else {
                self.code.symbols.pi_is_variable |= name == "PI";
                self.code.symbols.by_name.insert(name, of);
            }
            if !self.cursor.accept(",") && self.cursor.at_statement_end() {
                return Ok(());
            }
        }
    }

    /// Reports the names that are read and never assigned, since they are probably misspelt.
    pub(super) fn check_usage(&mut self) {
        let mut unwritten: Vec<_> = self.usage.iter().filter(|(_, used)| !used.written).collect();
        unwritten.sort_by_key(|&(&index, _)| index);
        for (&index, usage) in unwritten.into_iter().take(limits::MESSAGES) {
            let Declared { name, storage, .. } = &self.code.symbols.variables[index];
            if *storage == Storage::Array {
                let functions = help().into_iter().map(|help| help.name);
                let hint = hint(name, functions.filter(|name| !is_keyword(name)));
                let text = format!("`{name}` is neither a function nor an array{hint}");
                self.errors.push(usage.first.problem(text));
            } else if self.mode == Mode::Stored {
                self.warnings.push(usage.first.problem(format!("`{name}` is never given a value")));
            }
        }
    }
}

/// The end of a message that suggests a known name.
pub fn hint<'a>(unknown: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    suggest(unknown, known).map(|name| format!("; did you mean `{name}`?")).unwrap_or_default()
}
