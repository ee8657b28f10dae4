//! Line numbers, labels, and the statements that name them.

use super::{Compiled, Compiler, Mode, cursor::Cursor};
use crate::{
    code::{Action, Destination, Flow, Label, Op},
    syntax::{is_keyword, source::Span},
    types::Type,
};

fn describe(destination: &Destination) -> String {
    match destination {
        Destination::Number(number) => format!("line {number}"),
        Destination::Name(name) => format!("label `{name}`"),
    }
}

/// Takes the number or the label that a line starts with.
fn heading(cursor: &mut Cursor) -> Option<Destination> {
    if let Some(number) = cursor.accept_line_number() {
        return Some(Destination::Number(number));
    }
    let name =
        cursor.peek().word().filter(|word| cursor.peek_second().is(":") && !is_keyword(word));
    let name = name?.to_owned();
    cursor.take();
    Some(Destination::Name(name))
}

impl Compiler<'_> {
    fn label_of(&mut self, destination: &Destination) -> Label {
        if let Some(&label) = self.code.destinations.get(destination) {
            return label;
        }
        let label = self.label();
        if self.mode == Mode::Stored {
            self.code.destinations.insert(destination.clone(), label);
        }
        label
    }

    /// Takes the number and the label that a stored line starts with, and points them at it.
    pub(super) fn line_destination(&mut self) -> Compiled {
        let mut start = self.cursor.span();
        while self.mode == Mode::Stored
            && let Some(destination) = heading(&mut self.cursor)
        {
            let label = self.label_of(&destination);
            self.place(label);
            if !self.reached.insert(destination.clone()) {
                return Err(start.problem(format!("there is already a {}", describe(&destination))));
            }
            start = self.cursor.span();
            if self.cursor.peek().word().is_none() {
                break;
            }
        }
        Ok(())
    }

    /// A line number or a label to jump to.
    pub(super) fn destination(&mut self) -> Compiled<Label> {
        let span = self.cursor.span();
        let destination = match self.cursor.accept_line_number() {
            Some(number) => Destination::Number(number),
            None => Destination::Name(self.cursor.word("a line number or a label")?.0),
        };
        let label = self.label_of(&destination);
        self.jumps.push((destination, span));
        Ok(label)
    }

    pub(super) fn check_jumps(&mut self) {
        for (destination, span) in &self.jumps {
            let exists = match self.mode {
                Mode::Stored => self.reached.contains(destination),
                Mode::Direct => self.code.destinations.contains_key(destination),
            };
            if !exists {
                self.errors.push(span.problem(format!("there is no {}", describe(destination))));
            }
        }
    }

    pub(super) fn goto(&mut self, start: Span) -> Compiled {
        let label = self.destination()?;
        self.emit(Op::Jump(label), self.cursor.since(start));
        self.define_ahead();
        Ok(())
    }

    pub(super) fn gosub(&mut self, start: Span) -> Compiled {
        let label = self.destination()?;
        self.act(Action::Flow(Flow::Gosub(label)), self.cursor.since(start));
        self.define_ahead();
        Ok(())
    }

    /// A program may open by jumping to its DEF statements. Types go by the order of the text, so
    /// those are read here, before the lines that come between.
    fn define_ahead(&mut self) {
        let [(destination, _)] = &self.jumps[..] else { return };
        if self.mode == Mode::Direct || !self.code.symbols.variables.is_empty() {
            return;
        }
        let destination = Some(destination.clone());
        let mut arrived = false;
        for index in self.remaining.clone() {
            let mut ahead = Cursor::new(&self.code.lines[index], index, &self.context.job);
            arrived |= heading(&mut ahead) == destination;
            if self.context.job.is_cancelled() || (arrived && !self.definitions(ahead)) {
                break;
            }
        }
    }

    /// Reads the DEF statements that a line starts with. Tells whether it has nothing else.
    fn definitions(&mut self, line: Cursor) -> bool {
        let resumed = std::mem::replace(&mut self.cursor, line);
        self.cursor.accept(":");
        while let Some(of) = self.cursor.peek().word().and_then(Type::defined_by) {
            self.cursor.take();
            // An error is reported when the line has its turn.
            if self.define(of).is_err() || !self.cursor.accept(":") {
                break;
            }
        }
        std::mem::replace(&mut self.cursor, resumed).at_line_end()
    }

    pub(super) fn on(&mut self, start: Span) -> Compiled {
        let flow = if self.cursor.peek_second().is("GOTO") && self.cursor.accept("ERROR") {
            self.cursor.take();
            Flow::Trap(if self.accept_zero() { None } else { Some(self.destination()?) })
        } else {
            let selector = self.number("what ON chooses by")?;
            let returns = self.cursor.accept("GOSUB");
            if !returns && !self.cursor.accept("GOTO") {
                return Err(self.cursor.expected("GOTO or GOSUB"));
            }
            Flow::On { selector, lines: self.list(Self::destination)?, returns }
        };
        self.act(Action::Flow(flow), self.cursor.since(start));
        Ok(())
    }

    pub(super) fn resume(&mut self) -> Compiled<Flow> {
        Ok(if self.cursor.at_statement_end() || self.accept_zero() {
            Flow::Retry
        } else if self.cursor.accept("NEXT") {
            Flow::ResumeNext
        } else {
            Flow::ResumeAt(self.destination()?)
        })
    }

    fn accept_zero(&mut self) -> bool {
        self.cursor.peek().line_number() == Some(0) && self.cursor.accept_line_number().is_some()
    }
}
