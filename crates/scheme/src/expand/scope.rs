//! What identifiers mean. Hygiene is by renaming: each name that a macro introduces becomes a
//! fresh alias, which means what the original did where the macro was defined, unless the
//! expansion binds it.

use std::rc::Rc;

use indexmap::IndexMap;

use super::{Macro, tree::Local};
use crate::{globals::Realm, read::Identifier, symbol::Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Top(Realm),
    Inner(u32),
}

#[derive(Clone)]
pub(super) enum Binding {
    Variable(Local),
    Macro(Rc<Macro>),
}

pub(super) enum Resolution<'a> {
    Bound(&'a Binding),
    Free(Realm, Symbol),
}

struct Rib {
    parent: Scope,
    bindings: IndexMap<Identifier, Binding>,
}

/// Arenas, since a macro and the scope that it is defined in refer to each other.
#[derive(Default)]
pub(crate) struct Scopes {
    ribs: Vec<Rib>,
    /// What each alias renames, and where its macro was defined.
    aliases: Vec<(Identifier, Scope)>,
}

impl Scopes {
    pub(super) fn open(&mut self, parent: Scope) -> Scope {
        self.ribs.push(Rib { parent, bindings: IndexMap::new() });
        Scope::Inner(self.ribs.len() as u32 - 1)
    }

    pub(super) fn bind(&mut self, scope: Scope, identifier: Identifier, binding: Binding) {
        if let Scope::Inner(rib) = scope {
            self.ribs[rib as usize].bindings.insert(identifier, binding);
        }
    }

    /// The binding that this very scope has for an identifier.
    pub(super) fn own(&self, scope: Scope, identifier: Identifier) -> Option<&Binding> {
        let Scope::Inner(rib) = scope else { return None };
        self.ribs[rib as usize].bindings.get(&identifier)
    }

    pub(super) fn rename(&mut self, identifier: Identifier, home: Scope) -> Identifier {
        self.aliases.push((identifier, home));
        Identifier { alias: Some(self.aliases.len() as u32 - 1), ..identifier }
    }

    pub(super) fn resolve(&self, mut identifier: Identifier, mut scope: Scope) -> Resolution<'_> {
        loop {
            if let Some(binding) = self.own(scope, identifier) {
                return Resolution::Bound(binding);
            }
            match (scope, identifier.alias) {
                (Scope::Inner(rib), _) => scope = self.ribs[rib as usize].parent,
                (Scope::Top(_), Some(alias)) => (identifier, scope) = self.aliases[alias as usize],
                (Scope::Top(realm), None) => return Resolution::Free(realm, identifier.name),
            }
        }
    }

    /// The local names in a scope, innermost first.
    pub(super) fn names(&self, scope: Scope) -> impl Iterator<Item = Symbol> {
        let rib = |scope| match scope {
            Scope::Inner(rib) => Some(&self.ribs[rib as usize]),
            Scope::Top(_) => None,
        };
        std::iter::successors(rib(scope), move |inner| rib(inner.parent))
            .flat_map(|rib| rib.bindings.keys())
            .map(|identifier| identifier.name)
    }

    pub(super) fn extent(&self) -> (usize, usize) {
        (self.ribs.len(), self.aliases.len())
    }

    /// Forgets what was added after the [`extent`](Self::extent) was taken.
    pub(super) fn truncate(&mut self, (ribs, aliases): (usize, usize)) {
        self.ribs.truncate(ribs);
        self.aliases.truncate(aliases);
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&*self.ribs) + size_of_val(&*self.aliases)
    }
}
