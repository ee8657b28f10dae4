//! The source text of a pattern.

mod compile;
mod editor;
mod statement;

pub(crate) use compile::compile;
pub use editor::{help, references, tokens};

/// The words that end a formula.
const KEYWORDS: &[&str] = &["let", "and", "or", "for", "from", "to", "by", "in", "colour", "color"];
