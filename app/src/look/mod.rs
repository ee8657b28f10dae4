//! How the workbench looks: its colours, its icons and the small widgets that every part shares.

pub mod fields;
pub mod icon;
pub mod theme;
pub mod widgets;
