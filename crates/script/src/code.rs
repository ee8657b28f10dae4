//! The compiled form of a program: instructions over numbered registers.

use std::{collections::HashMap, ops::RangeInclusive, rc::Rc};

use trammel_geometry::{Diagnostic, Place, Severity};

use crate::{
    algebra::Rule,
    compile::Symbols,
    syntax::{
        data::Datum,
        source::{Problem, SourceLine, Span},
    },
    types::Type,
    value::Value,
};

/// The number registers of the system constants.
pub const FLAG: usize = 0;
pub const ERRN: usize = 1;
pub const TORR: usize = 2;
/// What TORR starts as: well above rounding, and well below what anyone measures.
const DEFAULT_TOLERANCE: f64 = 1e-10;

/// A register and the type that it holds. Numbers have one bank and all other values another.
#[derive(Clone, Copy, Debug)]
pub struct Operand {
    pub register: usize,
    pub of: Type,
}

/// An index into [`Code::labels`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

/// An instruction. All but [`Op::Act`] touch only number registers, and run in the inner loop.
pub enum Op {
    Unary {
        function: fn(f64) -> f64,
        to: usize,
        from: usize,
    },
    Binary {
        function: fn(f64, f64) -> f64,
        to: usize,
        left: usize,
        right: usize,
    },
    /// An assignment to a number variable.
    Store {
        to: usize,
        from: usize,
    },
    Jump(Label),
    JumpUnless {
        condition: usize,
        to: Label,
    },
    Next(Loop),
    /// The index of one of [`Code::actions`].
    Act(usize),
}

/// The registers of a FOR loop, and where its body starts.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    pub counter: usize,
    pub limit: usize,
    pub step: usize,
    pub body: Label,
}

/// A variable, or an element of an array.
#[derive(Clone, Debug)]
pub struct Target {
    /// An index into [`Symbols::variables`].
    pub variable: usize,
    pub subscripts: Vec<usize>,
}

/// An instruction that does more than arithmetic.
pub enum Action {
    Call {
        rule: &'static Rule,
        arguments: Vec<Operand>,
        to: Operand,
    },
    /// Makes a value from the components of several others.
    Compose {
        parts: Vec<Operand>,
        to: Operand,
    },
    Component {
        from: Operand,
        index: usize,
        to: Operand,
    },
    WithComponent {
        from: Operand,
        index: usize,
        number: usize,
        to: Operand,
    },
    Refer {
        name: Operand,
        to: Operand,
    },
    Random {
        to: Operand,
    },
    Randomize(usize),
    Load {
        from: Target,
        to: Operand,
    },
    /// `amends` says that the value is the old one with a property changed.
    Assign {
        to: Target,
        from: Operand,
        amends: bool,
    },
    SetTolerance(usize),
    Dim(Target),
    Erase(usize),
    Read(Operand),
    Restore(Option<Label>),
    Ask {
        prompt: Rc<str>,
        types: Vec<Type>,
    },
    TakeAnswer(Operand),
    Flow(Flow),
    Console(Console),
    Graphic(Graphic),
    Command(Command),
}

pub enum Flow {
    For {
        of: Loop,
        whole: bool,
        exit: Label,
    },
    Gosub(Label),
    Return,
    On {
        selector: usize,
        lines: Vec<Label>,
        returns: bool,
    },
    Trap(Option<Label>),
    Retry,
    ResumeNext,
    ResumeAt(Label),
    Stop,
    End,
    /// The end of a line in direct mode.
    Prompt,
}

pub enum Console {
    Print(Operand),
    NextZone,
    Tab(usize),
    NewLine,
    Width(usize),
    Trace(bool),
    Echo(bool),
}

pub enum Graphic {
    Draw(bool),
    /// The figures of some variables, or with none named, all.
    Erase(Vec<usize>),
    Window(Option<Operand>),
    Camera(Option<Operand>),
    Pen(usize),
}

/// What the session does, since it reaches the stored program or a file.
#[derive(Clone, Debug)]
pub enum Command {
    Run(Option<u32>),
    Continue,
    List(RangeInclusive<u32>),
    Delete(RangeInclusive<u32>),
    New,
    Renumber { new: u32, old: u32, step: u32 },
    Auto { first: u32, step: u32 },
    File(FileCommand, Operand),
    LogOff,
    Exit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileCommand {
    Load,
    Merge,
    Save,
    Deck,
    Log,
}

/// What a jump can name.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Destination {
    Number(u32),
    Name(String),
}

/// Where a label points, in the instructions and in the DATA.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    pub op: usize,
    pub datum: usize,
}

/// The instructions of a statement, before the first of which the debugger can pause.
#[derive(Clone, Copy, Debug)]
pub struct Statement {
    pub op: usize,
    /// The instruction after its last.
    pub end: usize,
    pub span: Span,
    pub starts_line: bool,
    pub direct: bool,
}

/// Everything compiled since the last RUN. It only grows, so that lines typed in direct mode share
/// the variables of the program, and a paused program stays valid.
pub struct Code {
    pub ops: Vec<Op>,
    /// What each instruction was compiled from.
    pub spans: Vec<Span>,
    /// Kept apart from the instructions, which are then small and quick to run through.
    pub actions: Vec<Action>,
    pub statements: Vec<Statement>,
    pub labels: Vec<Position>,
    pub destinations: HashMap<Destination, Label>,
    pub lines: Vec<SourceLine>,
    pub data: Vec<Datum>,
    pub symbols: Symbols,
    /// What the number registers start as.
    pub numbers: Vec<f64>,
    /// What the other registers start as.
    pub values: Vec<Value>,
    /// Whether the program looks at FLAG or ERRN, and so expects meets to fail.
    pub reads_flag: bool,
    pub source_bytes: usize,
}

/// What is needed to take back a compilation.
pub struct Checkpoint {
    lengths: [usize; 8],
    symbols: Symbols,
    destinations: HashMap<Destination, Label>,
}

impl Default for Code {
    fn default() -> Self {
        Self {
            ops: Vec::new(),
            spans: Vec::new(),
            actions: Vec::new(),
            statements: Vec::new(),
            labels: Vec::new(),
            destinations: HashMap::new(),
            lines: Vec::new(),
            data: Vec::new(),
            symbols: Symbols::default(),
            numbers: vec![0.0, 0.0, DEFAULT_TOLERANCE],
            values: Vec::new(),
            reads_flag: false,
            source_bytes: 0,
        }
    }
}

impl Code {
    pub fn checkpoint(&self) -> Checkpoint {
        let Self { ops, actions, statements, labels, lines, data, numbers, values, .. } = self;
        Checkpoint {
            lengths: [
                ops.len(),
                actions.len(),
                statements.len(),
                labels.len(),
                lines.len(),
                data.len(),
                numbers.len(),
                values.len(),
            ],
            symbols: self.symbols.clone(),
            destinations: self.destinations.clone(),
        }
    }

    pub fn roll_back(&mut self, Checkpoint { lengths, symbols, destinations }: Checkpoint) {
        let [ops, actions, statements, labels, lines, data, numbers, values] = lengths;
        self.ops.truncate(ops);
        self.spans.truncate(ops);
        self.actions.truncate(actions);
        self.statements.truncate(statements);
        self.labels.truncate(labels);
        self.lines.truncate(lines);
        self.data.truncate(data);
        self.numbers.truncate(numbers);
        self.values.truncate(values);
        (self.symbols, self.destinations) = (symbols, destinations);
    }

    /// A new register that starts with a value.
    pub fn register(&mut self, of: Type, initial: Value) -> Operand {
        let count = if let Value::Real(number) = initial {
            self.numbers.push(number);
            self.numbers.len()
        } else {
            self.values.push(initial);
            self.values.len()
        };
        Operand { register: count - 1, of }
    }

    pub fn address(&self, label: Label) -> usize {
        self.labels[label.0].op
    }

    /// The index of the statement that an instruction belongs to.
    pub fn statement_index(&self, op: usize) -> Option<usize> {
        self.statements.partition_point(|statement| statement.op <= op).checked_sub(1)
    }

    pub fn statement(&self, op: usize) -> Option<&Statement> {
        self.statements.get(self.statement_index(op)?)
    }

    pub fn text(&self, span: Span) -> &str {
        self.lines[span.line].text.get(span.bytes()).unwrap_or_default()
    }

    pub fn place(&self, span: Span) -> Option<Place> {
        self.lines[span.line].place(span)
    }

    /// A problem for the user. Where its line is not in the sheet, the text says where it is.
    pub fn diagnostic(&self, severity: Severity, Problem { span, text }: Problem) -> Diagnostic {
        let place = self.place(span);
        let text = match (&place, self.lines[span.line].number()) {
            (Some(_), _) => text,
            (None, Some(number)) => format!("{text} (line {number}, column {})", span.column),
            (None, None) => format!("{text} (column {})", span.column),
        };
        Diagnostic { place, ..Diagnostic::new(severity, text) }
    }
}
