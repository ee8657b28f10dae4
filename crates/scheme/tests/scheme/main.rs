//! The interpreter, through its public interface.

mod editor;
mod embedding;
mod errors;
mod extensions;
mod limits;
mod properties;
mod report;

use std::collections::HashMap;

use trammel_scheme::{Error, Host, Interpreter};

/// A host whose files are in memory.
#[derive(Default)]
struct Files(HashMap<String, String>);

impl Files {
    fn with(name: &str, text: &str) -> Self {
        Self(HashMap::from([(name.to_owned(), text.to_owned())]))
    }
}

impl Host for Files {
    fn read_file(&mut self, name: &str) -> Result<String, String> {
        self.0.get(name).cloned().ok_or_else(|| "no such file".to_owned())
    }

    fn write_file(&mut self, name: &str, text: &str) -> Result<(), String> {
        self.0.insert(name.to_owned(), text.to_owned());
        Ok(())
    }
}

/// The last value of a program, as `write` prints it.
#[track_caller]
fn value_in(scheme: &mut Interpreter, host: &mut dyn Host, source: &str) -> String {
    let value = scheme.run(host, source).unwrap();
    scheme.written(value)
}

#[track_caller]
fn value(source: &str) -> String {
    value_in(&mut Interpreter::default(), &mut (), source)
}

#[track_caller]
fn failure(source: &str) -> Error {
    Interpreter::default().run(&mut (), source).expect_err(source)
}

/// The text that an error points at.
#[track_caller]
fn place<'a>(source: &'a str, error: &Error) -> &'a str {
    &source[error.bytes().expect("the error has a place")]
}
