//! Bytecode for a register machine.
//!
//! A procedure's registers are a window on the stack: register 0 is the procedure itself, and
//! its arguments follow. An instruction's `to` is always the highest register in use, so a call
//! opens the next window right there, and the callee leaves its result in its own register 0.

use std::collections::HashMap;

use crate::{Value, globals::Cell, source::Span, symbol::Symbol};

pub(crate) type Register = u32;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Instruction {
    Constant {
        to: Register,
        value: Value,
    },
    Move {
        to: Register,
        from: Register,
    },
    /// One of the values that the running closure captured.
    Captured {
        to: Register,
        index: u32,
    },
    Global {
        to: Register,
        cell: Cell,
    },
    SetGlobal {
        cell: Cell,
        from: Register,
    },
    /// Replaces a value by a box that holds it.
    Box {
        at: Register,
    },
    Unbox {
        to: Register,
        from: Register,
        name: Symbol,
    },
    SetBox {
        at: Register,
        from: Register,
    },
    /// Captures the `count` registers from `to` on.
    Closure {
        to: Register,
        function: FunctionId,
        count: u32,
    },
    Jump {
        skip: u32,
    },
    JumpIfFalse {
        test: Register,
        skip: u32,
    },
    JumpIfTrue {
        test: Register,
        skip: u32,
    },
    /// Calls the procedure in `at` with the `count` registers after it.
    Call {
        at: Register,
        count: u32,
        by_user: bool,
    },
    TailCall {
        at: Register,
        count: u32,
        by_user: bool,
    },
    Return {
        from: Register,
    },
    /// A call of the global variable in `cell`. While that holds its built-in value, the usual
    /// cases are done in place; otherwise it is called like any other.
    Unary {
        operation: Unary,
        cell: u8,
        to: Register,
        a: Register,
    },
    Binary {
        operation: Binary,
        cell: u8,
        to: Register,
        a: Register,
        b: Register,
    },
    BinaryWithInteger {
        operation: Binary,
        cell: u8,
        to: Register,
        a: Register,
        b: i32,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Unary {
    Car,
    Cdr,
    IsNull,
    IsPair,
    Not,
    IsZero,
    Increment,
    Decrement,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Quotient,
    Remainder,
    Equal,
    Less,
    Greater,
    AtMost,
    AtLeast,
    Same,
    Cons,
    VectorRef,
}

/// A built-in procedure that has an instruction of its own.
#[derive(Clone, Copy)]
pub(crate) enum Inline {
    Unary(Unary),
    Binary(Binary),
}

impl Inline {
    pub const ALL: [(&str, Self); 22] = [
        ("car", Self::Unary(Unary::Car)),
        ("cdr", Self::Unary(Unary::Cdr)),
        ("null?", Self::Unary(Unary::IsNull)),
        ("pair?", Self::Unary(Unary::IsPair)),
        ("not", Self::Unary(Unary::Not)),
        ("zero?", Self::Unary(Unary::IsZero)),
        ("1+", Self::Unary(Unary::Increment)),
        ("1-", Self::Unary(Unary::Decrement)),
        ("+", Self::Binary(Binary::Add)),
        ("-", Self::Binary(Binary::Subtract)),
        ("*", Self::Binary(Binary::Multiply)),
        ("/", Self::Binary(Binary::Divide)),
        ("quotient", Self::Binary(Binary::Quotient)),
        ("remainder", Self::Binary(Binary::Remainder)),
        ("=", Self::Binary(Binary::Equal)),
        ("<", Self::Binary(Binary::Less)),
        (">", Self::Binary(Binary::Greater)),
        ("<=", Self::Binary(Binary::AtMost)),
        (">=", Self::Binary(Binary::AtLeast)),
        ("eq?", Self::Binary(Binary::Same)),
        ("cons", Self::Binary(Binary::Cons)),
        ("vector-ref", Self::Binary(Binary::VectorRef)),
    ];
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct FunctionId(u32);

/// What all the closures of one `lambda` share.
pub(crate) struct Function {
    pub name: Option<Symbol>,
    pub is_top_level: bool,
    pub entry: usize,
    pub required: usize,
    pub has_rest: bool,
    pub registers: usize,
}

/// All that has been compiled. It only grows, so a place in it is one number.
#[derive(Default)]
pub(crate) struct Code {
    pub instructions: Vec<Instruction>,
    /// The source of each instruction.
    spans: Vec<Span>,
    /// In the order of their entries.
    functions: Vec<Function>,
    /// Local names to suggest where a global one proves undefined, by the bytes of its use.
    similar_names: HashMap<Span, Symbol>,
    constants: Vec<Value>,
    most_registers: usize,
}

impl Code {
    pub fn add(&mut self, function: Function, body: Vec<(Instruction, Span)>) -> FunctionId {
        self.most_registers = self.most_registers.max(function.registers);
        self.functions.push(Function { entry: self.instructions.len(), ..function });
        for (instruction, span) in body {
            self.instructions.push(instruction);
            self.spans.push(span);
        }
        FunctionId(self.functions.len() as u32 - 1)
    }

    pub fn keep(&mut self, value: Value) {
        self.constants.extend(value.is_on_heap().then_some(value));
    }

    pub fn suggest(&mut self, span: Span, name: Symbol) {
        self.similar_names.insert(span, name);
    }

    pub fn suggestion(&self, address: usize) -> Option<Symbol> {
        self.similar_names.get(&self.span(address)).copied()
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    pub fn function_at(&self, address: usize) -> &Function {
        &self.functions[self.functions.partition_point(|function| function.entry <= address) - 1]
    }

    pub fn span(&self, address: usize) -> Span {
        self.spans[address]
    }

    pub fn constants(&self) -> &[Value] {
        &self.constants
    }

    pub fn most_registers(&self) -> usize {
        self.most_registers
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.instructions)
            + size_of_val(&*self.spans)
            + size_of_val(&*self.functions)
            + size_of_val(&*self.constants)
    }
}
