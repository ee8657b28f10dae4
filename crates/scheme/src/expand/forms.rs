//! The table of special forms.

use super::{Expanded, Expander, bindings, conditionals, definitions, quotation, scope::Scope};
use crate::{
    Error, Help,
    globals::{Global, Globals, Realm},
    read::{Identifier, Syntax},
    source::Span,
    symbol::Symbols,
};

pub(crate) struct SpecialForm {
    help: Help,
    pub(super) role: Role,
    /// Expands it where an expression is wanted.
    pub(super) expand: fn(&mut Expander, &Form) -> Expanded,
}

/// What a form is to the top level or a body, which look for definitions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Expression,
    Begin,
    Define,
    DefineSyntax,
    LetSyntax { recursive: bool },
    SyntaxRules,
}

/// One use of a special form.
pub(super) struct Form<'a> {
    pub special: &'static SpecialForm,
    pub operands: &'a [Syntax],
    pub span: Span,
    pub scope: Scope,
}

impl<'a> Form<'a> {
    pub fn new(
        special: &'static SpecialForm,
        syntax: &'a Syntax,
        scope: Scope,
    ) -> Result<Self, Error> {
        let form = Self { special, operands: &[], span: syntax.span, scope };
        match syntax.as_list() {
            Some([_, operands @ ..]) => Ok(Self { operands, ..form }),
            _ => Err(form.malformed()),
        }
    }

    #[cold]
    pub fn malformed(&self) -> Error {
        let Help { name, usage, .. } = self.special.help;
        Error::syntax(format!("{name}: expected the form {usage}"), self.span)
    }

    /// The error for one part of it.
    #[cold]
    pub fn expected(&self, what: &str, part: &Syntax) -> Error {
        let Help { name, usage, .. } = self.special.help;
        Error::syntax(format!("{name}: expected {what} here, as in {usage}"), part.span)
    }

    #[cold]
    pub fn error(&self, message: &str, span: Span) -> Error {
        Error::syntax(message, span).within(self.special.help.name)
    }

    pub fn identifier(&self, part: &Syntax) -> Result<Identifier, Error> {
        part.as_identifier().ok_or_else(|| self.expected("a name", part))
    }
}

const fn form(
    usage: &'static str,
    summary: &'static str,
    expand: fn(&mut Expander, &Form) -> Expanded,
) -> SpecialForm {
    SpecialForm { help: Help::new(usage, summary), role: Role::Expression, expand }
}

impl SpecialForm {
    const fn with(self, role: Role) -> Self {
        Self { role, ..self }
    }
}

#[rustfmt::skip]
static FORMS: &[SpecialForm] = &[
    form("(quote datum)", "The datum itself, not evaluated. Short form: 'datum.", quotation::quote),
    form("(quasiquote template)", "Like quote, but ,x inserts a value and ,@x the items of a list. Short form: `template.", quotation::quasiquote),
    form("(unquote expression)", "Inserts a value into a quasiquote. Short form: ,expression.", quotation::stray_unquote),
    form("(unquote-splicing list)", "Inserts the items of a list into a quasiquote. Short form: ,@list.", quotation::stray_unquote),
    form("(lambda (parameter ...) body ...)", "A procedure.", bindings::lambda),
    form("(define name value) or (define (name parameter ...) body ...)", "Gives a name to a value or a procedure.", definitions::misplaced).with(Role::Define),
    form("(set! name value)", "Changes a variable.", bindings::set),
    form("(begin expression ...)", "Evaluates in order, and gives the last value.", definitions::begin).with(Role::Begin),
    form("(if test then [else])", "One of two expressions. Everything but #f is true.", conditionals::if_),
    form("(cond (test expression ...) ... (else expression ...))", "The first clause whose test is true.", conditionals::cond),
    form("(case key ((datum ...) expression ...) ... (else expression ...))", "The first clause that lists the key.", conditionals::case),
    form("(and test ...)", "#f at the first false test, or else the last value.", conditionals::and),
    form("(or test ...)", "The first value that is true, or #f.", conditionals::or),
    form("(when test expression ...)", "Evaluates the expressions if the test is true.", conditionals::when),
    form("(unless test expression ...)", "Evaluates the expressions if the test is false.", conditionals::unless),
    form("(let ((name value) ...) body ...)", "Local variables. With a name before them, a loop.", bindings::let_),
    form("(let* ((name value) ...) body ...)", "Local variables, each of which can use those before it.", bindings::let_star),
    form("(letrec ((name value) ...) body ...)", "Local procedures that can call one another.", bindings::letrec),
    form("(letrec* ((name value) ...) body ...)", "Like letrec, with the values computed in order.", bindings::letrec_star),
    form("(do ((name start step) ...) (test result ...) command ...)", "Repeats until the test is true.", bindings::do_),
    form("(delay expression)", "A promise to evaluate the expression when it is forced.", quotation::delay),
    form("(cons-stream first rest)", "A stream: a pair whose rest is delayed.", quotation::cons_stream),
    form("(define-syntax name (syntax-rules ...))", "Defines a macro.", definitions::misplaced).with(Role::DefineSyntax),
    form("(let-syntax ((name (syntax-rules ...)) ...) body ...)", "Local macros.", definitions::let_syntax).with(Role::LetSyntax { recursive: false }),
    form("(letrec-syntax ((name (syntax-rules ...)) ...) body ...)", "Local macros that can use one another.", definitions::let_syntax).with(Role::LetSyntax { recursive: true }),
    form("(syntax-rules (literal ...) (pattern template) ...)", "The rules of a hygienic macro.", definitions::stray_rules).with(Role::SyntaxRules),
];

pub(crate) fn install(globals: &mut Globals, symbols: &mut Symbols) {
    for form in FORMS {
        globals.bind(Realm::Library, symbols.intern(form.help.name), Global::Special(form));
    }
}

pub(crate) fn help() -> impl Iterator<Item = Help> {
    FORMS.iter().map(|form| form.help)
}
