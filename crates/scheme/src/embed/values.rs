//! Making and reading values from outside.

use std::any::Any;

use crate::{
    Foreign, Interpreter, Value,
    heap::Object,
    print::{self, Style},
};

impl Interpreter {
    /// An exact integer. For an inexact number or a boolean, use `Value::from`.
    pub fn integer(&mut self, integer: i64) -> Value {
        let value = self.heap.integer(integer);
        self.hold(value)
    }

    /// The symbol with this name.
    pub fn symbol(&mut self, name: &str) -> Value {
        self.heap.symbols.intern(name).into()
    }

    /// A new list.
    pub fn list(&mut self, items: &[Value]) -> Value {
        let value = self.heap.list(items);
        self.hold(value)
    }

    /// Hands an object to Scheme, which drops it when no program can reach it.
    pub fn foreign(&mut self, object: impl Foreign) -> Value {
        let value = self.heap.allocate(Object::Foreign(Box::new(object)));
        self.hold(value)
    }

    /// Any real number, exact or not, as the nearest `f64`. It may be infinite or NaN.
    pub fn as_number(&self, value: Value) -> Option<f64> {
        value.to_f64().or_else(|| Some(self.heap.as_number(value)?.as_real()?.to_f64()))
    }

    /// A whole number, exact or not, that fits an `i64`.
    pub fn as_integer(&self, value: Value) -> Option<i64> {
        self.heap.as_number(value)?.as_real()?.to_integer()?.try_into().ok()
    }

    /// The text of a string.
    pub fn as_string(&self, value: Value) -> Option<String> {
        self.heap.text(value).ok()
    }

    /// The name of a symbol.
    pub fn as_symbol(&self, value: Value) -> Option<&str> {
        Some(self.heap.symbols.name(value.as_symbol()?))
    }

    /// The car and the cdr of a pair.
    pub fn as_pair(&self, value: Value) -> Option<(Value, Value)> {
        self.heap.as_pair(value)
    }

    /// The items of a list that is neither dotted nor circular.
    pub fn as_list(&self, value: Value) -> Option<Vec<Value>> {
        self.heap.items(value).ok()
    }

    /// The items of a vector.
    pub fn as_vector(&self, value: Value) -> Option<&[Value]> {
        self.heap.vector(value).ok()
    }

    /// A foreign object of this type.
    pub fn as_foreign<T: Foreign>(&self, value: Value) -> Option<&T> {
        match self.heap.object(value)? {
            Object::Foreign(object) => (&**object as &dyn Any).downcast_ref(),
            _ => None,
        }
    }

    /// Whether it satisfies `procedure?`.
    pub fn is_procedure(&self, value: Value) -> bool {
        self.heap.is_procedure(value)
    }

    /// The value as `write` prints it, cut short at [`Limits::output`](crate::Limits::output).
    pub fn written(&self, value: Value) -> String {
        print::abridged(&self.heap, value, Style::Write, self.ports.limit)
    }

    /// The value as `write` prints it, cut short to fit in a message.
    pub fn brief(&self, value: Value) -> String {
        self.heap.brief(value)
    }

    pub(crate) fn hold(&mut self, value: Value) -> Value {
        if value.is_on_heap() {
            self.held.push(value);
        }
        value
    }
}
