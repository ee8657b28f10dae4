//! The sketcher for frameworks: joints, bars, bodies and faces, in the plane or in space.

mod inspect;

use std::sync::Arc;

use eframe::egui::{CursorIcon, Key, Ui};
use trammel_geometry::{Diagnostic, Drawing, Ink, Point2, Scene, Shape, Style};
use trammel_project::{Body, ExportOptions, Outcome};
use trammel_rigidity::{Angle, EditError, Evaluation, Framework, Verdict};

use super::{
    Host, Panel,
    insight::{Insights, Subject},
    stage::{self, Stage, Staged},
};
use crate::{
    background::Same,
    canvas::{Gesture, Selection},
    commands::{Command, EditCommand, Entry, Group, Offer},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum FrameworkCommand {
    Joint,
    Bar,
    Angle,
    Body,
    Face,
}

const fn entry(command: FrameworkCommand, label: &'static str, hint: &'static str) -> Entry {
    Entry::new(Command::Framework(command), label, hint)
}

pub const FRAMEWORK: Group = Group::tools(
    "Framework",
    &[
        entry(FrameworkCommand::Joint, "Joint", "Place a joint.")
            .key(Key::P)
            .drawn("!D 10 10; O 10 10 5"),
        entry(FrameworkCommand::Bar, "Bar", "Join two joints, new or old, by a bar.")
            .key(Key::S)
            .drawn("L 4 16 16 4; !D 4 16 16 4"),
        entry(
            FrameworkCommand::Angle,
            "Angle",
            "Hold the angle of two selected bars, or of three joints about the second.",
        )
        .key(Key::N)
        .drawn("L 17.5 16 3 16 13 3.5; !A 3 16 10 -51 0"),
        entry(FrameworkCommand::Body, "Rigid body", "Make the selected joints one rigid body.")
            .key(Key::B)
            .drawn("!F 3 15 6 4 16 6 15 16; D 3 15 6 4 16 6 15 16"),
        entry(
            FrameworkCommand::Face,
            "Face",
            "Make the joints, in the order selected, a flat face of a polyhedron.",
        )
        .key(Key::A)
        .drawn("!F 10 3 12 17 2.5 14; L 10 3 17.5 12 12 17"),
    ],
);

#[derive(Default)]
enum Tool {
    #[default]
    Select,
    Joint,
    /// With the joint that the next bar starts from.
    Bar(Option<String>),
}

/// Something that is being dragged: the joint that follows the pointer, and all that goes with it.
struct Held {
    names: Vec<String>,
    leader: String,
    /// From the pointer to that joint, on the screen's plane.
    offset: trammel_geometry::Vector2,
}

/// The picture for one evaluation and one choice of motion.
struct Picture {
    key: (Same<Evaluation>, usize),
    drawing: Drawing,
    scene: Option<Arc<Scene>>,
}

#[derive(Default)]
pub struct FrameworkPanel {
    stage: Stage,
    insights: Insights,
    picture: Option<Picture>,
    editing: Editing,
}

#[derive(Default)]
struct Editing {
    tool: Tool,
    selection: Selection,
    held: Option<Held>,
}

fn framework(host: &Host<'_>) -> Framework {
    if let Body::Framework(framework) = &*host.sheet.body {
        framework.clone()
    } else {
        Framework::default()
    }
}

fn evaluation(host: &Host<'_>) -> Option<Arc<Evaluation>> {
    if let Outcome::Framework(evaluation) = host.result()?.outcome()? {
        Some(evaluation.clone())
    } else {
        None
    }
}

/// Changes a copy of the framework, and keeps it only if all went well.
fn change<T>(
    host: &mut Host<'_>,
    label: &str,
    change: impl FnOnce(&mut Framework) -> Result<T, EditError>,
) -> Option<T> {
    let mut framework = framework(host);
    let changed = change(&mut framework).map_err(|error| host.refuse(error)).ok()?;
    host.edit(label, framework);
    Some(changed)
}

fn verdict(evaluation: &Evaluation) -> (String, Ink) {
    let (words, ink) = match evaluation.verdict {
        _ if !evaluation.is_ok() => ("Not diagnosed", Ink::Error),
        _ if !evaluation.special.is_empty() => ("Special position", Ink::Notice),
        Verdict::Shaky => ("Special position", Ink::Notice),
        Verdict::Flexible => ("Flexible", Ink::Free),
        Verdict::Isostatic => ("Rigid, and isostatic", Ink::Annotation),
        Verdict::Redundant => ("Rigid, with bars to spare", Ink::Annotation),
    };
    (words.to_owned(), ink)
}

/// Where a thing of this name is drawn, if it is drawn as a point.
fn dot(drawing: &Drawing, name: &str) -> Option<Point2> {
    drawing.items().iter().find_map(|item| match item.shape {
        Shape::Point(at) if item.name.as_deref() == Some(name) => Some(at),
        _ => None,
    })
}

impl Editing {
    fn use_pointer(
        &mut self,
        host: &mut Host<'_>,
        staged: &mut Staged<'_>,
        hovered: Option<&str>,
        insights: &Insights,
    ) {
        let Some(pointer) = staged.surface.pointer else { return };
        if staged.surface.response.secondary_clicked() {
            self.tool = Tool::Select;
        }
        if matches!(self.tool, Tool::Select) {
            return self.select_or_drag(host, staged, pointer, hovered, insights);
        }
        staged.surface.response.ctx.set_cursor_icon(CursorIcon::Crosshair);
        let from = if let Tool::Bar(from) = &self.tool { from.clone() } else { None };
        if let Some(start) = from.as_ref().and_then(|from| dot(&staged.drawing, from)) {
            staged
                .surface
                .pen
                .shape(&Shape::Polyline(vec![start, pointer]), Style::from(Ink::Free).thin());
        }
        if !staged.surface.gesture.is_click() {
            return;
        }
        let under = host.underlay();
        let joint = change(host, "Draw", |framework| {
            // In space a new joint lies as far from the eye as the one that it is drawn from.
            let beside = from
                .as_ref()
                .and_then(|from| framework.joints.get(from))
                .or(framework.joints.values().next_back())
                .cloned();
            let joint = match hovered.filter(|name| framework.joints.contains_key(*name)) {
                Some(joint) => joint.to_owned(),
                None => framework.add_joint(&staged.dragged(
                    &beside.unwrap_or_default(),
                    pointer,
                    under.as_ref().map(|under| under.drawing()),
                ))?,
            };
            from.iter()
                .filter(|from| **from != joint)
                .try_for_each(|from| framework.add_bar(from, &joint).map(drop))?;
            Ok(joint)
        });
        if let Tool::Bar(next) = &mut self.tool {
            *next = joint.filter(|joint| from.as_ref() != Some(joint));
        }
    }

    fn select_or_drag(
        &mut self,
        host: &mut Host<'_>,
        staged: &mut Staged<'_>,
        pointer: Point2,
        hovered: Option<&str>,
        insights: &Insights,
    ) {
        if let Gesture::DragStart(grab) = staged.surface.gesture {
            self.held = staged
                .surface
                .pick(&staged.drawing, grab)
                .and_then(|name| self.take_hold(&framework(host), staged, name, grab));
        }
        let Some(Held { names, leader, offset }) = &self.held else {
            // In space a drag from nothing turns the view.
            if staged.lens.is_none() || staged.surface.gesture.is_click() {
                staged.surface.select(&staged.drawing, hovered, &mut self.selection);
            }
            return;
        };
        let (mut framework, under, wish) = (framework(host), host.underlay(), pointer + offset);
        let Some(from) = framework.joints.get(leader).cloned() else { return };
        let on_danger =
            insights.snap(wish, staged.surface.snapping_reach()).filter(|_| staged.lens.is_none());
        let to = on_danger.map_or_else(
            || staged.dragged(&from, wish, under.as_ref().map(|under| under.drawing())),
            |at| vec![at.x, at.y],
        );
        let shift: Vec<f64> = to.iter().zip(&from).map(|(to, from)| to - from).collect();
        if framework
            .translate(names, &shift)
            .and_then(|()| framework.move_joint(leader, &to))
            .is_ok()
        {
            host.continue_edit("Drag", framework);
        }
        if !staged.surface.response.dragged() {
            self.held = None;
        }
    }

    fn take_hold(
        &self,
        framework: &Framework,
        staged: &Staged<'_>,
        name: &str,
        grab: Point2,
    ) -> Option<Held> {
        let leader = (*framework.joints_of(name).first()?).to_owned();
        // The solid that a drawing lifts to is only looked at.
        if staged.lens.is_some() != (framework.dimension() == 3) {
            return None;
        }
        let names = if self.selection.contains(name) { self.selection.names() } else { vec![name] };
        let offset =
            if leader == name { Default::default() } else { dot(&staged.drawing, &leader)? - grab };
        Some(Held { names: names.into_iter().map(str::to_owned).collect(), leader, offset })
    }

    fn run(&mut self, command: FrameworkCommand, host: &mut Host<'_>) {
        let document = framework(host);
        let joints: Vec<&str> =
            self.selection.names().into_iter().flat_map(|name| document.joints_of(name)).collect();
        let distinct =
            Vec::from_iter(indexmap::IndexSet::<&str>::from_iter(joints.iter().copied()));
        let made = match (command, &joints[..]) {
            (FrameworkCommand::Bar, [a, b]) if self.selection.single().is_none() => {
                change(host, "Draw", |framework| framework.add_bar(a, b))
            }
            (FrameworkCommand::Joint | FrameworkCommand::Bar, _) => {
                self.tool =
                    if command == FrameworkCommand::Joint { Tool::Joint } else { Tool::Bar(None) };
                return self.selection.clear();
            }
            (FrameworkCommand::Angle, &[a, vertex, b]) => change(host, "Hold angle", |framework| {
                framework.add_angle(Angle::new((vertex, a), (vertex, b)))
            }),
            (FrameworkCommand::Angle, &[a, b, c, d]) => change(host, "Hold angle", |framework| {
                framework.add_angle(Angle::new((a, b), (c, d)))
            }),
            (FrameworkCommand::Angle, _) => {
                return host.refuse("select two bars, or three joints with the vertex second");
            }
            (FrameworkCommand::Body, _) => {
                change(host, "Make body", |framework| framework.add_body(&distinct))
            }
            (FrameworkCommand::Face, _) => {
                change(host, "Make face", |framework| framework.add_face(&distinct))
            }
        };
        if made.is_some() {
            self.selection.clear();
        }
    }

    fn run_edit(&mut self, command: EditCommand, host: &mut Host<'_>) {
        let mut document = framework(host);
        match command {
            EditCommand::Select if self.held.take().is_some() => host.desk.history.abandon_edit(),
            EditCommand::Select => *self = Self::default(),
            EditCommand::SelectAll => {
                self.selection.set(document.joints.keys().chain(document.bars.keys()))
            }
            _ => {
                let gone = document.delete(&self.selection.names());
                host.delete_members(|name| !gone.iter().any(|deleted| deleted == name), document);
                self.selection.clear();
            }
        }
    }
}

impl Picture {
    fn new(evaluation: &Arc<Evaluation>, motion: usize) -> Self {
        let picture =
            evaluation.picture(Some(motion).filter(|&motion| motion < evaluation.motions.len()));
        let scene = picture.scene.or_else(|| evaluation.scene.clone()).map(Arc::new);
        Self { key: (Same(evaluation.clone()), motion), drawing: picture.drawing, scene }
    }
}

impl Panel for FrameworkPanel {
    fn show(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let Some(evaluation) = evaluation(host) else { return };
        let (subject, editing, motion) = (
            Subject::Framework(Same(evaluation.clone())),
            &mut self.editing,
            self.insights.motion(),
        );
        if host.result().is_some_and(|result| result.is_for(&host.sheet.body)) {
            editing.selection.retain(|name| evaluation.framework.contains(name));
        }
        self.insights.show_hierarchy(ui, &subject, &mut editing.selection);
        let old =
            self.picture.take().filter(|picture| picture.key == (Same(evaluation.clone()), motion));
        let picture = self.picture.insert(old.unwrap_or_else(|| Picture::new(&evaluation, motion)));
        if evaluation.framework.joints.is_empty() {
            self.stage.canvas.hold();
        }
        let mut staged =
            self.stage.show(ui, host, (&picture.drawing, picture.scene.as_ref()), false, false);
        let hovered = staged.surface.hovered(&staged.drawing).map(str::to_owned);
        staged.surface.paint(
            &staged.drawing,
            &editing.selection,
            hovered.as_deref(),
            self.insights.covers_figure(),
        );
        let joint =
            editing.held.as_ref().map(|held| held.leader.as_str()).or(editing.selection.single());
        self.insights.paint(
            host,
            &subject,
            &staged.surface,
            staged.lens,
            joint.filter(|name| evaluation.framework.joints.contains_key(*name)),
        );
        if !evaluation.framework.joints.is_empty() {
            stage::chip(&staged.surface, verdict(&evaluation));
        } else if matches!(editing.tool, Tool::Select) {
            staged.invite("Press S and click from joint to joint to draw bars. The diagnosis follows as you draw and drag.");
        }
        editing.use_pointer(host, &mut staged, hovered.as_deref(), &self.insights);
        host.prompt(match editing.tool {
            Tool::Select => "Drag a joint, and its bars stretch to suit. Select things to make an angle, a body or a face of them.",
            Tool::Joint => "Click to place a joint.",
            Tool::Bar(None) => "Click the joint, or the empty place, where the bar starts.",
            Tool::Bar(Some(_)) => "Click where the bar ends. Click the last joint again to start elsewhere, or press Esc to stop.",
        });
        let response = staged.surface.response;
        match editing.held {
            Some(_) => self.stage.viewport.hold(),
            None => self.stage.orbit(&response),
        }
    }

    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let Some(evaluation) = evaluation(host) else { return };
        inspect::document(ui, host);
        inspect::selection(ui, host, &evaluation, &mut self.editing.selection);
        if evaluation.framework.joints.is_empty() {
            return;
        }
        inspect::diagnosis(ui, &evaluation, &mut self.editing.selection);
        if let Some(advice) = self.insights.inspect(
            ui,
            &Subject::Framework(Same(evaluation)),
            &mut self.editing.selection,
        ) {
            change(host, "Follow advice", |framework| advice.apply(framework));
        }
    }

    fn offer(&self, command: Command) -> Option<Offer> {
        let Editing { tool, selection, .. } = &self.editing;
        match command {
            Command::View(command) => self.stage.offer(command),
            Command::Insight(insight) => Some(self.insights.offer(insight)),
            Command::Edit(EditCommand::Select) => Some(Offer::toggle(matches!(tool, Tool::Select))),
            Command::Edit(EditCommand::SelectAll) => Some(Offer::ENABLED),
            Command::Framework(FrameworkCommand::Joint) => {
                Some(Offer::toggle(matches!(tool, Tool::Joint)))
            }
            Command::Framework(FrameworkCommand::Bar) => {
                Some(Offer::toggle(matches!(tool, Tool::Bar(_))))
            }
            Command::Framework(_) | Command::Edit(EditCommand::Delete) => {
                Some(Offer::when(!selection.is_empty()))
            }
            _ => None,
        }
    }

    fn run(&mut self, command: Command, host: &mut Host<'_>) {
        match command {
            Command::View(command) => self.stage.run(command),
            Command::Insight(insight) => self.insights.toggle(insight),
            Command::Edit(command) => self.editing.run_edit(command, host),
            Command::Framework(command) => self.editing.run(command, host),
            _ => self.insights.stop(),
        }
    }

    fn reveal(&mut self, diagnostic: &Diagnostic, _: &Host<'_>) {
        self.editing.selection.set(&diagnostic.subjects);
        if let Some(picture) = &self.picture {
            self.stage.canvas.reveal(&picture.drawing, &self.editing.selection);
        }
    }

    fn export_options(&self) -> ExportOptions {
        self.stage.export_options()
    }
}
