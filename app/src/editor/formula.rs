//! One line of the editor, for the formulas of parameters and dimensions.

use eframe::egui::{AsIdSalt, Id, Response, TextEdit, TextStyle, Ui};
use trammel_project::Evaluation;

use super::{Language, completion::Completion};
use crate::look::{fields, widgets};

/// A formula being typed, with completion of the project's names.
pub fn formula_edit(
    ui: &mut Ui,
    id: Id,
    label: &str,
    text: &mut String,
    names: &Evaluation,
) -> Response {
    edit_with_hint(ui, id, text, "", names).accessible_name(label)
}

fn edit_with_hint(
    ui: &mut Ui,
    id: Id,
    text: &mut String,
    hint: &str,
    names: &Evaluation,
) -> Response {
    let mut completion: Completion = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    completion.take_keys(ui, id, text);
    let field = TextEdit::singleline(text)
        .id(id)
        .font(TextStyle::Monospace)
        .hint_text(hint)
        .desired_width(f32::INFINITY);
    let output = field.event_filter(completion.event_filter(false)).show(ui);
    completion.show(ui, &output, text, Language::Formula, names);
    if completion.is_open() {
        ui.data_mut(|data| data.insert_temp(id, completion));
    }
    output.response.response
}

/// Shows a formula, and returns the new one once the user has finished with it.
pub fn formula_field(
    ui: &mut Ui,
    label: &str,
    salt: impl AsIdSalt,
    current: &str,
    names: &Evaluation,
) -> Option<String> {
    let id = ui.make_persistent_id(salt);
    fields::drafted(ui, id, current, |ui, draft| formula_edit(ui, id, label, draft, names))
}

/// A line of an inspector with a formula of the thing named `owner`. `hint` shows while it is empty.
pub fn formula_property(
    ui: &mut Ui,
    (label, owner): (&str, &str),
    hint: &str,
    current: &str,
    names: &Evaluation,
) -> Option<String> {
    widgets::property(ui, label, |ui| {
        let id = ui.make_persistent_id((label, owner));
        fields::drafted(ui, id, current, |ui, draft| {
            edit_with_hint(ui, id, draft, hint, names).accessible_name(label)
        })
    })
}

/// The formulas between the commas that are outside brackets.
pub fn split_formulas(typed: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_outer_comma = |character| {
        let character = trammel_geometry::text::plain(character);
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    typed.split(is_outer_comma).map(str::trim).collect()
}
