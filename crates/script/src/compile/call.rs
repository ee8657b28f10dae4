//! Functions, and the instructions that apply a rule.

use trammel_geometry::text::listed;

use super::{Compiled, Compiler};
use crate::{
    algebra::{Body, CONVERT, RULES, Rule},
    code::{Action, Op, Operand},
    project,
    syntax::{lexer::Kind, source::Span, usage},
    types::Type,
    value::Value,
};

impl Compiler<'_> {
    /// Applies a rule to operands of its types, or of types that widen to them.
    pub(super) fn apply(
        &mut self,
        rule: &'static Rule,
        operands: &[Operand],
        span: Span,
    ) -> Operand {
        let pairs = operands.iter().zip(&rule.parameters);
        let arguments: Vec<Operand> = pairs
            .map(|(&given, &wanted)| self.converted(given, wanted, span).unwrap_or(given))
            .collect();
        let to = self.temporary(rule.result);
        let register = |index: usize| arguments[index].register;
        let op = match rule.body {
            Body::Unary(function) => Op::Unary { function, to: to.register, from: register(0) },
            Body::Binary(function) => {
                Op::Binary { function, to: to.register, left: register(0), right: register(1) }
            }
            Body::General(_) => {
                self.act(Action::Call { rule, arguments, to }, span);
                return to;
            }
        };
        self.emit(op, span);
        to
    }

    /// A value as another type, if it needs nothing but itself to become one.
    pub(super) fn converted(&mut self, value: Operand, to: Type, span: Span) -> Option<Operand> {
        match (value.of, to) {
            (from, to) if from == to => Some(value),
            (Type::Integer, Type::Real) => Some(Operand { of: to, ..value }),
            (_, Type::Integer) => {
                let real = self.converted(value, Type::Real, span)?;
                Some(self.apply(RULES.find("FIX", &[Type::Real])?, &[real], span))
            }
            (from, to) => Some(self.apply(RULES.exact(CONVERT, &[from], to)?, &[value], span)),
        }
    }

    /// Expressions in brackets.
    pub(super) fn arguments(&mut self) -> Compiled<Vec<Operand>> {
        self.cursor.expect("(")?;
        let arguments = self.list(Self::expression)?;
        self.cursor.expect(")")?;
        Ok(arguments)
    }

    /// The call of a function whose name has been taken, if there is such a function.
    pub(super) fn function(&mut self, name: &str, start: Span) -> Compiled<Option<Operand>> {
        Ok(Some(match name {
            "REF" => self.reference(start)?,
            "TYPE$" => self.type_name()?,
            "RND" => {
                // BASIC writes RND(1), and the argument changes nothing.
                self.cursor.expect("(")?;
                if !self.cursor.peek().is(")") {
                    self.number("the argument of RND")?;
                }
                self.cursor.expect(")")?;
                self.random(start)
            }
            "TAB" => return Err(start.problem("TAB belongs among the items of a PRINT")),
            _ if usage(name).is_some() => {
                let arguments = self.arguments()?;
                self.call(name, &arguments, self.cursor.since(start))?
            }
            _ => return Ok(None),
        }))
    }

    pub(super) fn call(
        &mut self,
        name: &str,
        arguments: &[Operand],
        span: Span,
    ) -> Compiled<Operand> {
        let types: Vec<Type> = arguments.iter().map(|argument| argument.of).collect();
        let rule = RULES.find(name, &types).ok_or_else(|| {
            let given: Vec<_> = types.iter().take(8).map(|of| of.noun()).collect();
            let usage = usage(name).unwrap_or(name);
            span.problem(format!("{name} cannot take {}; it is written {usage}", listed(&given)))
        })?;
        if name == "POINT" {
            // Composing keeps track of coordinates that came from DATA.
            return self.compose(rule.result, arguments.to_vec(), span);
        }
        Ok(self.apply(rule, arguments, span))
    }

    /// A value made from the components of several others.
    pub(super) fn compose(
        &mut self,
        of: Type,
        parts: Vec<Operand>,
        span: Span,
    ) -> Compiled<Operand> {
        let count: usize = parts.iter().map(|part| part.of.size()).sum();
        if !of.is_element() {
            return Err(span.problem(format!("{} takes one value, not a list", of.noun())));
        } else if parts.iter().any(|part| part.of == Type::String) {
            return Err(span.problem(format!("a string cannot be a component of {}", of.noun())));
        } else if count != of.size() {
            let (noun, size, names) = (of.noun(), of.size(), of.components().join(", "));
            return Err(
                span.problem(format!("{noun} has {size} components ({names}), not {count}"))
            );
        }
        let to = self.temporary(of);
        self.act(Action::Compose { parts, to }, span);
        Ok(to)
    }

    pub(super) fn random(&mut self, span: Span) -> Operand {
        let to = self.temporary(Type::Real);
        self.act(Action::Random { to }, span);
        to
    }

    /// TYPE$, whose argument is compiled for its type and then dropped.
    fn type_name(&mut self) -> Compiled<Operand> {
        let before = self.code.ops.len();
        self.cursor.expect("(")?;
        let name = self.expression()?.of.name();
        self.cursor.expect(")")?;
        self.code.ops.truncate(before);
        self.code.spans.truncate(before);
        Ok(self.code.register(Type::String, Value::String(name.into())))
    }

    /// REF. A name that is written out has the type of its value. One that is computed cannot be
    /// looked up yet, and takes the type of the variable being assigned.
    fn reference(&mut self, start: Span) -> Compiled<Operand> {
        self.cursor.expect("(")?;
        let of = match &self.cursor.peek().kind {
            Kind::Text(name) if self.cursor.peek_second().is(")") => {
                let value = project::look_up(name, self.context.names);
                let value = value.map_err(|fault| self.cursor.span().problem(fault.text))?;
                value.type_of().unwrap_or(Type::Real)
            }
            _ if self.wanted.is_element() => self.wanted,
            _ => Type::Real,
        };
        let name = self.expression()?;
        self.cursor.expect(")")?;
        let span = self.cursor.since(start);
        if name.of != Type::String {
            return Err(span.problem("REF takes a name in quotes, as in REF(\"plate.c\")"));
        }
        let to = self.temporary(of);
        self.act(Action::Refer { name, to }, span);
        Ok(to)
    }
}
