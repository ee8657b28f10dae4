//! The limit compass, against geometry and analysis.

mod diagram;
mod drawing;
mod editing;
mod examples;
mod gallery;
mod limits;
mod no_limit;
mod repetition;
mod sheet;
mod steps;
mod tools;
