//! Constrained sketches, their solver and its diagnosis.
