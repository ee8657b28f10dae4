use std::{
    fmt::Display,
    ops::{Deref, DerefMut, Range},
};

use crate::{Error, Interpreter, Value};

/// One call of a native procedure or a foreign object. It dereferences to the [`Interpreter`].
///
/// The arguments, and every value made or returned through it, stay alive until the call ends.
pub struct Call<'a> {
    pub(crate) interpreter: &'a mut Interpreter,
    pub(crate) callee: Value,
    pub(crate) arguments: Vec<Value>,
    pub(crate) tail_arguments: Option<Vec<Value>>,
}

impl Call<'_> {
    /// The procedure or object that is being called.
    pub fn callee(&self) -> Value {
        self.callee
    }

    /// The arguments. For a native procedure, their number has been checked.
    pub fn arguments(&self) -> &[Value] {
        &self.arguments
    }

    /// The innermost call in the user's source that led here.
    pub fn bytes(&self) -> Option<Range<usize>> {
        self.interpreter.current_bytes()
    }

    /// An error that begins with the callee's name.
    pub fn error(&self, message: impl Display) -> Error {
        Error::new(message.to_string()).within(&self.interpreter.procedure_name(self.callee))
    }

    /// The error for an argument of the wrong kind: "car: expected a pair, but got 5".
    pub fn expected(&self, what: &str, got: Value) -> Error {
        self.error(self.interpreter.heap.expected(what, got))
    }

    /// Hands the call over to a procedure, as a proper tail call. Return what this returns.
    pub fn tail_call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value, Error> {
        self.tail_arguments = Some(arguments.to_vec());
        Ok(procedure)
    }
}

impl Deref for Call<'_> {
    type Target = Interpreter;

    fn deref(&self) -> &Interpreter {
        self.interpreter
    }
}

impl DerefMut for Call<'_> {
    fn deref_mut(&mut self) -> &mut Interpreter {
        self.interpreter
    }
}
