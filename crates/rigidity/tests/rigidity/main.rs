//! Rigidity, held against exact arithmetic, the definitions and the thesis's examples.

mod advice;
mod danger;
mod document;
mod exact;
mod figures;
mod hierarchy;
mod lifting;
mod movement;
mod pure;
mod rank;
mod special;
