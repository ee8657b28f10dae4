//! The statements that give variables their values: LET, READ, INPUT, DIM and ERASE.

use super::{
    Compiled, Compiler, Storage,
    expression::{component, system_register},
};
use crate::{
    algebra::{AMEND, RULES},
    code::{Action, Op, Operand, TORR, Target},
    syntax::{data, lexer::Kind, source::Span},
    types::Type,
};

/// What stands on the left of an assignment.
struct Assignee {
    /// The type of value that it takes.
    of: Type,
    slot: Slot,
    span: Span,
}

enum Slot {
    System(usize),
    Whole(Target),
    Component(Target, usize),
}

impl Compiler<'_> {
    pub(super) fn assignment(&mut self) -> Compiled {
        let assignee = self.assignee()?;
        self.cursor.expect("=")?;
        self.wanted = assignee.of;
        let start = self.cursor.span();
        let parts = self.list(Self::expression)?;
        let span = self.cursor.since(start);
        let value =
            if let [value] = parts[..] { value } else { self.compose(assignee.of, parts, span)? };
        let span = self.cursor.since(assignee.span);
        self.assign(Assignee { span, ..assignee }, value)
    }

    fn assignee(&mut self) -> Compiled<Assignee> {
        let (name, start) = self.name()?;
        if let Some(Operand { register, of }) = system_register(&name) {
            return Ok(Assignee { of, slot: Slot::System(register), span: start });
        }
        let target = self.target(&name, start)?;
        self.note_written(target.variable);
        let mut of = self.type_of(&target);
        let slot = if self.cursor.accept(".") {
            let (name, span) = self.cursor.word("the name of a component")?;
            Slot::Component(target, component(std::mem::replace(&mut of, Type::Real), &name, span)?)
        } else {
            Slot::Whole(target)
        };
        Ok(Assignee { of, slot, span: self.cursor.since(start) })
    }

    fn type_of(&self, target: &Target) -> Type {
        self.code.symbols.variables[target.variable].of
    }

    /// The paper's assignment: where the types differ, the left takes on a property of the right.
    fn assign(&mut self, Assignee { of, slot, span }: Assignee, value: Operand) -> Compiled {
        let converted = self.converted(value, of, span);
        match (slot, converted) {
            (Slot::System(TORR), Some(value)) => {
                self.act(Action::SetTolerance(value.register), span);
            }
            (Slot::System(to), Some(value)) => {
                self.emit(Op::Store { to, from: value.register }, span);
            }
            (Slot::Whole(target), Some(value)) => self.store(target, value, false, span),
            (Slot::Component(target, index), Some(number)) => {
                let from = self.load(&target, span);
                let to = self.temporary(from.of);
                self.act(Action::WithComponent { from, index, number: number.register, to }, span);
                self.store(target, to, true, span);
            }
            (Slot::Whole(target), None)
                if let Some(rule) = RULES.find(AMEND, &[of, value.of])
                    && rule.result == of =>
            {
                let old = self.load(&target, span);
                let new = self.apply(rule, &[old, value], span);
                self.store(target, new, true, span);
            }
            (_, None) => {
                let (right, left) = (value.of.noun(), of.noun());
                return Err(span.problem(format!("cannot assign {right} to {left}")));
            }
        }
        Ok(())
    }

    fn store(&mut self, to: Target, from: Operand, amends: bool, span: Span) {
        let declared = &self.code.symbols.variables[to.variable];
        let (storage, is_pi) = (declared.storage, declared.name == "PI");
        self.code.symbols.pi_is_variable |= is_pi && storage != Storage::Array;
        match storage {
            Storage::Register(to) if from.of.is_number() => {
                self.emit(Op::Store { to, from: from.register }, span);
            }
            _ => self.act(Action::Assign { to, from, amends }, span),
        }
    }

    pub(super) fn read(&mut self) -> Compiled {
        self.list(|compiler| {
            let assignee = compiler.assignee()?;
            // Not a temporary, because the register remembers which DATA it holds.
            let value = compiler.fresh(assignee.of);
            compiler.act(Action::Read(value), assignee.span);
            compiler.assign(assignee, value)
        })?;
        Ok(())
    }

    pub(super) fn data(&mut self) -> Compiled {
        let (line, cursor) = (self.cursor.text().clone(), &mut self.cursor);
        let tokens = std::iter::from_fn(|| {
            (!cursor.at_line_end() && !cursor.peek().is(":")).then(|| cursor.take())
        });
        self.code.data.extend(data::parse(tokens, &line)?);
        Ok(())
    }

    pub(super) fn input(&mut self, start: Span) -> Compiled {
        let mut prompt = "? ".to_owned();
        if let Kind::Text(text) = self.cursor.peek().kind.clone() {
            self.cursor.take();
            prompt = if self.cursor.accept(",") {
                text
            } else {
                self.cursor.expect(";")?;
                text + &prompt
            };
        }
        // The question comes first, but what it asks for is known only after the list.
        let (question, action) = (self.code.ops.len(), self.code.actions.len());
        self.act(Action::Ask { prompt: "".into(), types: Vec::new() }, start);
        let types = self.list(|compiler| {
            let assignee = compiler.assignee()?;
            let value = compiler.temporary(assignee.of);
            compiler.act(Action::TakeAnswer(value), assignee.span);
            compiler.assign(assignee, value)?;
            Ok(value.of)
        })?;
        self.code.actions[action] = Action::Ask { prompt: prompt.into(), types };
        self.code.spans[question] = self.cursor.since(start);
        Ok(())
    }

    pub(super) fn dim(&mut self) -> Compiled {
        self.list(|compiler| {
            let (name, start) = compiler.name()?;
            if !compiler.cursor.peek().is("(") {
                return Err(compiler.cursor.expected("the last subscript, in brackets"));
            }
            let target = compiler.target(&name, start)?;
            compiler.note_written(target.variable);
            compiler.act(Action::Dim(target), compiler.cursor.since(start));
            Ok(())
        })?;
        Ok(())
    }

    pub(super) fn erase(&mut self, start: Span) -> Compiled {
        for variable in self.known_variables()? {
            self.act(Action::Erase(variable), self.cursor.since(start));
        }
        Ok(())
    }

    /// A list of names, each of which stands for its array, its variable or both.
    pub(super) fn known_variables(&mut self) -> Compiled<Vec<usize>> {
        let named = self.list(|compiler| {
            let (name, span) = compiler.name()?;
            let found = [true, false].map(|is_array| compiler.code.symbols.find(&name, is_array));
            if found == [None, None] {
                return Err(span.problem(format!("there is no `{name}` to erase")));
            }
            Ok(found)
        })?;
        Ok(named.into_iter().flatten().flatten().collect())
    }
}
