//! `trammel repl`.

use std::io::{self, IsTerminal, Write};

use rustyline::{Config, DefaultEditor, error::ReadlineError};
use trammel_geometry::{Access, Context, Diagnostic, Folder, decode};

use super::{Exit, Interruptible, complain};
use crate::interpreter::{Interpreter, Scheme};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Language {
    /// GEOMETRY, in direct and stored-program mode
    Script,
    /// Scheme, with the picture language
    Scheme,
}

pub(super) fn run(language: Language) -> Exit {
    let talked = match language {
        Language::Script => talk(trammel_script::Session::new()),
        Language::Scheme => {
            let mut scheme = Scheme::default();
            scheme.console.connect(|printed| {
                print!("{}", std::mem::take(printed));
                next_line().ok()?.map(|line| line + "\n")
            });
            talk(scheme)
        }
    };
    talked.unwrap_or_else(|error| complain(error, Exit::Failed))
}

fn next_line() -> io::Result<Option<String>> {
    io::stdout().flush()?;
    let mut bytes = Vec::new();
    io::BufRead::read_until(&mut io::stdin().lock(), b'\n', &mut bytes)?;
    let line = decode(&bytes).map_err(io::Error::other)?;
    Ok((!bytes.is_empty()).then(|| line.trim_end_matches('\n').to_owned()))
}

fn edited_line(editor: &mut DefaultEditor, prompt: &str) -> io::Result<Option<String>> {
    io::stdout().flush()?;
    match editor.readline(prompt) {
        Ok(line) => Ok(Some(line)),
        Err(ReadlineError::Eof | ReadlineError::Interrupted) => Ok(None),
        Err(error) => Err(io::Error::other(error)),
    }
}

/// At a terminal an error is part of the conversation. From a pipe it also fails the run.
fn talk(mut interpreter: impl Interpreter) -> io::Result<Exit> {
    let is_terminal = io::stdin().is_terminal();
    let config = Config::builder().auto_add_history(true).check_cursor_position(true).build();
    let mut editor = is_terminal
        .then(|| DefaultEditor::with_config(config))
        .transpose()
        .map_err(io::Error::other)?;
    // The editor sets a handler of its own for Ctrl-C, so this one must come after it.
    let interruptible = Interruptible::new();
    let mut failed = false;
    while !interpreter.has_exited() {
        let line = match &mut editor {
            Some(editor) => edited_line(editor, &interpreter.prompt())?,
            None => next_line()?,
        };
        let Some(line) = line else { break };
        let answer = interruptible.during(|job| {
            interpreter.enter(
                &line,
                &Context::new(&())
                    .with_job(job.clone())
                    .with_folder(Folder::new(".", Access::Write)),
            )
        });
        write!(io::stdout(), "{}", answer.output)?;
        for diagnostic in &answer.diagnostics {
            eprintln!("{diagnostic}");
        }
        failed |= answer.diagnostics.iter().any(Diagnostic::is_error);
    }
    if interpreter.is_midway() {
        return Ok(complain("the input ended inside an expression or a block", Exit::Failed));
    }
    Ok(if failed && !is_terminal { Exit::Failed } else { Exit::Success })
}
