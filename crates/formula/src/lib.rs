//! The formulas of parameters, dimensions and patterns.
