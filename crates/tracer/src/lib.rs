//! Formulated patterns and Saito's octagon tracer.
