//! The top level and bodies: the two places where definitions may stand.

use std::rc::Rc;

use super::{
    Expanded, Expander, Form, Macro, Meaning, Role, SpecialForm,
    scope::{Binding, Scope},
    tree::{Expression, Local},
};
use crate::{
    Error,
    globals::Global,
    read::{Identifier, Syntax},
};

/// A form of a body, once its macros have been expanded far enough to tell.
enum Step {
    Define(Local, &'static SpecialForm, Syntax),
    Redefine(Local, &'static SpecialForm, Syntax),
    Evaluate(Syntax),
}

pub(super) fn misplaced(_: &mut Expander, form: &Form) -> Expanded {
    let message = "a definition belongs at the top level or in the body of a procedure or a let, \
                   not inside an expression";
    Err(form.error(message, form.span))
}

pub(super) fn stray_rules(_: &mut Expander, form: &Form) -> Expanded {
    Err(form.error("it belongs in define-syntax, let-syntax or letrec-syntax", form.span))
}

pub(super) fn begin(expander: &mut Expander, form: &Form) -> Expanded {
    expander.sequence(form.operands, form.scope)
}

pub(super) fn let_syntax(expander: &mut Expander, form: &Form) -> Expanded {
    let (scope, body) = expander.bind_macros(form)?;
    expander.body(form, body, scope)
}

/// The name that a `define` defines, inside however many lists of parameters.
fn defined_name(form: &Form) -> Result<Identifier, Error> {
    let mut target = form.operands.first().ok_or_else(|| form.malformed())?;
    while let Some(([head, ..], _)) = target.as_dotted() {
        target = head;
    }
    form.identifier(target)
}

impl Expander<'_> {
    pub(super) fn top_level(&mut self, syntax: &Syntax, scope: Scope) -> Expanded {
        let (syntax, special) = self.expand_head(syntax, scope)?;
        let Some(special) = special else { return self.expression(&syntax, scope) };
        let form = Form::new(special, &syntax, scope)?;
        let (scope, forms) = match special.role {
            Role::Begin => (scope, form.operands),
            Role::LetSyntax { .. } => self.bind_macros(&form)?,
            Role::Define => {
                let name = defined_name(&form)?.name;
                let cell = self.globals.declare(self.realm, name, &self.heap.symbols);
                let value = self.defined_value(&form)?.named(name);
                return Ok(Expression::DefineGlobal(cell, Box::new(value)));
            }
            Role::DefineSyntax => {
                let (identifier, rules) = self.macro_definition(&form)?;
                self.globals.bind(self.realm, identifier.name, Global::Macro(rules));
                self.has_defined_macro = true;
                return Ok(Expression::UNSPECIFIED);
            }
            Role::Expression | Role::SyntaxRules => return self.expression(&syntax, scope),
        };
        let mut steps = Vec::new();
        for part in forms {
            steps.push(self.nested(part.span, |this| this.top_level(part, scope))?);
        }
        Ok(Expression::sequence(steps))
    }

    /// Definitions and expressions, in any order, as `letrec*` would take them.
    pub(super) fn body(&mut self, owner: &Form, forms: &[Syntax], outer: Scope) -> Expanded {
        if forms.is_empty() {
            return Err(owner.error("expected a body of at least one expression", owner.span));
        }
        let scope = self.scopes.open(outer);
        let (mut locals, mut expressions) = (Vec::new(), Vec::new());
        for step in self.find_definitions(forms, scope)? {
            expressions.push(match step {
                Step::Evaluate(syntax) => self.expression(&syntax, scope)?,
                Step::Define(local, special, syntax) => {
                    locals.push(local);
                    let form = Form::new(special, &syntax, scope)?;
                    self.define_local(local, |this| this.defined_value(&form))?
                }
                Step::Redefine(local, special, syntax) => {
                    let value = self.defined_value(&Form::new(special, &syntax, scope)?)?;
                    Expression::SetLocal(local, Box::new(value))
                }
            });
        }
        Ok(if locals.is_empty() {
            Expression::sequence(expressions)
        } else {
            Expression::Body(locals, expressions)
        })
    }

    #[inline(never)]
    fn find_definitions(&mut self, forms: &[Syntax], scope: Scope) -> Result<Vec<Step>, Error> {
        let (mut pending, mut steps): (Vec<_>, _) =
            (forms.iter().rev().cloned().collect(), Vec::new());
        while let Some(syntax) = pending.pop() {
            self.spend(1, syntax.span)?;
            let (syntax, special) = self.expand_head(&syntax, scope)?;
            let Some(special) = special else {
                steps.push(Step::Evaluate(syntax));
                continue;
            };
            let form = Form::new(special, &syntax, scope)?;
            match special.role {
                Role::Begin => pending.extend(form.operands.iter().rev().cloned()),
                Role::DefineSyntax => {
                    let (identifier, rules) = self.macro_definition(&form)?;
                    self.scopes.bind(scope, identifier, Binding::Macro(rules));
                }
                Role::Define => {
                    let identifier = defined_name(&form)?;
                    steps.push(match self.scopes.own(scope, identifier) {
                        Some(&Binding::Variable(local)) => {
                            self.variables[local.0].is_assigned = true;
                            Step::Redefine(local, special, syntax)
                        }
                        _ => Step::Define(self.bind(identifier, scope), special, syntax),
                    });
                }
                _ => steps.push(Step::Evaluate(syntax)),
            }
        }
        Ok(steps)
    }

    /// Gives a variable of a body its value, and notes whether it could be read before that.
    pub(super) fn define_local(
        &mut self,
        local: Local,
        value: impl FnOnce(&mut Self) -> Expanded,
    ) -> Expanded {
        let was_referenced = self.variables[local.0].is_referenced;
        let mut value = value(self)?.named(self.variables[local.0].name);
        let variable = &mut self.variables[local.0];
        variable.is_used_early = match &mut value {
            // A procedure cannot call itself before it exists.
            Expression::Lambda(lambda) => {
                lambda.own_variable = Some(local);
                was_referenced
            }
            Expression::Constant(_) => variable.is_referenced,
            _ => {
                // A continuation can come back into the expression, and assign another value.
                variable.is_assigned = true;
                variable.is_referenced
            }
        };
        Ok(Expression::DefineLocal(local, Box::new(value)))
    }

    fn defined_value(&mut self, form: &Form) -> Expanded {
        match form.operands {
            [target, body @ ..] if target.as_dotted().is_some() => {
                // `(define ((f a) b) ...)` is a procedure of `a` that gives a procedure of `b`.
                let mut headers = Vec::new();
                let mut target = target;
                while let Some(([head, required @ ..], rest)) = target.as_dotted() {
                    headers.push((required, rest));
                    target = head;
                }
                self.curried(form, &headers, body, form.scope)
            }
            [_] => Ok(Expression::UNSPECIFIED),
            [_, value] => self.expression(value, form.scope),
            _ => Err(form.malformed()),
        }
    }

    fn curried(
        &mut self,
        form: &Form,
        headers: &[(&[Syntax], Option<&Syntax>)],
        body: &[Syntax],
        outer: Scope,
    ) -> Expanded {
        let [inner @ .., (required, rest)] = headers else { return self.body(form, body, outer) };
        let scope = self.scopes.open(outer);
        let parameters = self.bind_all(form, required.iter().chain(*rest), scope)?;
        let body = self.nested(form.span, |this| this.curried(form, inner, body, scope))?;
        Ok(Expression::procedure(parameters, rest.is_some(), body))
    }

    fn macro_definition(&mut self, form: &Form) -> Result<(Identifier, Rc<Macro>), Error> {
        let [name, rules] = form.operands else { return Err(form.malformed()) };
        Ok((form.identifier(name)?, self.transformer(form, rules, form.scope)?))
    }

    /// The scope of a `let-syntax` or a `letrec-syntax`, and its body.
    fn bind_macros<'a>(&mut self, form: &Form<'a>) -> Result<(Scope, &'a [Syntax]), Error> {
        let [bindings, body @ ..] = form.operands else { return Err(form.malformed()) };
        let scope = self.scopes.open(form.scope);
        let is_recursive = form.special.role == Role::LetSyntax { recursive: true };
        for (name, rules) in super::bindings::pairs(form, bindings)? {
            let rules =
                self.transformer(form, rules, if is_recursive { scope } else { form.scope })?;
            self.scopes.bind(scope, form.identifier(name)?, Binding::Macro(rules));
        }
        Ok((scope, body))
    }

    #[inline(never)]
    fn transformer(
        &mut self,
        owner: &Form,
        syntax: &Syntax,
        scope: Scope,
    ) -> Result<Rc<Macro>, Error> {
        let (syntax, special) = self.expand_head(syntax, scope)?;
        match (special, syntax.as_identifier().map(|name| self.meaning(name, scope))) {
            (Some(special), _) if special.role == Role::SyntaxRules => {
                Ok(Rc::new(Macro::new(&Form::new(special, &syntax, scope)?, self)?))
            }
            (_, Some(Meaning::Macro(rules))) => Ok(rules),
            _ => Err(owner.expected("syntax-rules", &syntax)),
        }
    }
}
