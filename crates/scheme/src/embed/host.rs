use std::any::Any;

use crate::{Call, Error, Value};

/// The world outside the interpreter, lent to it for one run.
///
/// Every method has a default that refuses, so `&mut ()` is a host that offers nothing.
pub trait Host {
    /// Whether the run should end. It is asked very often, so it must be cheap.
    fn is_stopped(&self) -> bool {
        false
    }

    /// Runs the procedure that was given this `id` by
    /// [`Interpreter::define_native`](crate::Interpreter::define_native).
    fn call_native(&mut self, _id: usize, call: &mut Call<'_>) -> Result<Value, Error> {
        Err(call.error("it is not available here"))
    }

    /// Applies [`Call::callee`], an object that [is a procedure](Foreign::is_procedure).
    fn call_foreign(&mut self, call: &mut Call<'_>) -> Result<Value, Error> {
        Err(call.error("it cannot be called here"))
    }

    /// The text of a file, for `load` and input ports, or the reason why not.
    fn read_file(&mut self, _name: &str) -> Result<String, String> {
        Err("there are no files here".to_owned())
    }

    /// Replaces a file, when its port is closed or the run ends well.
    fn write_file(&mut self, _name: &str, _text: &str) -> Result<(), String> {
        Err("there are no files here".to_owned())
    }

    /// The next line typed at the console, with its line end, or `None` if there is no more.
    ///
    /// `output` has been printed but not yet taken; a terminal shows and clears it first.
    fn read_line(&mut self, _output: &mut String) -> Option<String> {
        None
    }
}

impl Host for () {}

/// An object of the host's that Scheme programs can hold.
pub trait Foreign: Any {
    /// What it is, in a word or two. It prints as `#<name>`.
    fn name(&self) -> String;

    /// Whether it satisfies `procedure?` and is applied through [`Host::call_foreign`].
    fn is_procedure(&self) -> bool {
        false
    }

    /// Adds the Scheme values that it holds, which keeps them from being collected.
    fn trace(&self, _held: &mut Vec<Value>) {}
}
