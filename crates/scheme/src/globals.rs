//! Top-level names, kept apart for the library and the user.

use std::rc::Rc;

use crate::{
    Value,
    code::Inline,
    expand::{Macro, SpecialForm},
    symbol::{Symbol, Symbols},
};

/// A set of top-level names. The others start as copies of the library's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Realm {
    Library,
    User,
    /// `scheme-report-environment`: the built-ins, whatever the user has redefined.
    Report,
    /// `null-environment`: the special forms alone.
    Null,
}

/// Where a global variable keeps its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Cell(pub u32);

/// What a top-level name stands for.
#[derive(Clone)]
pub(crate) enum Global {
    Variable(Cell),
    Special(&'static SpecialForm),
    Macro(Rc<Macro>),
}

/// The first cells are those of the [`Inline`] procedures: the library's, then the user's.
const INLINE_CELLS: usize = 2 * Inline::ALL.len();
const _: () = assert!(INLINE_CELLS <= u64::BITS as usize);

#[derive(Default)]
pub(crate) struct Globals {
    /// For each realm, indexed by symbol.
    bindings: [Vec<Option<Global>>; 4],
    values: Vec<Value>,
    names: Vec<Symbol>,
    /// A bit for each inline cell that has lost its built-in value.
    redefined: u64,
}

impl Globals {
    pub fn new(symbols: &mut Symbols) -> Self {
        let mut globals = Self::default();
        for realm in [Realm::Library, Realm::User] {
            for (name, _) in Inline::ALL {
                globals.add_variable(realm, symbols.intern(name), Value::UNBOUND);
            }
        }
        globals
    }

    /// Takes what the library's inline cells now hold as their built-in values.
    pub fn seal_inline_cells(&mut self) {
        self.values.copy_within(..INLINE_CELLS / 2, INLINE_CELLS / 2);
        self.redefined = 0;
    }

    /// The operation that can stand in for a call of this variable.
    pub fn inline(&self, cell: Cell) -> Option<Inline> {
        let index = cell.0 as usize;
        (index < INLINE_CELLS && self.is_intact(index as u8))
            .then(|| Inline::ALL[index % Inline::ALL.len()].1)
    }

    pub fn is_intact(&self, inline_cell: u8) -> bool {
        self.redefined >> inline_cell & 1 == 0
    }

    pub fn get(&self, cell: Cell) -> Value {
        self.values[cell.0 as usize]
    }

    pub fn set(&mut self, cell: Cell, value: Value) {
        self.values[cell.0 as usize] = value;
        self.redefined |= 1u64.checked_shl(cell.0).unwrap_or(0);
    }

    pub fn name(&self, cell: Cell) -> Symbol {
        self.names[cell.0 as usize]
    }

    pub fn values(&self) -> &[Value] {
        &self.values
    }

    pub fn bind(&mut self, realm: Realm, name: Symbol, global: Global) {
        let (bindings, index) = (&mut self.bindings[realm as usize], name.0 as usize);
        if bindings.len() <= index {
            bindings.resize(index + 1, None);
        }
        bindings[index] = Some(global);
    }

    /// What a name stands for. One that is new becomes a variable that is not yet defined.
    pub fn resolve(&mut self, realm: Realm, name: Symbol, symbols: &Symbols) -> Global {
        if let Some(global) = self.own(realm, name) {
            return global.clone();
        }
        let global = match self.inherited(realm, name, symbols).cloned() {
            Some(Global::Variable(cell)) if !is_shared(symbols.name(name)) => {
                Global::Variable(self.add_variable(realm, name, self.get(cell)))
            }
            Some(global) => global,
            None => Global::Variable(self.add_variable(realm, name, Value::UNBOUND)),
        };
        self.bind(realm, name, global.clone());
        global
    }

    /// The cell for a definition, which may take the name over from a keyword.
    pub fn declare(&mut self, realm: Realm, name: Symbol, symbols: &Symbols) -> Cell {
        match self.resolve(realm, name, symbols) {
            Global::Variable(cell) => cell,
            _ => self.add_variable(realm, name, Value::UNBOUND),
        }
    }

    pub fn value(&self, realm: Realm, name: Symbol, symbols: &Symbols) -> Option<Value> {
        match self.own(realm, name).or_else(|| self.inherited(realm, name, symbols))? {
            Global::Variable(cell) => {
                Some(self.get(*cell)).filter(|&value| value != Value::UNBOUND)
            }
            _ => None,
        }
    }

    /// Every name that means something in the user's program.
    pub fn known<'a>(&'a self, symbols: &'a Symbols) -> impl Iterator<Item = Symbol> + 'a {
        let count = self.bindings.iter().map(Vec::len).max().unwrap_or(0);
        (0..count as u32).map(Symbol).filter(|&name| {
            let hidden = || symbols.name(name).starts_with('%');
            let library = || self.own(Realm::Library, name).filter(|_| !hidden());
            match self.own(Realm::User, name).or_else(library) {
                Some(Global::Variable(cell)) => self.get(*cell) != Value::UNBOUND,
                other => other.is_some(),
            }
        })
    }

    fn own(&self, realm: Realm, name: Symbol) -> Option<&Global> {
        self.bindings[realm as usize].get(name.0 as usize)?.as_ref()
    }

    fn inherited(&self, realm: Realm, name: Symbol, symbols: &Symbols) -> Option<&Global> {
        if realm == Realm::Library || symbols.name(name).starts_with('%') {
            return None;
        }
        let global = self.own(Realm::Library, name)?;
        (realm != Realm::Null || !matches!(global, Global::Variable(_))).then_some(global)
    }

    fn add_variable(&mut self, realm: Realm, name: Symbol, value: Value) -> Cell {
        let cell = Cell(self.values.len() as u32);
        self.values.push(value);
        self.names.push(name);
        self.bind(realm, name, Global::Variable(cell));
        cell
    }
}

fn is_shared(name: &str) -> bool {
    name.len() > 2 && name.starts_with('*') && name.ends_with('*')
}
