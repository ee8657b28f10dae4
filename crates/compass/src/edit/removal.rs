use crate::Construction;

impl Construction {
    /// Deletes steps with their dependants, and the scaffolding that served only those.
    pub fn delete(&mut self, names: &[impl AsRef<str>]) {
        let mut doomed = self.doomed(names).into_iter();
        self.steps.retain(|_, _| doomed.next() == Some(false));
        self.appearance.retain(|name, _| self.steps.contains_key(name));
    }

    /// For each step, whether it goes when these go. This holds of steps with errors too.
    fn doomed(&self, names: &[impl AsRef<str>]) -> Vec<bool> {
        let id = |name: &str| self.steps.get_index_of(name);
        let parents: Vec<Vec<usize>> = self
            .steps
            .values()
            .map(|step| step.parents().into_iter().filter_map(id).collect())
            .collect();
        let mut children = vec![Vec::new(); parents.len()];
        for (child, parents) in parents.iter().enumerate() {
            for &parent in parents {
                children[parent].push(child);
            }
        }
        let is_scaffolding: Vec<_> =
            self.steps.keys().map(|name| self.is_scaffolding(name)).collect();
        let mut uses: Vec<usize> = children.iter().map(Vec::len).collect();

        let mut doomed = vec![false; parents.len()];
        let mut due: Vec<usize> = names.iter().filter_map(|name| id(name.as_ref())).collect();
        while let Some(step) = due.pop() {
            if std::mem::replace(&mut doomed[step], true) {
                continue;
            }
            due.extend(&children[step]);
            for &parent in &parents[step] {
                uses[parent] -= 1;
                if uses[parent] == 0 && is_scaffolding[parent] {
                    due.push(parent);
                }
            }
        }
        doomed
    }
}
