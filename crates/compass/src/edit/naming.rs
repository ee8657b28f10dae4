use crate::{Construction, Kind, Step, StepError};

impl Construction {
    /// Renames a step, in the steps that are made from it too.
    pub fn rename(&mut self, old: &str, new: &str) -> Result<(), StepError> {
        let id = self.steps.get_index_of(old).ok_or_else(|| StepError::unknown(old))?;
        if old == new {
            return Ok(());
        } else if !trammel_formula::is_name(new) {
            return Err(StepError::BadName);
        }
        let taken = |_| StepError::NameTaken(new.to_owned());
        self.steps.replace_index(id, new.to_owned()).map_err(taken)?;
        let mentions = self.steps.values_mut().flat_map(Step::parents_mut);
        mentions.filter(|name| *name == old).for_each(|name| new.clone_into(name));
        self.appearance.shift_remove(new);
        if let Some((index, _, appearance)) = self.appearance.shift_remove_full(old) {
            self.appearance.shift_insert(index, new.to_owned(), appearance);
        }
        Ok(())
    }

    /// The first unused name of A, B … Z, A1, B1 … for a point, and the like for other steps.
    pub(super) fn fresh_name(&self, step: &Step) -> String {
        let letters = match (step, step.kind()) {
            (Step::Fix(_) | Step::Repeat(..), _) => "F",
            (Step::Angle(..), _) => "t",
            (_, Kind::Point) => "ABCDEGHJKLMNOPQRSTUVWXYZ",
            (_, Kind::Measurement) => "d",
            // Not `e`, `x` or `y`, which mean something else beside a formula.
            (_, Kind::Curve | Kind::Locus) => "abcfghjklmnpqrsuvw",
        };
        let round = |number: usize| {
            let number = if number == 0 { String::new() } else { number.to_string() };
            letters.chars().map(move |letter| format!("{letter}{number}"))
        };
        self.first_unused((0..).flat_map(round))
    }

    /// The first of an endless supply of names that no step has.
    pub(super) fn first_unused(&self, mut names: impl Iterator<Item = String>) -> String {
        names.find(|name| !self.steps.contains_key(name)).unwrap_or_default()
    }
}
