//! What can go wrong while a program runs.

/// The kind of a [`Fault`]. Its number is what `ERRN` reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cause {
    Arithmetic = 1,
    Degenerate,
    NoMeet,
    Subscript,
    Data,
    Control,
    Reference,
    Limit,
    Syntax,
}

impl Cause {
    /// A fault of this kind.
    pub fn fault(self, text: impl Into<String>) -> Fault {
        Fault { cause: self, text: text.into() }
    }

    pub fn number(self) -> f64 {
        f64::from(self as u8)
    }
}

/// An error that does not yet know its place.
#[derive(Clone, Debug)]
pub struct Fault {
    pub cause: Cause,
    pub text: String,
}

/// Turns a construction that has no result into a fault.
pub trait OrDegenerate<T> {
    fn or_degenerate(self, text: &str) -> Result<T, Fault>;
}

impl<T> OrDegenerate<T> for Option<T> {
    fn or_degenerate(self, text: &str) -> Result<T, Fault> {
        self.ok_or_else(|| Cause::Degenerate.fault(text))
    }
}
