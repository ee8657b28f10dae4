//! The find and replace bar.

use std::ops::Range;

use eframe::egui::{Frame, Id, Key, TextEdit, Ui};

use crate::look::{fields, icon::Icon, widgets};

#[derive(Default)]
pub struct Find {
    open: bool,
    wants_focus: bool,
    query: String,
    replacement: String,
    current: usize,
}

impl Find {
    pub fn open(&mut self) {
        (self.open, self.wants_focus) = (true, true);
    }

    /// The bytes of every match, whatever the case of its ASCII letters.
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        if !self.open || self.query.is_empty() {
            return Vec::new();
        }
        let query = self.query.to_ascii_lowercase();
        text.to_ascii_lowercase()
            .match_indices(&query)
            .map(|(start, _)| start..start + query.len())
            .collect()
    }

    pub fn current(&self) -> usize {
        self.current
    }

    /// Shows the bar if it is open, and returns a match to scroll to.
    pub fn show(&mut self, ui: &mut Ui, editor: Id, text: &mut String) -> Option<Range<usize>> {
        if !self.open {
            return None;
        }
        let bar = Frame::new().fill(ui.visuals().panel_fill).inner_margin(4).show(ui, |ui| {
            ui.set_width(ui.available_width());
            let moved = ui.horizontal(|ui| self.find_row(ui, editor, text)).inner;
            ui.horizontal(|ui| self.replace_row(ui, text));
            moved
        });
        self.matches(text).get(self.current).cloned().filter(|_| bar.inner)
    }

    fn find_row(&mut self, ui: &mut Ui, editor: Id, text: &str) -> bool {
        let id = editor.with("find");
        fields::claim_focus(ui, id, &self.query, &mut self.wants_focus);
        let field = ui
            .add(
                TextEdit::singleline(&mut self.query).id(id).hint_text("Find").desired_width(140.0),
            )
            .accessible_name("Find");
        let left_by = |key| field.lost_focus() && ui.input(|input| input.key_pressed(key));
        let (entered, escaped, shift) =
            (left_by(Key::Enter), left_by(Key::Escape), ui.input(|input| input.modifiers.shift));
        let back = widgets::small_button(ui, Icon::UP, "Previous match (Shift+Enter)")
            || (entered && shift);
        let on = widgets::small_button(ui, Icon::DOWN, "Next match (Enter)") || (entered && !shift);
        if entered {
            field.request_focus();
        }
        if widgets::small_button(ui, Icon::CROSS, "Close the find bar (Esc)") || escaped {
            self.open = false;
            ui.memory_mut(|memory| memory.request_focus(editor));
        }
        match self.matches(text).len() {
            0 => ui.weak(if self.query.is_empty() { "" } else { "No match" }),
            count => {
                let from = if field.changed() { 0 } else { self.current };
                self.current = (from + count + usize::from(on) - usize::from(back)) % count;
                ui.weak(format!("{} of {count}", self.current + 1))
            }
        };
        field.changed() || back || on
    }

    fn replace_row(&mut self, ui: &mut Ui, text: &mut String) {
        ui.add(
            TextEdit::singleline(&mut self.replacement)
                .hint_text("Replace with")
                .desired_width(140.0),
        )
        .accessible_name("Replace with");
        let one = ui.button("Replace").on_hover_text("Replace this match").clicked();
        let all = ui.button("All").on_hover_text("Replace every match").clicked();
        for (index, bytes) in self.matches(text).into_iter().enumerate().rev() {
            if all || (one && index == self.current) {
                text.replace_range(bytes, &self.replacement);
            }
        }
    }
}
