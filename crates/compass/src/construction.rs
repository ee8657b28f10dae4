use indexmap::IndexMap;

use crate::{Appearance, Step};

/// A compass sheet: the record of a construction.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Construction {
    /// The steps by name. A step may name one that comes after it.
    pub steps: IndexMap<String, Step>,
    /// How steps are shown, for those that differ from the default.
    pub appearance: IndexMap<String, Appearance>,
}

impl Construction {
    /// How a step is shown.
    pub fn appearance_of(&self, name: &str) -> Appearance {
        self.appearance.get(name).copied().unwrap_or_default()
    }

    /// Changes how a step is shown. The default takes no room in the file.
    pub fn set_appearance(&mut self, name: &str, appearance: Appearance) {
        if appearance == Appearance::default() {
            self.appearance.shift_remove(name);
        } else if self.steps.contains_key(name) {
            self.appearance.insert(name.to_owned(), appearance);
        }
    }
}
