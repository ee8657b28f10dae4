//! The inspector's pages for a framework.

use eframe::egui::{Label, Ui};
use trammel_geometry::{
    Value,
    text::{listed, number},
};
use trammel_rigidity::{Angle, Evaluation, Framework};

use super::change;
use crate::{canvas::Selection, editor, look::widgets, panels::Host};

const MOST_BUTTONS: usize = 30;

pub fn document(ui: &mut Ui, host: &mut Host<'_>) {
    let mut document = host.document::<Framework>();
    if host.desk.project().sheets.len() > 1 || !document.from.is_empty() {
        let field = |ui: &mut Ui| {
            editor::formula_field(
                ui,
                "Bars from",
                "from",
                &document.from.join(", "),
                &host.desk.evaluation,
            )
        };
        if let Some(from) = widgets::property(ui, "Bars from", field) {
            document.from = from
                .split(',')
                .map(str::trim)
                .filter(|name| !name.is_empty())
                .map(str::to_owned)
                .collect();
            host.edit("Take bars from a sheet", document.clone());
        }
    }
    let mut in_space = document.dimension() == 3;
    let switch = ui.add_enabled(
        !document.joints.is_empty(),
        eframe::egui::Checkbox::new(&mut in_space, "In space"),
    );
    if switch
        .on_hover_text("Give the joints a third coordinate")
        .on_disabled_hover_text("Place a joint first")
        .changed()
    {
        change(host, "Change dimension", |framework| framework.set_in_space(in_space));
    }
}

pub fn selection(
    ui: &mut Ui,
    host: &mut Host<'_>,
    evaluation: &Evaluation,
    selection: &mut Selection,
) {
    if selection.is_empty() {
        return;
    }
    widgets::heading(ui, "Selection");
    let Some(name) = selection.single().map(str::to_owned) else {
        return widgets::hint(ui, selection.summary());
    };
    let mut document = host.document::<Framework>();
    if let Some(new) = host.name_field(ui, &name, Framework::rename) {
        return selection.set([new]);
    }
    if let Some(mut place) = document.joints.get(&name).cloned() {
        let changed = widgets::property(ui, "At", |ui| widgets::coordinates(ui, &mut place));
        if changed && document.move_joint(&name, &place).is_ok() {
            host.continue_edit("Move joint", document);
        }
        return;
    }
    widgets::fact(ui, "Joints", listed(&evaluation.framework.joints_of(&name)));
    if let Some(Value::Number(value)) = evaluation.values.get(&name) {
        widgets::fact(
            ui,
            if document.angles.contains_key(&name) { "Degrees" } else { "Length" },
            number(*value, 9),
        );
    }
}

/// Offers to hold an angle in place of each bar that it could replace (Theorem 4.2).
pub fn swaps(ui: &mut Ui, host: &mut Host<'_>, angle: &Angle, bars: &[String]) {
    widgets::hint(
        ui,
        if bars.is_empty() {
            "Their angle could replace no bar."
        } else {
            "Hold their angle in place of"
        },
    );
    ui.horizontal_wrapped(|ui| {
        for bar in bars.iter().take(MOST_BUTTONS).filter(|bar| {
            ui.small_button(*bar).on_hover_text("Swap this bar for the angle").clicked()
        }) {
            change(host, "Swap a bar for an angle", |framework| {
                framework.add_angle(angle.clone()).map(|_| framework.delete(&[bar]))
            });
        }
    });
}

pub fn diagnosis(ui: &mut Ui, evaluation: &Evaluation, selection: &mut Selection) {
    widgets::heading(ui, "Diagnosis");
    ui.add(Label::new(widgets::sentence(&evaluation.summary())).wrap());
    widgets::fact(
        ui,
        "Freedoms",
        format!("{} here, {} in general", evaluation.freedoms, evaluation.generic_freedoms),
    );
    if evaluation.clusters.len() > 1 {
        ui.horizontal_wrapped(|ui| {
            ui.weak("Rigid parts");
            for (number, joints) in (1..).zip(evaluation.clusters.iter().take(MOST_BUTTONS)) {
                if ui.small_button(number.to_string()).on_hover_text("Select its joints").clicked()
                {
                    selection.set(joints);
                }
            }
        });
    }
    widgets::findings(ui, &evaluation.diagnostics, selection, |_, _| {});
    for factor in evaluation
        .special
        .iter()
        .filter_map(|special| special.factor.as_ref())
        .filter(|factor| factor.terms.len() <= 12)
        .take(2)
    {
        widgets::fact(ui, "Vanishes", factor.to_string());
    }
    if evaluation.lifting.as_ref().is_some_and(|lifting| lifting.solid.is_some()) {
        widgets::hint(ui, "Press 9 to see the lifted solid.");
    }
}
