//! One line of the editor, for the formulas of parameters and dimensions.

use eframe::egui::{AsIdSalt, Id, Response, TextEdit, TextStyle, Ui};
use trammel_project::Evaluation;

use super::{Language, completion::Completion};
use crate::look::widgets;

/// A formula being typed, with completion of the project's names.
pub fn formula_edit(
    ui: &mut Ui,
    id: Id,
    label: &str,
    text: &mut String,
    names: &Evaluation,
) -> Response {
    let mut completion: Completion = ui.data_mut(|data| data.remove_temp(id)).unwrap_or_default();
    completion.take_keys(ui, id, text);
    let field =
        TextEdit::singleline(text).id(id).font(TextStyle::Monospace).desired_width(f32::INFINITY);
    let output = field.event_filter(completion.event_filter(false)).show(ui);
    completion.show(ui, &output, text, Language::Formula, names);
    if completion.is_open() {
        ui.data_mut(|data| data.insert_temp(id, completion));
    }
    output.response.response.accessible_name(label)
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
    widgets::drafted(ui, id, current, |ui, draft| formula_edit(ui, id, label, draft, names))
}

/// The two formulas on either side of a comma that is outside brackets.
pub fn split_pair(typed: &str) -> Option<(&str, &str)> {
    let is_outside =
        |&comma: &usize| typed[..comma].matches('(').count() == typed[..comma].matches(')').count();
    let comma = typed.match_indices(',').map(|(byte, _)| byte).find(is_outside)?;
    Some((typed[..comma].trim(), typed[comma + 1..].trim()))
}
