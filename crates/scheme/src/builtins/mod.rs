//! The built-in procedures: primitives written in Rust, and a prelude written in Scheme.
//!
//! A primitive's usage is the one statement of its name, its number of arguments and its help.

mod arithmetic;
mod characters;
mod control;
mod environment;
mod equivalence;
mod io;
mod lists;
mod numbers;
mod ports;
mod prelude;
mod strings;
mod vectors;

use std::{cmp::Ordering, fmt, sync::LazyLock};

pub(crate) use environment::Environment;
pub(crate) use ports::{Port, Ports, read_file};
pub(crate) use prelude::PRELUDE;

use crate::{
    Error, Help, Host, Value,
    globals::{Globals, Realm},
    heap::Heap,
    source::Span,
    symbol::Symbols,
};

type Outcome = Result<Value, Error>;
/// The order of two values, which NaN does not have.
type Comparison = Result<Option<Ordering>, Error>;

pub(crate) struct Primitive {
    pub help: Help,
    pub arity: Arity,
    pub body: Body,
}

/// It is given as many arguments as its arity allows.
#[derive(Clone, Copy)]
pub(crate) enum Body {
    Pure(fn(&mut Heap, &[Value]) -> Outcome),
    System(fn(&mut System, &[Value]) -> Outcome),
    Control(Control),
}

/// What a primitive needs if it reaches outside the heap.
pub(crate) struct System<'a> {
    pub heap: &'a mut Heap,
    pub ports: &'a mut Ports,
    pub environment: &'a mut Environment,
    pub host: &'a mut dyn Host,
    /// The user's latest call.
    pub call: Span,
}

impl System<'_> {
    /// For a primitive to call as it goes, if it may take long.
    fn check_stopped(&self) -> Result<(), Error> {
        if self.host.is_stopped() { Err(Error::stopped()) } else { Ok(()) }
    }
}

/// A primitive that the machine carries out itself.
#[derive(Clone, Copy)]
pub(crate) enum Control {
    Apply,
    CallWithContinuation,
    Eval,
    OpenSource,
    CompileNext,
}

/// How many arguments a procedure takes.
#[derive(Clone, Copy)]
pub(crate) struct Arity {
    pub least: usize,
    pub most: usize,
}

impl Arity {
    /// Reads a usage, where `[x]` is optional and `x ...` is any number.
    pub const fn of(usage: &str) -> Self {
        let (usage, mut arity, mut position) = (usage.as_bytes(), Self { least: 0, most: 0 }, 1);
        while position < usage.len() {
            arity = match (usage[position - 1], usage[position]) {
                (b' ', b'[') => Self { most: arity.most + 1, ..arity },
                (b' ', b'.') => Self { least: arity.least - 1, most: usize::MAX },
                (b' ', _) => Self { least: arity.least + 1, most: arity.most.saturating_add(1) },
                _ => arity,
            };
            position += 1;
        }
        arity
    }
}

impl fmt::Display for Arity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plural = if self.least == 1 { "" } else { "s" };
        match (self.least, self.most) {
            (least, usize::MAX) => write!(f, "at least {least} argument{plural}"),
            (least, most) if least == most => write!(f, "{least} argument{plural}"),
            (least, most) => write!(f, "{least} to {most} arguments"),
        }
    }
}

impl Primitive {
    const fn new(usage: &'static str, summary: &'static str, body: Body) -> Self {
        Self { help: Help::new(usage, summary), arity: Arity::of(usage), body }
    }
}

const fn pure(
    usage: &'static str,
    summary: &'static str,
    body: fn(&mut Heap, &[Value]) -> Outcome,
) -> Primitive {
    Primitive::new(usage, summary, Body::Pure(body))
}

const fn system(
    usage: &'static str,
    summary: &'static str,
    body: fn(&mut System, &[Value]) -> Outcome,
) -> Primitive {
    Primitive::new(usage, summary, Body::System(body))
}

static PRIMITIVES: LazyLock<Vec<&Primitive>> = LazyLock::new(|| {
    let tables = [
        lists::PRIMITIVES,
        equivalence::PRIMITIVES,
        control::PRIMITIVES,
        arithmetic::PRIMITIVES,
        numbers::PRIMITIVES,
        characters::PRIMITIVES,
        strings::PRIMITIVES,
        vectors::PRIMITIVES,
        io::PRIMITIVES,
        environment::PRIMITIVES,
    ];
    tables.into_iter().flatten().collect()
});

pub(crate) fn primitive(value: Value) -> Option<&'static Primitive> {
    Some(PRIMITIVES[value.primitive_index()?])
}

pub(crate) fn primitive_named(name: &str) -> Value {
    let index = PRIMITIVES.iter().position(|primitive| primitive.help.name == name);
    Value::primitive(index.expect("the expander names only primitives that exist"))
}

pub(crate) fn install(globals: &mut Globals, symbols: &mut Symbols) {
    for (index, primitive) in PRIMITIVES.iter().enumerate() {
        let cell = globals.declare(Realm::Library, symbols.intern(primitive.help.name), symbols);
        globals.set(cell, Value::primitive(index));
    }
    globals.seal_inline_cells();
}

pub(crate) fn help() -> impl Iterator<Item = Help> {
    let primitives = PRIMITIVES.iter().map(|primitive| primitive.help);
    primitives.filter(|help| !help.name.starts_with('%')).chain(prelude::HELP.iter().copied())
}

/// Whether each argument stands in this order to the next. All are checked for their kind.
fn ordered(
    arguments: &[Value],
    compare: impl Fn(Value, Value) -> Comparison,
    holds: fn(Ordering) -> bool,
) -> Outcome {
    if let [only] = arguments {
        compare(*only, *only)?;
    }
    let mut all = true;
    for pair in arguments.windows(2) {
        all &= compare(pair[0], pair[1])?.is_some_and(holds);
    }
    Ok(all.into())
}
