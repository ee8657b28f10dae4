//! What can be told of a program from its tokens alone.

use std::{collections::HashMap, ops::Range};

use trammel_scheme::{Token, TokenKind};

use crate::solids::Remark;

/// A form that is inside no other.
pub(crate) struct TopLevelForm {
    pub bytes: Range<usize>,
    /// The variable, if the form is `(define name ...)`.
    pub defines: Option<Variable>,
}

pub(crate) struct Variable {
    /// What Scheme knows it by.
    pub name: String,
    /// How the program writes it, which is what other sheets know it by.
    pub spelling: String,
}

/// The tokens that are not comments.
pub(crate) fn code(source: &str) -> Vec<Token> {
    let mut tokens = trammel_scheme::tokens(source);
    tokens.retain(|token| token.kind != TokenKind::Comment);
    tokens
}

pub(crate) fn top_level_forms(source: &str, code: &[Token]) -> Vec<TopLevelForm> {
    let (mut forms, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for (index, token) in code.iter().enumerate() {
        match token.kind {
            TokenKind::Open => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth == 0 {
            let defines = match &code[start..=index] {
                [_, head, target, ..]
                    if head.name(source) == "define" && target.kind != TokenKind::Open =>
                {
                    let (name, spelling) = (target.name(source), target.spelling(source));
                    Some(Variable { name: name.into(), spelling: spelling.into() })
                }
                _ => None,
            };
            forms.push(TopLevelForm { bytes: code[start].bytes.start..token.bytes.end, defines });
            start = index + 1;
        }
    }
    forms
}

/// A remark on the first name that is written in two ways, since `R` and `r` may be meant as two.
pub(crate) fn clash_of_case(source: &str, code: &[Token]) -> Option<Remark> {
    let mut spellings = HashMap::new();
    code.array_windows().find_map(|[before, token]| {
        if !matches!(token.kind, TokenKind::Name | TokenKind::Builtin)
            || before.spelling(source) == "'"
        {
            return None;
        }
        let spelling = token.spelling(source);
        let first = spellings.entry(token.name(source)).or_insert_with(|| spelling.clone());
        (*first != spelling).then(|| Remark {
            text: format!(
                "`{spelling}` and `{first}` are one name, because Scheme ignores case; to keep \
                 them apart, begin the program with #!no-fold-case"
            ),
            source: Some(token.bytes.clone()),
        })
    })
}
