use crate::{
    Foreign, Help, Value,
    builtins::{Arity, Port},
    code::FunctionId,
    machine::{Continuation, Segment},
    number::Number,
    read::Syntax,
    symbol::Symbol,
};

/// Whatever needs memory and is not a pair.
pub(crate) enum Object {
    Free,
    Closure {
        function: FunctionId,
        name: Option<Symbol>,
        captured: Box<[Value]>,
    },
    String(Box<[char]>),
    Vector(Box<[Value]>),
    /// Neither a fixnum nor a float.
    Number(Box<Number>),
    /// The result of `values`, when there is not exactly one.
    Values(Box<[Value]>),
    /// `content` is the value once `forced`, and until then the procedure that gives it.
    Promise {
        forced: bool,
        content: Value,
    },
    Continuation(Box<Continuation>),
    Segment(Box<Segment>),
    Port(Box<Port>),
    /// The forms of a file that `load` has yet to evaluate.
    Forms(Box<std::vec::IntoIter<Syntax>>),
    Native(Box<Native>),
    Foreign(Box<dyn Foreign>),
}

/// A procedure that the host carries out.
pub(crate) struct Native {
    pub help: Help,
    pub arity: Arity,
    pub id: usize,
}

impl Object {
    pub(super) fn bytes(&self) -> usize {
        const ALLOCATOR_OVERHEAD: usize = 16;
        let owned = match self {
            Self::Free | Self::Promise { .. } => return size_of::<Self>(),
            Self::Closure { captured: items, .. } | Self::Vector(items) | Self::Values(items) => {
                size_of_val(&**items)
            }
            Self::String(characters) => size_of_val(&**characters),
            Self::Number(number) => number.bytes(),
            Self::Continuation(_) => size_of::<Continuation>(),
            Self::Segment(segment) => segment.bytes(),
            Self::Port(port) => port.bytes(),
            Self::Forms(forms) => forms.as_slice().iter().map(Syntax::bytes).sum(),
            Self::Native(_) => size_of::<Native>(),
            Self::Foreign(object) => size_of_val(&**object),
        };
        size_of::<Self>() + ALLOCATOR_OVERHEAD + owned
    }

    /// Adds the values that it refers to.
    pub(super) fn trace(&self, pending: &mut Vec<Value>) {
        match self {
            Self::Closure { captured: items, .. } | Self::Vector(items) | Self::Values(items) => {
                pending.extend(items.iter().filter(|item| item.is_on_heap()));
            }
            Self::Promise { content, .. } => pending.push(*content),
            Self::Continuation(continuation) => continuation.trace(pending),
            Self::Segment(segment) => segment.trace(pending),
            Self::Foreign(object) => object.trace(pending),
            Self::Free
            | Self::String(_)
            | Self::Number(_)
            | Self::Port(_)
            | Self::Forms(_)
            | Self::Native(_) => {}
        }
    }
}
