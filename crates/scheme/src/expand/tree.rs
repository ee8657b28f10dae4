//! The few forms that are left after expansion, with every name resolved.

use crate::{Value, globals::Cell, source::Span, symbol::Symbol};

/// One top-level form.
pub(crate) struct Program {
    pub body: Expression,
    pub variables: Vec<Variable>,
}

/// A local variable, by its place in [`Program::variables`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Local(pub usize);

pub(crate) struct Variable {
    pub name: Symbol,
    pub is_referenced: bool,
    pub is_assigned: bool,
    /// Whether it is mentioned where its definition may not have run yet.
    pub is_used_early: bool,
}

impl Variable {
    /// Closures and continuations copy registers, so a value that can change lives in a box.
    pub fn is_boxed(&self) -> bool {
        self.is_assigned || self.is_used_early
    }
}

pub(crate) enum Expression {
    Constant(Value),
    Local(Local, Span),
    /// `similar` is a local name to suggest, should the global one prove undefined.
    Global {
        cell: Cell,
        span: Span,
        similar: Option<Symbol>,
    },
    SetLocal(Local, Box<Expression>),
    SetGlobal(Cell, Box<Expression>, Span),
    DefineGlobal(Cell, Box<Expression>),
    /// `if`, `cond`, `case` and `or`: the first clause whose test is true, or the last expression.
    Choice(Vec<Clause>, Box<Expression>),
    And(Vec<Expression>),
    Lambda(Box<Lambda>),
    /// The operator and then the operands.
    Call(Vec<Expression>, Span),
    /// Groups of bindings, one after another: `let` has one group, and `let*` one for each name.
    Let(Vec<Vec<(Local, Expression)>>, Box<Expression>),
    /// Expressions in order, in the scope of variables that some of them define.
    Body(Vec<Local>, Vec<Expression>),
    DefineLocal(Local, Box<Expression>),
}

pub(crate) struct Clause {
    pub test: Expression,
    pub consequent: Consequent,
}

pub(crate) enum Consequent {
    /// The value of the test.
    Test,
    Expression(Expression),
    /// The procedure after `=>`.
    Receiver(Expression, Span),
}

pub(crate) struct Lambda {
    pub name: Option<Symbol>,
    /// The local variable that it is the definition of, by which it may call itself.
    pub own_variable: Option<Local>,
    pub parameters: Vec<Local>,
    /// Whether the last parameter takes a list of the remaining arguments.
    pub has_rest: bool,
    pub body: Expression,
}

impl Expression {
    pub const NIL: Self = Self::Constant(Value::NIL);
    pub const UNSPECIFIED: Self = Self::Constant(Value::UNSPECIFIED);

    pub fn sequence(steps: Vec<Self>) -> Self {
        match <[Self; 1]>::try_from(steps) {
            Ok([only]) => only,
            Err(steps) => Self::Body(Vec::new(), steps),
        }
    }

    pub fn when(test: Self, consequent: Self, alternative: Self) -> Self {
        let clause = Clause { test, consequent: Consequent::Expression(consequent) };
        Self::Choice(vec![clause], Box::new(alternative))
    }

    pub fn procedure(parameters: Vec<Local>, has_rest: bool, body: Self) -> Self {
        Self::Lambda(Box::new(Lambda {
            name: None,
            own_variable: None,
            parameters,
            has_rest,
            body,
        }))
    }

    /// Gives a nameless procedure the name that it is being bound to.
    pub fn named(mut self, name: Symbol) -> Self {
        if let Self::Lambda(lambda) = &mut self {
            lambda.name.get_or_insert(name);
        }
        self
    }
}
