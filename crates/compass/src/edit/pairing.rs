use crate::{Construction, Pair, Step, StepError};

/// The gesture of §5: one drag from each start to its end, all while Shift is held.
///
/// The first pair makes a `Fix`, and each later one joins it. Start a new `Pairing` for a new `Fix`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Pairing {
    fix: Option<String>,
    waiting: Vec<Pair>,
}

impl Pairing {
    /// Takes one more pair, and returns the name of the `Fix`.
    ///
    /// A pair whose end is not constructed from its start is refused, but waits: it is valid after
    /// all if a later pair starts from that end.
    pub fn add(
        &mut self,
        construction: &mut Construction,
        pair: Pair,
    ) -> Result<String, StepError> {
        if self.waiting.last().is_some_and(|last| last.1 != pair.0) {
            self.waiting.clear();
        }
        let mut pairs = self.waiting.clone();
        pairs.push(pair.clone());
        // The `Fix` may have been undone or deleted since the last pair.
        let begun = self.fix.as_ref().and_then(|fix| Some((fix, construction.pairs(fix).ok()?)));
        let outcome = match begun {
            Some((fix, earlier)) => {
                let pairs = [earlier, &pairs].concat();
                construction.set_pairs(fix, pairs).map(|()| fix.clone())
            }
            None => construction.add(Step::Fix(pairs)),
        };
        match &outcome {
            Ok(fix) => *self = Self { fix: Some(fix.clone()), waiting: Vec::new() },
            Err(StepError::Unrelated { .. }) => self.waiting.push(pair),
            Err(_) => {}
        }
        outcome
    }

    /// The pairs that wait for another to make them valid.
    pub fn waiting(&self) -> &[Pair] {
        &self.waiting
    }
}
