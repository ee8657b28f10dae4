//! The console and the debugger: the paper's direct, stored-program and batch modes.

mod commands;
mod drive;
mod input;
mod listing;

use std::collections::VecDeque;

use trammel_geometry::{Context, Diagnostic};

use self::listing::{Listing, check_size, is_deck};
use crate::{
    Evaluation,
    code::Code,
    machine::{Machine, Question, Terminal, Watch},
    syntax::source::SourceLine,
};

/// What a [`Session`] is waiting for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum State {
    /// A statement, a command or a numbered line.
    #[default]
    Ready,
    /// The same, while a program is paused and can be [resumed](Session::resume).
    Paused,
    /// The answer to an `INPUT`.
    Input,
    /// Nothing: `EXIT` was given.
    Exited,
}

/// How far a program runs before it pauses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// As far as the next statement.
    Step,
    /// As far as a breakpoint, a `STOP` or the end.
    Continue,
}

/// What one call on a [`Session`] brought.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reply {
    /// What was printed during the call. Prompts and typed lines are not in it.
    pub output: String,
    /// The messages of the call. Their places are in [`Session::source`].
    pub diagnostics: Vec<Diagnostic>,
    /// What the session waits for now.
    pub state: State,
    /// Whether the call changed [`Session::source`].
    pub edited: bool,
}

/// A stored program and its variables, driven line by line.
///
/// Each call runs until the program ends, pauses or asks. Cancelling the context's job pauses it,
/// so that it can be inspected and resumed.
///
/// ```
/// use trammel_geometry::Context;
/// use trammel_script::{Session, State};
///
/// let context = Context::new(&());
/// let mut session = Session::new();
/// session.enter("10 INPUT N : PRINT N * N", &context);
/// assert_eq!(session.enter("RUN", &context).state, State::Input);
/// assert_eq!(session.enter("12", &context).output.trim(), "144");
/// ```
#[derive(Default)]
pub struct Session {
    listing: Listing,
    /// The sheet's text, while it is not the same thing as the listing: it is a deck, or it is
    /// being run in batch.
    sheet: Option<String>,
    code: Code,
    /// Whether the code has the listing as it now is.
    compiled: bool,
    machine: Machine,
    terminal: Terminal,
    watch: Watch,
    paused: Option<Pause>,
    question: Option<Question>,
    /// The answers that INPUT takes in batch, where there is no console.
    supplied: Option<VecDeque<String>>,
    /// Lines that are still to be taken as if typed, each with the number of decks around it.
    deck: VecDeque<(SourceLine, usize)>,
    deck_depth: usize,
    /// Direct lines that wait for the end of their block.
    unfinished: Vec<SourceLine>,
    /// The next number and the step, under AUTO.
    auto: Option<(u32, u32)>,
    exited: bool,
    edited: bool,
    diagnostics: Vec<Diagnostic>,
}

/// A program that can go on.
#[derive(Clone, Copy)]
struct Pause {
    next: usize,
    /// After STOP a deck goes on to its next line, which may be CONT. It waits for the debugger.
    holds_deck: bool,
}

impl Session {
    /// A session with no program.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs a whole source, with no console.
    pub(crate) fn batch(source: &str, answers: VecDeque<String>, context: &Context) -> Evaluation {
        let mut session = Self { supplied: Some(answers), ..Self::default() };
        session.load(source);
        session.sheet = Some(source.to_owned());
        session.begin(context);
        session.save_log(context);
        Evaluation { paused_at: None, ..session.snapshot() }
    }

    /// Replaces the stored program. The variables stay, but a paused program cannot go on.
    pub fn load(&mut self, source: &str) {
        // What is too large is only kept, to be refused when it is started.
        let whole = check_size(source).is_err() || is_deck(source);
        self.listing = if whole { Listing::default() } else { Listing::of_sheet(source) };
        self.sheet = whole.then(|| source.to_owned());
        self.compiled = false;
        self.stop();
    }

    /// The text of the stored program, with the edits that were made at the console.
    pub fn source(&self) -> String {
        self.sheet.clone().unwrap_or_else(|| self.listing.text())
    }

    /// Sets the lines of [`Self::source`], from 1, before which the program pauses. A breakpoint
    /// on a line with nothing to run holds for the next line that has.
    pub fn set_breakpoints(&mut self, lines: impl IntoIterator<Item = usize>) {
        self.watch.breakpoints = lines.into_iter().collect();
    }

    /// What the session is waiting for.
    pub fn state(&self) -> State {
        match self {
            Self { exited: true, .. } => State::Exited,
            Self { question: Some(_), .. } => State::Input,
            Self { paused: Some(_), .. } => State::Paused,
            _ => State::Ready,
        }
    }

    /// Whether it holds the first lines of a block that has not been closed.
    pub fn is_midway(&self) -> bool {
        !self.unfinished.is_empty()
    }

    /// What the console shows before the next line is typed.
    pub fn prompt(&self) -> String {
        match (&self.question, self.auto) {
            (Some(question), _) => question.prompt.to_string(),
            (None, Some((number, _))) => format!("{number} "),
            (None, None) if self.is_midway() => ". ".to_owned(),
            (None, None) => "> ".to_owned(),
        }
    }

    /// Takes a typed line: the answer to `INPUT`, a numbered line to store, or statements and
    /// commands to run at once. Several lines are taken one after another.
    pub fn enter(&mut self, text: &str, context: &Context) -> Reply {
        self.open_call();
        self.watch.every_statement &= self.question.is_some();
        for line in text.strip_suffix('\n').unwrap_or(text).split('\n') {
            let line = line.trim_end_matches('\r');
            self.terminal.typed(&self.prompt(), line);
            self.deck_depth = 0;
            self.take_line(SourceLine::typed(line), context);
            self.take_deck(context);
        }
        self.reply(context)
    }

    /// Clears the variables and the output, and runs the stored program from the top.
    /// With [`Pace::Step`] it pauses before the first statement.
    pub fn start(&mut self, pace: Pace, context: &Context) -> Reply {
        self.open_call();
        self.terminal = Terminal::default();
        self.watch.every_statement = pace == Pace::Step;
        self.begin(context);
        self.reply(context)
    }

    /// Goes on with a paused program. With none paused it does nothing.
    pub fn resume(&mut self, pace: Pace, context: &Context) -> Reply {
        self.open_call();
        if self.question.is_none() && self.unpause() {
            self.watch.every_statement = pace == Pace::Step;
            self.drive(context);
            self.take_deck(context);
        }
        self.reply(context)
    }

    /// Abandons a paused program, a question or an unfinished block. The variables stay.
    pub fn stop(&mut self) {
        (self.paused, self.question, self.auto) = (None, None, None);
        self.deck.clear();
        self.unfinished.clear();
    }

    /// The variables, the picture and the output as they are now, with the last call's messages.
    pub fn snapshot(&self) -> Evaluation {
        let mut evaluation = self.machine.snapshot(&self.code);
        evaluation.diagnostics.splice(0..0, self.diagnostics.iter().cloned());
        evaluation.output = self.terminal.text().to_owned();
        let waiting = self
            .question
            .as_ref()
            .map(|_| self.machine.next)
            .or(self.paused.map(|pause| pause.next));
        let statement = waiting.and_then(|op| self.code.statement(op));
        evaluation.paused_at = statement.and_then(|statement| self.code.place(statement.span));
        evaluation
    }

    fn open_call(&mut self) {
        (self.exited, self.edited) = (false, false);
        self.diagnostics.clear();
        self.terminal.make_room();
    }

    fn reply(&mut self, context: &Context) -> Reply {
        self.save_log(context);
        let (output, diagnostics) = (self.terminal.take_new(), self.diagnostics.clone());
        Reply { output, diagnostics, state: self.state(), edited: self.edited }
    }
}
