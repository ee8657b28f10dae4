//! The language, through the crate's public interface.

mod algebra;
mod checks;
mod console;
mod editor;
mod elements;
mod errors;
mod gallery;
mod manual;
mod paper;
mod picture;
mod statements;
