//! The field that opens on the canvas to take a dimension.

use eframe::egui::{Area, Frame, Key, Order, Pos2, Ui};
use trammel_project::Evaluation;

use crate::{editor, look::widgets};

/// What the typed text is for.
#[derive(Clone)]
pub enum Purpose {
    Dimension(String),
    /// The size of the figure that is being drawn.
    Size,
    /// The radius for the corners of these names.
    Fillet(Vec<String>),
}

pub struct Entry {
    pub purpose: Purpose,
    label: String,
    text: String,
    at: Option<Pos2>,
    wants_focus: bool,
}

pub enum Ending {
    Open,
    Entered(String),
    Abandoned,
}

impl Entry {
    pub fn new(purpose: Purpose, label: impl Into<String>, text: impl Into<String>) -> Self {
        Self { purpose, label: label.into(), text: text.into(), at: None, wants_focus: true }
    }

    /// Shows the field, which stays at the first `at` that it is given.
    pub fn show(&mut self, ui: &Ui, at: Pos2, names: &Evaluation) -> Ending {
        let id = ui.make_persistent_id("entry");
        let area = Area::new(id.with("area"))
            .order(Order::Foreground)
            .fixed_pos(*self.at.get_or_insert(at))
            .constrain_to(ui.max_rect());
        area.default_size([200.0, 34.0]).fade_in(false).show(ui.ctx(), |ui| {
            Frame::popup(ui.style()).inner_margin(4).show(ui, |ui| {
                ui.horizontal(|ui| {
                    ui.set_max_width(210.0);
                    ui.weak(&self.label);
                    widgets::claim_focus(ui, id, &self.text, &mut self.wants_focus);
                    // The digit that opened the field is the start of the text, not to be typed over.
                    if self.wants_focus && matches!(self.purpose, Purpose::Size) {
                        editor::put_caret_at_end(ui.ctx(), id, &self.text);
                    }
                    editor::formula_edit(ui, id, "Value", &mut self.text, names);
                });
            });
        });
        if self.wants_focus || ui.memory(|memory| memory.has_focus(id)) {
            Ending::Open
        } else if ui.input(|input| input.key_pressed(Key::Escape)) || self.text.trim().is_empty() {
            Ending::Abandoned
        } else {
            Ending::Entered(self.text.trim().to_owned())
        }
    }
}
