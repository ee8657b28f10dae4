//! What the code editor and renaming need to know of a pattern, finished or not.

use std::{collections::HashSet, ops::Range};

use trammel_geometry::{
    Job,
    syntax::{Help, Token, TokenKind},
    text::plain,
};

use super::{
    KEYWORDS,
    statement::{Form, statements},
};

const SETTINGS: [&str; 3] = ["view", "step", "unaided"];

const HELP: [(&str, &str, &str); 8] = [
    ("let", "let a = 2, or let f(u) = u² + 1", "Names a constant, a formula or a function."),
    ("and", "x² + y² = 4 and y >= 0", "Adds a row to the column: only what meets all is drawn."),
    (
        "for",
        "for c from 1 to 5 by 1, or for c in 1, 2, 4",
        "Draws a family. With no `by`, c is the parameter of a curve (X, Y).",
    ),
    ("colour", "colour red, or colour \"#0072B2\"", "Sets the column's colour."),
    ("color", "color red", "The same as colour."),
    ("view", "view x from -5 to 5, y from -5 to 5", "Sets the part of the plane to trace."),
    ("step", "step 0.01", "Sets the length of a drawing vector along an axis."),
    ("unaided", "unaided", "Draws the octagon's own steps, with nothing corrected."),
];

/// The one-line help for every word and function of the language.
pub fn help() -> Vec<Help> {
    let words = HELP.map(|(name, usage, summary)| Help { name, usage, summary });
    words.into_iter().chain(trammel_formula::help()).collect()
}

fn spelling(source: &str, bytes: &Range<usize>) -> String {
    source[bytes.clone()].chars().map(plain).collect()
}

/// The coloured stretches of any text.
pub fn tokens(source: &str) -> Vec<Token> {
    let mut tokens = trammel_formula::tokens(source);
    for token in tokens.iter_mut().filter(|token| token.kind == TokenKind::Name) {
        let word = spelling(source, &token.bytes);
        let before = source[..token.bytes.start].trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
        if KEYWORDS.contains(&word.as_str()) || (starts_line && SETTINGS.contains(&word.as_str())) {
            token.kind = TokenKind::Keyword;
        }
    }
    tokens
}

/// The bytes of each name that the project would be asked for, such as `width` or `plate.c.x`.
pub fn references(source: &str) -> Vec<Range<usize>> {
    let mut mentions = trammel_formula::references(source).into_iter().peekable();
    let fixed = KEYWORDS.iter().chain(&["x", "y", "xy", "yx"]);
    let mut defined: HashSet<String> = fixed.map(|&word| word.to_owned()).collect();
    let mut references = Vec::new();
    for statement in statements(source, &Job::default()) {
        // The names that mean something else in this statement, and one word that is no name at all.
        let (locals, word_start): (Vec<_>, _) = match &statement.form {
            Form::Let(definition) => {
                (definition.parameters.iter().collect(), Some(definition.name.bytes.start))
            }
            Form::Column(column) => (
                column.sweeps.iter().map(|sweep| &sweep.name).collect(),
                column.colour.as_ref().map(|(_, bytes)| bytes.start),
            ),
            Form::View(_) | Form::Step(_) | Form::Unaided => {
                (Vec::new(), Some(statement.bytes.start))
            }
            Form::Broken(_) => (Vec::new(), None),
        };
        while let Some(bytes) = mentions.next_if(|bytes| bytes.start < statement.bytes.end) {
            let name = spelling(source, &bytes);
            let is_own = defined.contains(&name) || locals.iter().any(|local| local.text == name);
            if !is_own && word_start != Some(bytes.start) {
                references.push(bytes);
            }
        }
        if let Form::Let(definition) = statement.form {
            defined.insert(definition.name.text);
        }
    }
    references
}
