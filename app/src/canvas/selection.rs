//! What the user has picked in a figure.

/// Names, in the order in which they were picked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Selection(indexmap::IndexSet<String>);

impl Selection {
    pub fn names(&self) -> Vec<&str> {
        self.0.iter().map(String::as_str).collect()
    }

    /// The name, if exactly one is selected.
    pub fn single(&self) -> Option<&str> {
        self.0.first().filter(|_| self.0.len() == 1).map(String::as_str)
    }

    /// The names as a sentence lists them, or their number if they are many.
    pub fn summary(&self) -> String {
        if self.0.len() > 12 {
            format!("{} things", self.0.len())
        } else {
            trammel_geometry::text::listed(&self.names())
        }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn set(&mut self, names: impl IntoIterator<Item = impl Into<String>>) {
        self.0 = names.into_iter().map(Into::into).collect();
    }

    pub fn add(&mut self, names: impl IntoIterator<Item = impl Into<String>>) {
        self.0.extend(names.into_iter().map(Into::into));
    }

    pub fn retain(&mut self, exists: impl Fn(&str) -> bool) {
        self.0.retain(|name| exists(name));
    }

    /// A click on a thing adds or removes it, and a click on nothing clears.
    pub fn click(&mut self, name: Option<&str>) {
        match name {
            Some(name) if self.0.shift_remove(name) => {}
            Some(name) => self.add([name]),
            None => self.clear(),
        }
    }
}
