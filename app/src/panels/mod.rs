//! The panels: each kind of sheet as the user sees and edits it.

mod compass;
mod console;
mod diagram;
mod document;
mod framework;
mod host;
mod insight;
mod painter;
mod pattern;
mod player;
mod script;
mod sketch;
mod source;
mod stage;

use eframe::egui::Ui;
use trammel_geometry::Diagnostic;
use trammel_project::{ExportOptions, Kind, Sheet};

pub use self::{
    compass::CompassCommand, framework::FrameworkCommand, host::Host, insight::Insight,
    painter::PainterCommand, pattern::PatternCommand, sketch::SketchCommand,
};
use crate::commands::{Command, Offer};

/// The rows that the panels add to the table of commands.
pub mod groups {
    pub use super::{
        compass::commands::{COMPASS_CONSTRUCT, COMPASS_DRAW, COMPASS_STUDY},
        framework::commands::FRAMEWORK,
        insight::commands::INSIGHTS,
        painter::commands::PAINTER,
        pattern::commands::PATTERN,
        sketch::commands::{SKETCH_CONSTRAIN, SKETCH_DIMENSION, SKETCH_DRAW, SKETCH_MODIFY},
    };
}

/// The view of one sheet. It keeps only what undo should not touch: the view, the tool, the selection.
pub trait Panel {
    /// Fills the sheet's tab, under the toolbar.
    fn show(&mut self, ui: &mut Ui, host: &mut Host<'_>);

    /// Fills the inspector, while the sheet is the active one.
    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>);

    /// How a command stands, if it is one that this panel answers.
    fn offer(&self, command: Command) -> Option<Offer>;

    fn run(&mut self, command: Command, host: &mut Host<'_>);

    /// Shows the cause of one of the sheet's diagnostics.
    fn reveal(&mut self, diagnostic: &Diagnostic, host: &Host<'_>);

    /// What an export should take from the view.
    fn export_options(&self) -> ExportOptions {
        ExportOptions::default()
    }
}

pub fn for_sheet(sheet: &Sheet) -> Box<dyn Panel> {
    match sheet.kind() {
        Kind::Sketch => Box::<sketch::SketchPanel>::default(),
        Kind::Framework => Box::<framework::FrameworkPanel>::default(),
        Kind::Script => Box::<script::ScriptPanel>::default(),
        Kind::Pattern => Box::<pattern::PatternPanel>::default(),
        Kind::Painter => Box::<painter::PainterPanel>::default(),
        Kind::Compass => Box::<compass::CompassPanel>::default(),
    }
}
