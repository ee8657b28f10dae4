//! Source text: its lines, its words, and what the editor is told about them.

pub mod data;
mod editor;
mod help;
pub mod lexer;
pub mod source;

pub use editor::{references, tokens};
pub use help::{help, is_keyword, usage};
