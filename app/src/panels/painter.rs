//! The panel of a painter: Scheme source, preview, console and model tree.

use std::sync::Arc;

use eframe::egui::{CollapsingHeader, Frame, Key, Panel as Strip, Ui};
use trammel_geometry::{Access, Diagnostic, Scene, Severity, solid::Solid, text};
use trammel_painter::{Evaluation, Merged};
use trammel_project::{Body, ExportOptions, SheetResult};

use super::{Host, Panel, console::Console, source, stage::Stage};
use crate::panels::document::Evaluated;
use crate::{
    background::{Derived, Same},
    commands::{Command, Entry, Group, Offer, ProjectCommand, SourceCommand},
    editor::{Editor, Language, Marks},
    interpreter::{Answer, Scheme},
    look::{theme::Palette, widgets},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PainterCommand {
    Measure,
    ShowScad,
}

pub const PAINTER: Group = Group::tools(
    "Painter",
    &[
        Entry::new(
            Command::Painter(PainterCommand::Measure),
            "Measure the solid",
            "Merge the parts, and tell the volume and whether it will print.",
        )
        .key(Key::M)
        .drawn("L 2 7 18 7 18 13 2 13 2 7; !L 6 7 6 10; !L 10 7 10 11; !L 14 7 14 10"),
        Entry::new(
            Command::Painter(PainterCommand::ShowScad),
            "Show the OpenSCAD",
            "Show the generated program beside the preview.",
        )
        .drawn("L 3 3 17 3 17 17 3 17 3 3; !L 6 7 12 7; !L 8.5 10 14.5 10; !L 6 13 10 13"),
    ],
);

const INVITATION: &str = "(show\n  (painter:difference\n    (painter:cube *attribute* '(10 10 4))\n    (painter:sphere *attribute* 5 48)))";

/// The children of one node that the model tree lists.
const MOST_CHILDREN: usize = 100;

type Snapshot = (Arc<Evaluation>, Option<Arc<Scene>>);

pub struct PainterPanel {
    editor: Editor,
    stage: Stage,
    console: Console<Scheme, Snapshot>,
    /// The source that the console holds. Any other ends the conversation.
    loaded: String,
    measured: Option<Derived<Same<Evaluation>, Merged>>,
    scad: Option<Derived<Same<Evaluation>, Vec<String>>>,
    fitted: Option<Same<Evaluation>>,
}

impl Default for PainterPanel {
    fn default() -> Self {
        let look = |scheme: &mut Scheme| {
            let scene = &scheme.snapshot.picture.scene;
            (
                Arc::new(scheme.snapshot.clone()),
                (!scene.is_empty()).then(|| Arc::new(scene.clone())),
            )
        };
        Self {
            editor: Editor::new(Language::Scheme, INVITATION),
            stage: Stage::default(),
            console: Console::new(look),
            loaded: String::new(),
            measured: None,
            scad: None,
            fitted: None,
        }
    }
}

fn program(host: &Host<'_>) -> String {
    if let Body::Painter(source) = &*host.sheet.body { source.clone() } else { String::new() }
}

impl PainterPanel {
    /// The picture on show, and whether it is dimmed.
    fn shown(&self, host: &Host<'_>) -> (Snapshot, bool) {
        match (self.console.snapshot(), host.shown()) {
            (Some(snapshot), _) => (snapshot.clone(), false),
            (None, Some(shown)) => (
                (Evaluation::of(&shown.result).unwrap_or_default(), shown.result.scene().cloned()),
                shown.dimmed,
            ),
            (None, None) => Default::default(),
        }
    }

    fn enter(&mut self, host: &Host<'_>, line: String) {
        if !self.console.is_engaged() {
            self.loaded = program(host);
            let source = self.loaded.clone();
            self.console.call(host, Access::Read, move |scheme, context| {
                scheme.console.load(&source, context);
                scheme.snapshot = scheme.console.snapshot(&context.job);
                Answer { output: scheme.snapshot.output.clone(), ..Answer::default() }
            });
        }
        self.console.enter(host, line);
    }

    fn show_figure(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let ((shown, scene), dimmed) = self.shown(host);
        if self.fitted.replace(Same(shown.clone())) != self.fitted {
            self.stage.canvas.follow(None);
            self.stage.viewport.selected = None;
        }
        self.show_scad(ui, host, &shown);
        if let Some(measured) = &mut self.measured {
            measured
                .derive(ui.ctx(), Same(shown.clone()), |Same(shown), job| shown.picture.merge(job));
            host.report_work("Merging the solid", measured.job());
        }
        let staged =
            self.stage.show(ui, host, (&shown.picture.drawing, scene.as_ref()), true, dimmed);
        staged.surface.pen.faded(if dimmed { 0.35 } else { 1.0 }).drawing(&staged.drawing);
        staged.invite("What the program shows appears here: (show painter) for a solid, (paint painter) for a flat picture.");
        let clicked = staged.surface.pointer.filter(|_| staged.surface.gesture.is_click());
        let picked = clicked.map(|at| staged.lens?.pick(scene.as_ref()?, at));
        let response = staged.surface.response;
        self.stage.orbit(&response);
        if let Some(tag) = picked {
            self.stage.viewport.selected = tag;
            tag.and_then(|tag| shown.picture.source_of(tag))
                .into_iter()
                .for_each(|bytes| self.editor.reveal(bytes));
        }
    }

    fn show_scad(&mut self, ui: &mut Ui, host: &mut Host<'_>, shown: &Arc<Evaluation>) {
        let Some(scad) = &mut self.scad else { return };
        scad.derive(ui.ctx(), Same(shown.clone()), |Same(shown), _| {
            Ok(shown
                .picture
                .solid
                .as_ref()
                .map(trammel_exchange::scad)
                .unwrap_or_default()
                .lines()
                .map(str::to_owned)
                .collect())
        });
        host.report_work("Writing OpenSCAD", scad.job());
        let lines = scad.value().map_or(&[][..], Vec::as_slice);
        let frame = Frame::new().fill(Palette::of(ui).sheet).inner_margin(6);
        Strip::bottom("openscad")
            .frame(frame)
            .resizable(true)
            .default_size(ui.available_height() * 0.4)
            .show(ui, |ui| {
                widgets::heading_with(ui, "OpenSCAD", |ui| {
                    if ui.small_button("Copy").on_hover_text("Copy the whole program").clicked() {
                        ui.ctx().copy_text(lines.join("\n"));
                    }
                });
                ui.spacing_mut().item_spacing.y = 0.0;
                let line_height = ui.text_style_height(&eframe::egui::TextStyle::Monospace);
                eframe::egui::ScrollArea::both().auto_shrink(false).show_rows(
                    ui,
                    line_height,
                    lines.len(),
                    |ui, rows| {
                        for line in &lines[rows] {
                            ui.add(
                                eframe::egui::Label::new(
                                    eframe::egui::RichText::new(
                                        &line[..line.floor_char_boundary(400)],
                                    )
                                    .monospace(),
                                )
                                .extend(),
                            );
                        }
                    },
                );
            });
    }

    fn inspect_measures(&mut self, ui: &mut Ui) {
        match self.measured.as_ref().map(Derived::result) {
            None if ui
                .button("Measure")
                .on_hover_text("Merge the parts, and tell the volume and whether it will print")
                .clicked() =>
            {
                self.measured = Some(Derived::default());
            }
            None => {}
            Some(None) => widgets::hint(ui, "Merging…"),
            Some(Some(Err(error))) => {
                widgets::callout(ui, Severity::Error, &widgets::sentence(&error.text), |_| {})
            }
            Some(Some(Ok(merged))) => {
                widgets::fact(ui, "Volume", text::number(merged.volume, 7));
                widgets::fact(
                    ui,
                    "Size",
                    merged
                        .bounds
                        .map(|bounds| widgets::numbers(bounds.size().as_slice()))
                        .unwrap_or_default(),
                );
                widgets::fact(ui, "Triangles", merged.mesh.triangles.len().to_string());
                if merged.warnings.is_empty() {
                    widgets::hint(ui, "It is closed, and will print.");
                }
                for warning in &merged.warnings {
                    widgets::callout(
                        ui,
                        warning.severity,
                        &widgets::sentence(&warning.text),
                        |ui| {
                            if let Some(place) = warning
                                .place
                                .as_ref()
                                .filter(|place| ui.link(format!("Line {}", place.line)).clicked())
                            {
                                self.editor.reveal(place.bytes.clone());
                            }
                        },
                    );
                }
            }
        }
    }

    fn model_tree(&mut self, ui: &mut Ui, solid: &Solid, index: usize, open: bool) {
        let label = solid.to_string();
        let response = match solid.children() {
            [] => widgets::row(ui, false, label),
            children => {
                let branch =
                    CollapsingHeader::new(label).id_salt(index).default_open(open).show(ui, |ui| {
                        for (index, child) in children.iter().take(MOST_CHILDREN).enumerate() {
                            self.model_tree(ui, child, index, false);
                        }
                        if children.len() > MOST_CHILDREN {
                            ui.weak(format!("and {} more", children.len() - MOST_CHILDREN));
                        }
                    });
                branch.header_response
            }
        };
        if let Some(bytes) = solid.source().filter(|_| response.clicked()) {
            self.editor.reveal(bytes);
        }
    }
}

impl Panel for PainterPanel {
    fn show(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let program = program(host);
        if program != self.loaded {
            self.console.end();
        }
        self.console.receive(host);
        host.prompt("The program re-runs as you type. Drag to orbit, right-drag to pan, and click a part to find its expression.");
        let result = host.result();
        let latest = result.as_deref().and_then(Evaluation::of).unwrap_or_default();
        let console = source::console(ui).default_size(58.0);
        if let Some(line) = console.show(ui, |ui| self.console.show(ui, &latest.output)).inner {
            self.enter(host, line);
        }
        let marks = Marks {
            diagnostics: result.as_deref().map_or(&[], SheetResult::diagnostics),
            ..Marks::default()
        };
        if let Some(source) = source::side(ui, 0.5, &program)
            .show(ui, |ui| self.editor.show(ui, &program, marks, &host.desk.evaluation))
            .inner
        {
            host.continue_edit("Type", Body::Painter(source));
        }
        self.show_figure(ui, host);
    }

    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let ((shown, _), _) = self.shown(host);
        widgets::heading(ui, "Solid");
        let Some(solid) = &shown.picture.solid else {
            return widgets::hint(
                ui,
                "None is shown. Type painter: to see the procedures that make and combine solids.",
            );
        };
        widgets::fact(ui, "Primitives", solid.primitives().to_string());
        if let Some(part) = self.stage.viewport.selected.and_then(|tag| shown.picture.part(tag)) {
            widgets::fact(ui, "Selected", part.to_string());
        }
        self.inspect_measures(ui);
        widgets::heading(ui, "Model tree");
        eframe::egui::ScrollArea::horizontal().show(ui, |ui| self.model_tree(ui, solid, 0, true));
    }

    fn offer(&self, command: Command) -> Option<Offer> {
        match command {
            Command::View(command) => self.stage.offer(command),
            Command::Painter(PainterCommand::Measure) => {
                Some(Offer::toggle(self.measured.is_some()))
            }
            Command::Painter(PainterCommand::ShowScad) => Some(Offer::toggle(self.scad.is_some())),
            Command::Project(ProjectCommand::Stop) => {
                Some(Offer::when(self.console.job().is_some()))
            }
            Command::Source(SourceCommand::Find) | Command::Project(ProjectCommand::Run) => {
                Some(Offer::ENABLED)
            }
            _ => None,
        }
    }

    fn run(&mut self, command: Command, _: &mut Host<'_>) {
        match command {
            Command::View(command) => self.stage.run(command),
            Command::Painter(PainterCommand::Measure) => {
                self.measured = self.measured.is_none().then(Derived::default)
            }
            Command::Painter(PainterCommand::ShowScad) => {
                self.scad = self.scad.is_none().then(Derived::default)
            }
            Command::Source(SourceCommand::Find) => self.editor.open_find(),
            Command::Project(ProjectCommand::Run) => self.console.end(),
            Command::Project(ProjectCommand::Stop) => {
                self.console.stop();
                self.measured.take_if(|measured| measured.job().is_some());
            }
            _ => {}
        }
    }

    fn reveal(&mut self, diagnostic: &Diagnostic, _: &Host<'_>) {
        diagnostic.place.iter().for_each(|place| self.editor.reveal(place.bytes.clone()));
    }

    fn export_options(&self) -> ExportOptions {
        self.stage.export_options()
    }
}
