//! The rigidity of frameworks, after Akaho.
