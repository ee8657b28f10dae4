//! IF, FOR and WHILE.

use std::collections::HashMap;

use super::{Compiled, Compiler, Storage, statement::Ending};
use crate::{
    code::{Action, Flow, Label, Loop, Op},
    syntax::source::Span,
    types::Type,
};

/// The statements that are waiting for their end.
#[derive(Default)]
pub struct Blocks {
    open: Vec<Block>,
    /// The IFs that end with the line in hand.
    one_line_ifs: Vec<Choice>,
    /// The latest loop of each counter. BASIC lets a loop have a further NEXT after its end.
    latest_loops: HashMap<usize, Loop>,
}

struct Block {
    kind: BlockKind,
    span: Span,
    /// How many one-line IFs it is within.
    conditions: usize,
}

enum BlockKind {
    If(Choice),
    While { test: Label, exit: Label },
    For { of: Loop, exit: Label, has_next: bool },
}

struct Choice {
    /// Where a false condition goes, until an ELSE has been seen.
    otherwise: Option<Label>,
    end: Label,
}

impl BlockKind {
    /// Its opening and closing words.
    fn words(&self) -> (&'static str, &'static str) {
        match self {
            Self::If(_) => ("IF", "END IF"),
            Self::While { .. } => ("WHILE", "WEND"),
            Self::For { .. } => ("FOR", "NEXT"),
        }
    }
}

impl Compiler<'_> {
    fn open(&mut self, kind: BlockKind, start: Span) {
        let (span, conditions) = (self.cursor.since(start), self.blocks.one_line_ifs.len());
        self.blocks.open.push(Block { kind, span, conditions });
    }

    /// Takes the innermost block, which must be one that `opening` started.
    fn close(&mut self, opening: &str, start: Span) -> Compiled<Block> {
        self.drop_loops_with_a_next();
        let span = self.cursor.since(start);
        let closing = self.cursor.text()[span.bytes()].to_uppercase();
        match self.blocks.open.pop() {
            Some(block) if block.kind.words().0 == opening => Ok(block),
            Some(Block { kind, .. }) => {
                let (other, its_end) = kind.words();
                Err(span.problem(format!("{closing} comes before the {its_end} of a {other}")))
            }
            None => Err(span.problem(format!("{closing} has no {opening}"))),
        }
    }

    /// Forgets the innermost loops whose only NEXT is conditional. That NEXT was their end.
    fn drop_loops_with_a_next(&mut self) {
        let ended = |block: &mut Block| matches!(block.kind, BlockKind::For { has_next: true, .. });
        while self.blocks.open.pop_if(ended).is_some() {}
    }

    /// Whether the next statement belongs to a block that an earlier one opened.
    pub(super) fn at_block_end(&self) -> bool {
        ["ELSE", "ELSEIF", "END", "ENDIF", "NEXT", "WEND"]
            .iter()
            .any(|word| self.cursor.peek().is(word))
    }

    pub(super) fn check_blocks(&mut self) {
        for Block { kind, span, .. } in &self.blocks.open {
            if !matches!(kind, BlockKind::For { has_next: true, .. }) {
                let (opening, closing) = kind.words();
                self.errors.push(span.problem(format!("this {opening} has no {closing}")));
            }
        }
    }

    /// A condition, and a jump that is taken when it does not hold.
    fn test(&mut self) -> Compiled<Label> {
        let start = self.cursor.span();
        let (condition, to) = (self.number("a condition")?, self.label());
        self.emit(Op::JumpUnless { condition, to }, self.cursor.since(start));
        Ok(to)
    }

    pub(super) fn conditional(&mut self, start: Span) -> Compiled<Ending> {
        let choice = Choice { otherwise: Some(self.test()?), end: self.label() };
        if !self.cursor.peek().is("GOTO") {
            self.cursor.expect("THEN")?;
        }
        if self.cursor.at_line_end() {
            self.open(BlockKind::If(choice), start);
            return Ok(Ending::Complete);
        }
        self.blocks.one_line_ifs.push(choice);
        self.branch()
    }

    /// What follows THEN or ELSE on the same line, where a bare number is a jump.
    fn branch(&mut self) -> Compiled<Ending> {
        if self.cursor.peek().line_number().is_none() {
            return Ok(Ending::Heading);
        }
        self.goto(self.cursor.span())?;
        Ok(Ending::Complete)
    }

    /// Ends the branch in hand and starts the one for a false condition.
    fn turn(&mut self, choice: &mut Choice, span: Span) -> Compiled {
        let otherwise = choice.otherwise.take();
        let otherwise = otherwise.ok_or_else(|| span.problem("this IF already has an ELSE"))?;
        self.emit(Op::Jump(choice.end), span);
        self.place(otherwise);
        Ok(())
    }

    fn end_choice(&mut self, Choice { otherwise, end }: Choice) {
        otherwise.into_iter().chain([end]).for_each(|label| self.place(label));
    }

    pub(super) fn otherwise(&mut self, start: Span) -> Compiled<Ending> {
        while let Some(mut choice) = self.blocks.one_line_ifs.pop() {
            if choice.otherwise.is_some() {
                self.turn(&mut choice, start)?;
                self.blocks.one_line_ifs.push(choice);
                return self.branch();
            }
            self.end_choice(choice);
        }
        if self.cursor.accept("IF") {
            return self.else_if(start);
        }
        self.in_open_if(start, |compiler, choice| compiler.turn(choice, start))
    }

    pub(super) fn else_if(&mut self, start: Span) -> Compiled<Ending> {
        self.in_open_if(start, |compiler, choice| {
            compiler.turn(choice, start)?;
            choice.otherwise = Some(compiler.test()?);
            compiler.cursor.expect("THEN")
        })
    }

    fn in_open_if(
        &mut self,
        start: Span,
        change: impl FnOnce(&mut Self, &mut Choice) -> Compiled,
    ) -> Compiled<Ending> {
        let mut block = self.close("IF", start)?;
        let changed = match &mut block.kind {
            BlockKind::If(choice) => change(self, choice),
            _ => Ok(()),
        };
        self.blocks.open.push(block);
        changed.map(|()| Ending::Heading)
    }

    pub(super) fn end_if(&mut self, start: Span) -> Compiled {
        if let BlockKind::If(choice) = self.close("IF", start)?.kind {
            self.end_choice(choice);
        }
        Ok(())
    }

    pub(super) fn close_one_line_ifs(&mut self) {
        while let Some(choice) = self.blocks.one_line_ifs.pop() {
            self.end_choice(choice);
        }
    }

    pub(super) fn while_loop(&mut self, start: Span) -> Compiled {
        let test = self.label();
        self.place(test);
        let exit = self.test()?;
        self.open(BlockKind::While { test, exit }, start);
        Ok(())
    }

    pub(super) fn end_while(&mut self, start: Span) -> Compiled {
        if let BlockKind::While { test, exit } = self.close("WHILE", start)?.kind {
            self.emit(Op::Jump(test), start);
            self.place(exit);
        }
        Ok(())
    }

    /// The register and the type of a loop's counter.
    fn counter(&mut self) -> Compiled<(usize, Type)> {
        let (name, span) = self.name()?;
        let variable = self.variable(&name, false, span);
        self.note_written(variable);
        self.code.symbols.pi_is_variable |= name == "PI";
        let declared = &self.code.symbols.variables[variable];
        match declared.storage {
            Storage::Register(register) if declared.of.is_number() => Ok((register, declared.of)),
            _ => {
                let noun = declared.of.noun();
                Err(span.problem(format!("a loop counts with a number, and `{name}` is {noun}")))
            }
        }
    }

    pub(super) fn for_loop(&mut self, start: Span) -> Compiled {
        let (counter, of) = self.counter()?;
        let [limit, step] = [(); 2].map(|()| self.fresh(Type::Real).register);
        let (body, exit) = (self.label(), self.label());
        let the_loop = Loop { counter, limit, step, body };
        self.blocks.latest_loops.insert(counter, the_loop);
        self.open(BlockKind::For { of: the_loop, exit, has_next: false }, start);

        self.cursor.expect("=")?;
        let first = self.number("the first value")?;
        self.cursor.expect("TO")?;
        let last = self.number("the last value")?;
        let by = match self.cursor.accept("STEP") {
            true => self.number("the step")?,
            false => self.code.register(Type::Real, 1.0.into()).register,
        };
        let span = self.cursor.since(start);
        for (to, from) in [(limit, last), (step, by), (counter, first)] {
            self.emit(Op::Store { to, from }, span);
        }
        self.act(Action::Flow(Flow::For { of: the_loop, whole: of == Type::Integer, exit }), span);
        self.place(body);
        Ok(())
    }

    pub(super) fn next(&mut self, start: Span) -> Compiled {
        if self.cursor.at_statement_end() {
            return self.end_loop(None, start);
        }
        self.list(|compiler| {
            let (counter, _) = compiler.counter()?;
            compiler.end_loop(Some(counter), start)
        })?;
        Ok(())
    }

    fn end_loop(&mut self, counter: Option<usize>, start: Span) -> Compiled {
        let span = self.cursor.since(start);
        let is_named = |block: &Block| match block.kind {
            BlockKind::For { of, .. } => counter.is_none_or(|counter| counter == of.counter),
            _ => false,
        };
        let Some(index) = self.blocks.open.iter().rposition(is_named) else {
            let ended = counter.and_then(|counter| self.blocks.latest_loops.get(&counter));
            let ended = *ended.ok_or_else(|| span.problem("NEXT has no FOR"))?;
            self.emit(Op::Next(ended), span);
            return Ok(());
        };

        let (block, inner) = (&self.blocks.open[index], &self.blocks.open[index + 1..]);
        let outer_conditions = if block.span.line == span.line { block.conditions } else { 0 };
        let conditional = self.blocks.one_line_ifs.len() > outer_conditions
            || inner.iter().any(|block| matches!(block.kind, BlockKind::If(_)));
        if let BlockKind::For { of, exit, has_next } = &mut self.blocks.open[index].kind {
            let (of, exit) = (*of, *exit);
            *has_next = conditional;
            self.emit(Op::Next(of), span);
            self.place(exit);
        }
        if !conditional {
            self.drop_loops_with_a_next();
            let innermost = self.blocks.open.len() == index + 1;
            let (opening, closing) = self.blocks.open[self.blocks.open.len() - 1].kind.words();
            self.blocks.open.truncate(index);
            if !innermost {
                let text = format!("this NEXT comes before the {closing} of an inner {opening}");
                return Err(span.problem(text));
            }
        }
        Ok(())
    }
}
