//! Small widgets that keep the panels alike.

use eframe::egui::{
    self, Align, Button, Color32, Frame, IntoAtoms, Key, Label, Layout, Response, RichText, Role,
    Sense, TextEdit, Ui, Vec2, WidgetInfo, vec2,
};
use trammel_geometry::{Diagnostic, Severity, text};

use super::{icon::Icon, theme::Palette};
use crate::canvas::Selection;

/// A square button that shows only an icon. `label` names it for screen readers.
pub fn icon_button(ui: &mut Ui, icon: Icon, label: &str, size: f32, on: bool) -> Response {
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(size), Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, ui.is_enabled(), on, label));
    let palette = Palette::of(ui);
    if on {
        ui.painter().rect_filled(rect, 4.0, ui.visuals().selection.bg_fill);
    } else if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 4.0, palette.hover);
    }
    icon.paint(ui.painter(), rect.shrink((size * 0.14).round()), palette.text, palette.accent);
    response
}

/// A small icon button whose label is its tooltip. Returns whether it was clicked.
pub fn small_button(ui: &mut Ui, icon: Icon, label: &str) -> bool {
    icon_button(ui, icon, label, 20.0, false).on_hover_text(label).clicked()
}

/// A full-width row of a list.
pub fn row<'a>(ui: &mut Ui, selected: bool, content: impl IntoAtoms<'a>) -> Response {
    let mut atoms = content.into_atoms();
    atoms.push_right(egui::Atom::grow());
    let button = Button::selectable(selected, atoms).stroke(egui::Stroke::NONE).truncate();
    ui.add(button.min_size(vec2(ui.available_width(), 22.0)))
}

/// The heading of a group in a side panel.
pub fn heading(ui: &mut Ui, title: &str) {
    heading_with(ui, title, |_| {});
}

/// A heading with controls at its right end.
pub fn heading_with(ui: &mut Ui, title: &str, controls: impl FnOnce(&mut Ui)) {
    ui.add_space(6.0);
    ui.horizontal(|ui| {
        ui.label(RichText::new(title.to_uppercase()).small().weak().extra_letter_spacing(0.8));
        ui.with_layout(Layout::right_to_left(Align::Center), controls);
    });
}

/// Quiet, wrapped advice.
pub fn hint(ui: &mut Ui, text: impl Into<String>) {
    ui.add(Label::new(RichText::new(text).weak()).wrap());
}

/// A labelled line of an inspector.
pub fn property<R>(ui: &mut Ui, label: &str, content: impl FnOnce(&mut Ui) -> R) -> R {
    ui.horizontal(|ui| {
        ui.allocate_ui_with_layout(vec2(76.0, 22.0), Layout::left_to_right(Align::Center), |ui| {
            ui.set_min_width(76.0);
            ui.add(Label::new(RichText::new(label).weak()).truncate());
        });
        content(ui)
    })
    .inner
}

/// A labelled line of an inspector that can be read and copied, but not changed.
pub fn fact(ui: &mut Ui, label: &str, value: impl Into<String>) {
    property(ui, label, |ui| ui.add(Label::new(value.into()).wrap().selectable(true)));
}

/// Numbers as an inspector shows them.
pub fn numbers(values: &[f64]) -> String {
    values.iter().map(|&value| text::number(value, 7)).collect::<Vec<_>>().join(",  ")
}

/// A sentence in a tinted box, with room for buttons under it.
pub fn callout(ui: &mut Ui, severity: Severity, text: &str, actions: impl FnOnce(&mut Ui)) {
    let colour = Palette::of(ui).severity(severity);
    Frame::new().fill(colour.gamma_multiply(0.13)).corner_radius(4).inner_margin(6).show(
        ui,
        |ui| {
            ui.set_width(ui.available_width());
            ui.horizontal_top(|ui| {
                icon(ui, Icon::of_severity(severity), colour);
                ui.vertical(|ui| {
                    ui.add(Label::new(text).wrap());
                    actions(ui);
                });
            });
        },
    );
}

/// An icon the height of a line of text.
pub fn icon(ui: &mut Ui, icon: Icon, colour: Color32) {
    let (rect, _) = ui.allocate_exact_size(vec2(16.0, 18.0), Sense::hover());
    icon.paint(
        ui.painter(),
        egui::Rect::from_center_size(rect.center(), Vec2::splat(16.0)),
        colour,
        colour,
    );
}

/// Shows `current` in a text field, and returns the new text once the user has finished with it.
///
/// Half-typed text stays in the field, so it causes no errors and no steps to undo.
pub fn drafted(
    ui: &mut Ui,
    id: egui::Id,
    current: &str,
    field: impl FnOnce(&mut Ui, &mut String) -> Response,
) -> Option<String> {
    // A draft whose field went out of sight must not take effect when the field comes back.
    let pass = ui.ctx().cumulative_pass_nr();
    let kept = ui.data_mut(|data| data.remove_temp::<(u64, String)>(id));
    let kept = kept.filter(|(kept_in, _)| kept_in + 1 >= pass).map(|(_, draft)| draft);
    let drafting = kept.is_some();
    let mut draft = kept.unwrap_or_else(|| current.to_owned());
    field(ui, &mut draft);
    if ui.memory(|memory| memory.has_focus(id)) {
        ui.data_mut(|data| data.insert_temp(id, (pass, draft)));
        return None;
    }
    let abandoned = ui.input(|input| input.key_pressed(Key::Escape));
    (drafting && !abandoned && draft != current).then_some(draft)
}

/// A [drafted] line of text that fills the width.
pub fn text_field(ui: &mut Ui, label: &str, id: egui::Id, current: &str) -> Option<String> {
    drafted(ui, id, current, |ui, draft| {
        ui.add(TextEdit::singleline(draft).id(id).desired_width(f32::INFINITY))
            .accessible_name(label)
    })
}

/// Gives a text field the keyboard, with all its text selected, for as long as it is `wanted`.
///
/// That may take a few frames: the click or the dialog that led here takes the keyboard away again.
pub fn claim_focus(ui: &Ui, id: egui::Id, text: &str, wanted: &mut bool) {
    *wanted &= !ui.memory(|memory| memory.has_focus(id));
    if !*wanted {
        return;
    }
    ui.ctx().request_repaint();
    let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
    state.cursor.set_char_range(Some(egui::text::CCursorRange::select_all_str(text)));
    state.store(ui.ctx(), id);
    ui.memory_mut(|memory| memory.request_focus(id));
}

/// The ends of a slider for a number that has no range of its own.
pub fn usual_range(value: f64) -> (f64, f64) {
    let size = if value == 0.0 { 5.0 } else { value.abs() };
    let decade = 10_f64.powf(size.log10().floor());
    let end = (2.0 * size / decade).ceil() * decade;
    (if value > 0.0 { 0.0 } else { -end }, end)
}

/// A slider across the panel. Returns the new number, as it would be typed.
pub fn slider(
    ui: &mut Ui,
    label: &str,
    mut value: f64,
    range: Option<(f64, f64)>,
) -> Option<String> {
    // A range that follows the value must hold still while the handle is held.
    let id = ui.make_persistent_id(("range", label));
    let held = ui.data_mut(|data| data.remove_temp::<(f64, f64)>(id));
    let (low, high) = range.or(held).unwrap_or_else(|| usual_range(value));
    ui.spacing_mut().slider_width = ui.available_width() - 2.0;
    ui.spacing_mut().slider_rail_height = 4.0;
    let slider = egui::Slider::new(&mut value, low..=high)
        .show_value(false)
        .clamping(egui::SliderClamping::Edits);
    let response = ui
        .add(slider.handle_shape(egui::style::HandleShape::Rect { aspect_ratio: 0.45 }))
        .accessible_name(label);
    if response.is_pointer_button_down_on() {
        ui.data_mut(|data| data.insert_temp(id, (low, high)));
    }
    response.changed().then(|| text::number(value, 12))
}

/// The quiet part of a [row], which gives way when the row is too narrow.
pub fn detail(text: impl Into<String>) -> egui::Atom<'static> {
    egui::AtomExt::atom_shrink(RichText::new(text).weak(), true)
}

/// A message that begins with a word, as it stands alone: with a capital and a full stop.
pub fn sentence(message: &str) -> String {
    let mut sentence = message.to_owned();
    if let Some(initial) = sentence.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    if !sentence.ends_with(['.', '?']) {
        sentence.push('.');
    }
    sentence
}

/// A number to drag or to type for each coordinate. Returns whether one changed.
pub fn coordinates(ui: &mut Ui, place: &mut [f64]) -> bool {
    let speed = place.iter().fold(1.0, |size: f64, value| size.max(value.abs())) / 200.0;
    ui.spacing_mut().item_spacing.x = 3.0;
    let mut changed = false;
    for (value, axis) in place.iter_mut().zip(["x", "y", "z"]) {
        let mut typed = *value;
        let field = egui::DragValue::new(&mut typed)
            .speed(speed)
            .custom_formatter(|value, _| text::number(value, 5))
            .update_while_editing(false);
        if ui.add(field).accessible_name(axis).on_hover_text(axis).changed() && typed.is_finite() {
            (*value, changed) = (typed, true);
        }
    }
    changed
}

/// A figure's first few diagnostics, each with a button to select its subjects and any `remedy`.
pub fn findings(
    ui: &mut Ui,
    diagnostics: &[Diagnostic],
    selection: &mut Selection,
    mut remedy: impl FnMut(&mut Ui, &Diagnostic),
) {
    const MOST_SHOWN: usize = 4;
    for diagnostic in diagnostics.iter().take(MOST_SHOWN) {
        callout(ui, diagnostic.severity, &diagnostic.text, |ui| {
            if diagnostic.subjects.is_empty() {
                return;
            }
            ui.horizontal_wrapped(|ui| {
                if ui.small_button("Select them").on_hover_text("Select what it is about").clicked()
                {
                    selection.set(&diagnostic.subjects);
                }
                remedy(ui, diagnostic);
            });
        });
    }
    if diagnostics.len() > MOST_SHOWN {
        hint(ui, format!("The problems list has {} more.", diagnostics.len() - MOST_SHOWN));
    }
}

/// A small plot for the inspector, which stays still under the wheel that scrolls the panel.
pub fn small_plot(id: &str) -> egui_plot::Plot<'static> {
    let x = egui_plot::AxisHints::new_x()
        .label_spacing(24.0..=30.0)
        .tick_label_font(egui::FontId::proportional(11.0));
    egui_plot::Plot::new(id)
        .height(140.0)
        .allow_scroll(false)
        .allow_drag(false)
        .allow_zoom(false)
        .custom_x_axes(vec![x])
}
