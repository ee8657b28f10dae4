//! Shimada's GEOMETRY language.
