//! An R5RS Scheme.
