//! The inner loop: instructions, and calls from one closure to another.

use super::{Activation, Machine, Site, Step};
use crate::{
    Value,
    code::{Code, Instruction, Register},
    globals::{Cell, Globals},
    heap::{Heap, Object},
    symbol::Symbol,
};

/// The calls between two chances to stop and to collect. Every loop is made of calls.
const CALLS_PER_TURN: u32 = 1024;

/// An error, which is put into words outside the loop.
pub(super) enum Fault {
    UndefinedGlobal(Cell),
    UndefinedLocal(Symbol),
}

/// Why the loop ended.
enum Exit {
    Step(Step),
    Fault(Fault),
    /// An inline operation that needs the procedure itself.
    Fallback {
        cell: u8,
        to: Register,
        a: Value,
        b: Option<Value>,
    },
}

impl Machine {
    #[inline(never)]
    pub(super) fn run(
        &mut self,
        code: &Code,
        heap: &mut Heap,
        globals: &mut Globals,
    ) -> Result<Step, Fault> {
        let (instructions, stack) = (&*code.instructions, &mut *self.stack);
        let (mut address, mut base, mut site) = (self.address, self.base, self.site);
        let mut calls_left = CALLS_PER_TURN;
        macro_rules! register {
            ($register:expr) => {
                stack[base + $register as usize]
            };
        }
        macro_rules! enter {
            ($count:expr) => {{
                calls_left -= 1;
                match heap.object(stack[base]) {
                    Some(&Object::Closure { function, .. })
                        if let function = code.function(function)
                            && (function.required, function.has_rest)
                                == ($count as usize, false)
                            && base + function.registers <= stack.len()
                            && calls_left > 0 =>
                    {
                        address = function.entry;
                    }
                    _ => break Exit::Step(Step::Invoke($count as usize)),
                }
            }};
        }
        macro_rules! inline {
            ($result:expr, $cell:ident, $to:ident, $a:expr, $b:expr) => {
                match if globals.is_intact($cell) { $result } else { None } {
                    Some(value) => register!($to) = value,
                    None => break Exit::Fallback { cell: $cell, to: $to, a: $a, b: $b },
                }
            };
        }
        let exit = loop {
            let instruction = &instructions[address];
            address += 1;
            match *instruction {
                Instruction::Constant { to, value } => register!(to) = value,
                Instruction::Move { to, from } => register!(to) = register!(from),
                Instruction::Captured { to, index } => {
                    if let Some(Object::Closure { captured, .. }) = heap.object(stack[base]) {
                        register!(to) = captured[index as usize];
                    }
                }
                Instruction::Global { to, cell } => match globals.get(cell) {
                    Value::UNBOUND => break Exit::Fault(Fault::UndefinedGlobal(cell)),
                    value => register!(to) = value,
                },
                Instruction::SetGlobal { cell, from } => globals.set(cell, register!(from)),
                // A box is a pair that programs never see.
                Instruction::Box { at } => register!(at) = heap.cons(register!(at), Value::NIL),
                Instruction::Unbox { to, from, name } => match heap.as_pair(register!(from)) {
                    Some((Value::UNBOUND, _)) | None => {
                        break Exit::Fault(Fault::UndefinedLocal(name));
                    }
                    Some((value, _)) => register!(to) = value,
                },
                Instruction::SetBox { at, from } => {
                    if let Some([content, _]) = heap.pair_mut(register!(at)) {
                        *content = register!(from);
                    }
                }
                Instruction::Closure { to, function, count } => {
                    let captured = stack[base + to as usize..][..count as usize].into();
                    let name = code.function(function).name;
                    register!(to) = heap.allocate(Object::Closure { function, name, captured });
                }
                Instruction::Jump { skip } => address += skip as usize,
                Instruction::JumpIfFalse { test, skip } => {
                    if !register!(test).is_true() {
                        // Keeps this a branch: a conditional move would defeat the prediction of
                        // the next instruction.
                        address += std::hint::black_box(skip) as usize;
                    }
                }
                Instruction::JumpIfTrue { test, skip } => {
                    if register!(test).is_true() {
                        address += skip as usize;
                    }
                }
                Instruction::Call { at, count, by_user } => {
                    site = if by_user { address as Site } else { site };
                    self.activations.push(Activation {
                        address: address as u32,
                        base: base as u32,
                        site,
                    });
                    base += at as usize;
                    enter!(count);
                }
                Instruction::TailCall { at, count, by_user } => {
                    site = if by_user { address as Site } else { site };
                    for offset in 0..count + 1 {
                        register!(offset) = register!(at + offset);
                    }
                    enter!(count);
                }
                Instruction::Return { from } => {
                    let value = register!(from);
                    let Some(caller) = self.activations.pop() else {
                        break Exit::Step(Step::Return(value));
                    };
                    stack[base] = value;
                    (address, base, site) =
                        (caller.address as usize, caller.base as usize, caller.site);
                }
                Instruction::Unary { operation, cell, to, a } => {
                    let a = register!(a);
                    inline!(operation.apply(a, heap), cell, to, a, None);
                }
                Instruction::Binary { operation, cell, to, a, b } => {
                    let (a, b) = (register!(a), register!(b));
                    inline!(operation.apply(a, b, heap), cell, to, a, Some(b));
                }
                Instruction::BinaryWithInteger { operation, cell, to, a, b } => {
                    let (a, b) = (register!(a), Value::small(b));
                    inline!(operation.apply(a, b, heap), cell, to, a, Some(b));
                }
            }
        };
        (self.address, self.base, self.site) = (address, base, site);
        match exit {
            Exit::Step(step) => Ok(step),
            Exit::Fault(fault) => Err(fault),
            Exit::Fallback { cell, to, a, b } => {
                self.begin_call(code, to);
                let procedure = globals.get(Cell(cell.into()));
                Ok(match b {
                    Some(b) => self.redirect(procedure, &[a, b]),
                    None => self.redirect(procedure, &[a]),
                })
            }
        }
    }

    /// Does what `Call` or `TailCall` would have, for the inline operation just passed.
    fn begin_call(&mut self, code: &Code, to: Register) {
        if code.span(self.address - 1).is_users() {
            self.site = self.address as Site;
        }
        if !matches!(code.instructions[self.address], Instruction::Return { from } if from == to) {
            let (address, base) = (self.address as u32, self.base as u32);
            self.activations.push(Activation { address, base, site: self.site });
            self.base += to as usize;
        }
    }
}
