//! The commands, which act on the stored program or on files.

use std::ops::RangeInclusive;

use super::{Compiled, Compiler};
use crate::{
    code::{Command, FileCommand},
    types::Type,
    value::Value,
};

const DEFAULT_LOG: &str = "geometry.log";

/// Whether a word starts a command that works on the stored program.
pub fn is_command(word: &str) -> bool {
    ["RUN", "CONT", "LIST", "DELETE", "NEW", "RENUM", "AUTO", "LOAD", "MERGE", "SAVE", "DECK"]
        .contains(&word)
}

impl Compiler<'_> {
    /// The command that a word starts, if it starts one.
    pub(super) fn command(&mut self, word: &str) -> Compiled<Option<Command>> {
        let bare = self.cursor.at_statement_end();
        Ok(Some(match word {
            "RUN" => Command::Run(self.cursor.accept_line_number()),
            "CONT" => Command::Continue,
            "LIST" => Command::List(self.line_range()),
            "DELETE" if bare => return Err(self.cursor.expected("the lines to delete")),
            "DELETE" => Command::Delete(self.line_range()),
            "NEW" => Command::New,
            "RENUM" => {
                let [new, old, step] = self.line_numbers([10, 0, 10])?;
                Command::Renumber { new, old, step }
            }
            "AUTO" => {
                let [first, step] = self.line_numbers([10, 10])?;
                Command::Auto { first, step }
            }
            "LOAD" => self.file(FileCommand::Load)?,
            "MERGE" => self.file(FileCommand::Merge)?,
            "SAVE" => self.file(FileCommand::Save)?,
            "DECK" => self.file(FileCommand::Deck)?,
            "LOGON" if bare => {
                let name = self.code.register(Type::String, Value::String(DEFAULT_LOG.into()));
                Command::File(FileCommand::Log, name)
            }
            "LOGON" => self.file(FileCommand::Log)?,
            "LOGOFF" => Command::LogOff,
            "EXIT" => Command::Exit,
            _ => return Ok(None),
        }))
    }

    fn file(&mut self, command: FileCommand) -> Compiled<Command> {
        let start = self.cursor.span();
        let name = self.expression()?;
        if name.of != Type::String {
            return Err(self.cursor.since(start).problem("write the file's name in quotes"));
        }
        Ok(Command::File(command, name))
    }

    /// `10`, `10-50`, `10-`, `-50`, or nothing for every line.
    fn line_range(&mut self) -> RangeInclusive<u32> {
        let first = self.cursor.accept_line_number();
        let ranged = self.cursor.accept("-") || self.cursor.accept(",");
        let last = if ranged { self.cursor.accept_line_number() } else { first };
        first.unwrap_or(0)..=last.unwrap_or(u32::MAX)
    }

    /// Numbers between commas, any of which may be left at its default. The last is a step.
    fn line_numbers<const N: usize>(&mut self, mut numbers: [u32; N]) -> Compiled<[u32; N]> {
        let start = self.cursor.span();
        for number in &mut numbers {
            *number = self.cursor.accept_line_number().unwrap_or(*number);
            if !self.cursor.accept(",") {
                break;
            }
        }
        if numbers.last() == Some(&0) {
            return Err(self.cursor.since(start).problem("the step between lines cannot be 0"));
        }
        Ok(numbers)
    }
}
