//! The forms that choose.

use super::{
    Expanded, Expander, Form, call_primitive,
    tree::{Clause, Consequent, Expression, Local},
};
use crate::{Error, Value, read::Syntax};

pub(super) fn if_(expander: &mut Expander, form: &Form) -> Expanded {
    let [test, consequent, alternative @ ..] = form.operands else { return Err(form.malformed()) };
    if let [_, extra, ..] = alternative {
        let message =
            "this is one part too many for (if test then else); group several steps with begin";
        return Err(form.error(message, extra.span));
    }
    Ok(Expression::when(
        expander.expression(test, form.scope)?,
        expander.expression(consequent, form.scope)?,
        expander.sequence(alternative, form.scope)?,
    ))
}

pub(super) fn when(expander: &mut Expander, form: &Form) -> Expanded {
    let (test, body) = guarded(expander, form)?;
    Ok(Expression::when(test, body, Expression::UNSPECIFIED))
}

pub(super) fn unless(expander: &mut Expander, form: &Form) -> Expanded {
    let (test, body) = guarded(expander, form)?;
    Ok(Expression::when(test, Expression::UNSPECIFIED, body))
}

fn guarded(expander: &mut Expander, form: &Form) -> Result<(Expression, Expression), Error> {
    let [test, body @ ..] = form.operands else { return Err(form.malformed()) };
    Ok((expander.expression(test, form.scope)?, expander.body(form, body, form.scope)?))
}

pub(super) fn and(expander: &mut Expander, form: &Form) -> Expanded {
    Ok(Expression::And(expander.expressions(form.operands, form.scope)?))
}

pub(super) fn or(expander: &mut Expander, form: &Form) -> Expanded {
    let mut tests = expander.expressions(form.operands, form.scope)?;
    let last = tests.pop().unwrap_or(Expression::Constant(Value::FALSE));
    let clauses = tests.into_iter().map(|test| Clause { test, consequent: Consequent::Test });
    Ok(Expression::Choice(clauses.collect(), Box::new(last)))
}

pub(super) fn cond(expander: &mut Expander, form: &Form) -> Expanded {
    choice(expander, form, form.operands, None)
}

pub(super) fn case(expander: &mut Expander, form: &Form) -> Expanded {
    let [key, clauses @ ..] = form.operands else { return Err(form.malformed()) };
    let (key, local) = (expander.expression(key, form.scope)?, expander.temporary());
    let choice = choice(expander, form, clauses, Some(local))?;
    Ok(Expression::Let(vec![vec![(local, key)]], Box::new(choice)))
}

/// The clauses of a `case`, which has a `key`, or of a `cond`.
fn choice(expander: &mut Expander, form: &Form, syntax: &[Syntax], key: Option<Local>) -> Expanded {
    let (mut clauses, scope) = (Vec::new(), form.scope);
    for (position, clause) in syntax.iter().enumerate() {
        let Some([head, body @ ..]) = clause.as_list() else {
            return Err(form.expected("a clause in parentheses", clause));
        };
        let is_else = expander.is_word(head, "else", scope);
        let test = match key {
            _ if is_else && position + 1 < syntax.len() => {
                return Err(form.error("the else clause must be the last", clause.span));
            }
            _ if is_else => Expression::Constant(Value::TRUE),
            Some(key) => is_listed(expander, form, key, head)?,
            None => expander.expression(head, scope)?,
        };
        let consequent = match (body, key) {
            ([], None) if !is_else => Consequent::Test,
            ([arrow, receiver], _) if expander.is_word(arrow, "=>", scope) => {
                let (receiver, span) = (expander.expression(receiver, scope)?, clause.span);
                match key.map(|key| expander.reference(key, span)) {
                    Some(key) => {
                        Consequent::Expression(Expression::Call(vec![receiver, key], span))
                    }
                    None => Consequent::Receiver(receiver, span),
                }
            }
            _ => Consequent::Expression(expander.body(form, body, scope)?),
        };
        match consequent {
            Consequent::Expression(last) if is_else => {
                return Ok(Expression::Choice(clauses, Box::new(last)));
            }
            consequent => clauses.push(Clause { test, consequent }),
        }
    }
    Ok(Expression::Choice(clauses, Box::new(Expression::UNSPECIFIED)))
}

fn is_listed(expander: &mut Expander, form: &Form, key: Local, data: &Syntax) -> Expanded {
    data.as_list().ok_or_else(|| form.expected("a list of data", data))?;
    let list = Expression::Constant(data.to_value(expander.heap));
    Ok(call_primitive("memv", [expander.reference(key, data.span), list], data.span))
}
