//! The panel of a GEOMETRY script: source, figure, console and debugger.

use std::{collections::BTreeSet, sync::Arc};

use eframe::egui::{CursorIcon, RichText, ScrollArea, Ui};
use trammel_geometry::{Access, Diagnostic, Item, Rect, Scene, syntax::TokenKind};
use trammel_project::{Body, ExportOptions, Outcome, Script};
use trammel_script::{DataPoint, Evaluation, Pace, Session, State};

use super::{
    Host, Panel,
    console::Console,
    source,
    stage::{Stage, Staged},
};
use crate::{
    canvas::{Gesture, Selection},
    commands::{Command, Offer, ProjectCommand, SourceCommand},
    editor::{Editor, Language, Marks},
    interpreter::Answer,
    look::widgets,
};

const INVITATION: &str = "DEF2PT P : DEF2LN L\nREAD PA, PB, PC, PD\nLA = PA @ PB : LB = PC @ PD\nPX = LA & LB : PRINT PX\nDATA 0 0, 4 4, 0 3, 3 0";

/// The console's interpreter, as it stood after its last call.
struct Snapshot {
    evaluation: Arc<Evaluation>,
    scene: Option<Arc<Scene>>,
    source: String,
    state: State,
}

impl Snapshot {
    fn of(session: &mut Session) -> Self {
        let evaluation = Arc::new(session.snapshot());
        let scene = (!evaluation.scene.is_empty()).then(|| Arc::new(evaluation.scene.clone()));
        Self { evaluation, scene, source: session.source(), state: session.state() }
    }
}

pub struct ScriptPanel {
    editor: Editor,
    stage: Stage,
    console: Console<Session, Snapshot>,
    /// The source that the console holds. Any other ends the conversation.
    loaded: String,
    /// What has been answered to `INPUT` in the run that the console is making.
    answers: Vec<String>,
    breakpoints: BTreeSet<usize>,
    selection: Selection,
    /// The variable under the pointer in the inspector.
    hovered: Option<String>,
    /// The point being dragged, and the source as it was when the drag began.
    dragged: Option<(DataPoint, String)>,
    /// The result that the view was last fitted to.
    fitted: Option<Arc<Evaluation>>,
    window: Option<Rect>,
}

impl Default for ScriptPanel {
    fn default() -> Self {
        Self {
            editor: Editor::new(Language::Geometry, INVITATION),
            stage: Stage::default(),
            console: Console::new(Snapshot::of),
            loaded: String::new(),
            answers: Vec::new(),
            breakpoints: BTreeSet::new(),
            selection: Selection::default(),
            hovered: None,
            dragged: None,
            fitted: None,
            window: None,
        }
    }
}

fn script(host: &Host<'_>) -> Script {
    if let Body::Script(script) = &*host.sheet.body { script.clone() } else { Script::default() }
}

fn evaluation(result: &trammel_project::SheetResult) -> Option<Arc<Evaluation>> {
    if let Outcome::Script(evaluation) = result.outcome()? {
        Some(evaluation.clone())
    } else {
        None
    }
}

impl ScriptPanel {
    /// The variables and the output: the console's while it is engaged, and else the sheet's.
    fn current(&self, host: &Host<'_>) -> Arc<Evaluation> {
        let snapshot = self.console.snapshot().map(|snapshot| snapshot.evaluation.clone());
        snapshot.or_else(|| evaluation(&*host.result()?)).unwrap_or_default()
    }

    fn state(&self) -> State {
        self.console.snapshot().map_or(State::Ready, |snapshot| snapshot.state)
    }

    /// Starts the program afresh at the console.
    fn start(&mut self, host: &Host<'_>, pace: Pace, access: Access, breakpoints: BTreeSet<usize>) {
        self.console.end();
        self.answers.clear();
        self.loaded = script(host).source;
        let source = self.loaded.clone();
        self.console.call(host, access, move |session, context| {
            session.load(&source);
            session.set_breakpoints(breakpoints);
            session.start(pace, context).into()
        });
    }

    fn debug(&mut self, host: &Host<'_>, pace: Pace) {
        let breakpoints = self.breakpoints.clone();
        if self.state() != State::Paused {
            return self.start(host, pace, Access::Write, breakpoints);
        }
        self.console.call(host, Access::Write, move |session, context| {
            session.set_breakpoints(breakpoints);
            session.resume(pace, context).into()
        });
    }

    fn enter(&mut self, host: &Host<'_>, line: String) {
        if !self.console.is_engaged() {
            // The line should find the variables that the user sees, so the program runs first.
            let Script { source, answers } = script(host);
            self.loaded = source.clone();
            self.console.call(host, Access::Read, move |session, context| {
                session.load(&source);
                let mut output = session.start(Pace::Continue, context).output;
                for answer in answers.iter().take_while(|_| !context.job.is_cancelled()) {
                    if session.state() == State::Input {
                        output += &session.enter(answer, context).output;
                    }
                }
                session.stop();
                Answer { output, ..Answer::default() }
            });
        }
        if self.state() == State::Input {
            self.answers.push(line.clone());
        }
        self.console.enter(host, line);
    }

    /// Keeps the sheet and the console in step, whichever of them changed.
    fn follow_console(&mut self, host: &mut Host<'_>) {
        let mut script = script(host);
        if script.source != self.loaded {
            self.console.end();
        }
        if !self.console.receive(host) {
            return;
        }
        let Some(snapshot) = self.console.snapshot() else { return };
        let state = snapshot.state;
        if let Some(place) = &snapshot.evaluation.paused_at {
            self.editor.scroll_to(place.bytes.start..place.bytes.start);
        }
        if snapshot.source.trim_end() != self.loaded.trim_end() {
            (self.loaded, script.source) = (snapshot.source.clone(), snapshot.source.clone());
        }
        if state == State::Ready && !self.answers.is_empty() {
            script.answers = std::mem::take(&mut self.answers);
        }
        host.edit("Use the console", script);
        match state {
            State::Input => self.console.focus(),
            State::Exited => self.console.end(),
            State::Ready | State::Paused => {}
        }
    }

    fn show_source(&mut self, ui: &mut Ui, host: &mut Host<'_>, current: &Evaluation) {
        let mut script = script(host);
        let paused_at = current
            .paused_at
            .as_ref()
            .filter(|_| self.console.is_engaged())
            .map(|place| place.line);
        let marks = Marks {
            diagnostics: &current.diagnostics,
            breakpoints: Some(&mut self.breakpoints),
            paused_at,
        };
        if let Some(source) = self.editor.show(ui, &script.source, marks, &host.desk.evaluation) {
            script.source = source;
            host.continue_edit("Type", script);
        }
    }

    fn show_figure(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let (shown, scene, dimmed) = match (self.console.snapshot(), host.shown()) {
            (Some(snapshot), _) => (snapshot.evaluation.clone(), snapshot.scene.clone(), false),
            (None, Some(shown)) => (
                evaluation(&shown.result).unwrap_or_default(),
                shown.result.scene().cloned(),
                shown.dimmed,
            ),
            (None, None) => Default::default(),
        };
        self.keep_in_view(&shown);
        let mut staged = self.stage.show(ui, host, (&shown.drawing, scene.as_ref()), true, dimmed);
        let pointed = staged.surface.hovered(&staged.drawing).map(str::to_owned);
        let lit = pointed
            .clone()
            .or(self.hovered.take())
            .or(self.editor.hovered_name().map(str::to_uppercase));
        staged.surface.paint(&staged.drawing, &self.selection, lit.as_deref(), dimmed);
        staged.invite(
            "Each point, line and circle that the program assigns is drawn here, with its name.",
        );
        if let Some(variable) = pointed.as_ref().and_then(|name| shown.variable(name)) {
            staged.surface.caption(&format!("{} = {}", variable.name, variable.content));
            if shown.data_points.iter().any(|point| point.name == variable.name) {
                ui.ctx().set_cursor_icon(CursorIcon::Grab);
            }
        }

        match (staged.surface.gesture, staged.surface.pointer) {
            (Gesture::DragStart(start), _) => {
                self.dragged =
                    data_point_at(&staged, &shown, start).map(|point| (point, script(host).source))
            }
            (Gesture::Click | Gesture::DoubleClick, Some(at)) => {
                self.selection.set(pointed);
                let item = staged.surface.pick_item(&staged.drawing, at);
                if let Some(bytes) = item.and_then(|item| origin(&staged, &shown, item)) {
                    self.editor.reveal(bytes);
                }
            }
            (Gesture::Drag, Some(to)) => {
                let under = host.underlay();
                let moved = |(point, source): &(DataPoint, String)| {
                    point.moved(
                        source,
                        &staged.dragged(
                            &point.coordinates,
                            to,
                            under.as_ref().map(|under| under.drawing()),
                        ),
                    )
                };
                if let Some(source) = self.dragged.as_ref().and_then(moved) {
                    host.continue_edit("Move point", Script { source, ..script(host) });
                }
            }
            _ => self.dragged = None,
        }
        if self.dragged.is_none() && staged.lens.is_none() && !staged.surface.gesture.is_click() {
            staged.surface.select(&staged.drawing, None, &mut self.selection);
        }
        let response = staged.surface.response;
        match self.dragged {
            Some(_) => self.stage.viewport.hold(),
            None => self.stage.orbit(&response),
        }
    }

    /// Fits each new figure, or shows the view that `WINDOW` asks for.
    fn keep_in_view(&mut self, shown: &Arc<Evaluation>) {
        if self.fitted.replace(shown.clone()).is_some_and(|fitted| Arc::ptr_eq(&fitted, shown)) {
            return;
        }
        match (std::mem::replace(&mut self.window, shown.window), shown.window) {
            (old, Some(window)) if old != Some(window) => self.stage.canvas.frame(window),
            (_, Some(_)) => {}
            (_, None) => self.stage.canvas.follow(),
        }
    }
}

/// The point from `DATA` that is drawn at a place.
fn data_point_at(
    staged: &Staged<'_>,
    shown: &Evaluation,
    at: trammel_geometry::Point2,
) -> Option<DataPoint> {
    let name = staged.surface.pick(&staged.drawing, at)?;
    let miss = |point: &DataPoint| {
        staged
            .dragged(&point.coordinates, at, None)
            .iter()
            .zip(&point.coordinates)
            .map(|(a, b)| (a - b).abs())
            .sum::<f64>()
    };
    shown
        .data_points
        .iter()
        .filter(|point| point.name == name)
        .min_by(|a, b| miss(a).total_cmp(&miss(b)))
        .cloned()
}

/// The assignment that drew an item.
fn origin(staged: &Staged<'_>, shown: &Evaluation, item: &Item) -> Option<std::ops::Range<usize>> {
    let place = match staged.lens {
        Some(_) => {
            shown.place_of_wire(shown.scene.wires.iter().rposition(|wire| wire.name == item.name)?)
        }
        None => shown.place_of_item(shown.drawing.items().element_offset(item)?),
    };
    Some(place?.bytes.clone())
}

fn asks_for_input(source: &str) -> bool {
    let is_input = |token: &trammel_geometry::syntax::Token| {
        token.kind == TokenKind::Keyword
            && source[token.bytes.clone()].eq_ignore_ascii_case("INPUT")
    };
    trammel_script::tokens(source).iter().any(is_input)
}

impl Panel for ScriptPanel {
    fn show(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        self.follow_console(host);
        let current = self.current(host);
        host.prompt(match self.state() {
            State::Paused => "Paused. F10 runs one statement, F5 continues, and the console can inspect or change variables.",
            State::Input => "The program asks for input. Answer at the console.",
            _ if self.console.is_engaged() => "Showing the console's variables. Edit the source or press Ctrl+Enter to go back to the sheet's.",
            _ => "The program re-runs as you type. Drag a point that came from DATA, or click a figure to find its line.",
        });
        if let Some(line) =
            source::console(ui).show(ui, |ui| self.console.show(ui, &current.output)).inner
        {
            self.enter(host, line);
        }
        source::side(ui, 0.52).show(ui, |ui| self.show_source(ui, host, &current));
        self.show_figure(ui, host);
    }

    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let (script, current) = (script(host), self.current(host));
        if !script.answers.is_empty() {
            widgets::fact(ui, "Answers", script.answers.join(" | "));
            widgets::hint(ui, "These go to INPUT while you type. Run asks again.");
        }
        if let Some(variable) = self.selection.single().and_then(|name| current.variable(name)) {
            widgets::heading(ui, "Selection");
            widgets::fact(ui, &variable.name, variable.type_name);
            widgets::fact(ui, "Value", variable.content.to_string());
        }
        widgets::heading(ui, "Variables");
        if current.variables.is_empty() {
            widgets::hint(
                ui,
                "None yet. DEF2PT P makes every name that begins with P a point. `@` joins, and `&` meets.",
            );
        }
        ui.spacing_mut().item_spacing.y = 0.0;
        let height = (ui.available_height() - 40.0).max(120.0);
        ScrollArea::vertical().id_salt("variables").max_height(height).show_rows(
            ui,
            22.0,
            current.variables.len(),
            |ui, rows| {
                for variable in &current.variables[rows] {
                    let content = (
                        RichText::new(&variable.name).monospace(),
                        RichText::new(variable.type_name).small().weak(),
                        widgets::detail(variable.content.to_string()),
                    );
                    let row = widgets::row(ui, self.selection.contains(&variable.name), content);
                    if row.hovered() {
                        self.hovered = Some(variable.name.clone());
                    }
                    if row.clicked() {
                        self.selection.set([&variable.name]);
                        variable
                            .place
                            .iter()
                            .for_each(|place| self.editor.reveal(place.bytes.clone()));
                    }
                }
            },
        );
    }

    fn offer(&self, command: Command) -> Option<Offer> {
        match command {
            Command::View(command) => self.stage.offer(command),
            Command::Project(ProjectCommand::Stop) => {
                Some(Offer::when(self.console.job().is_some()))
            }
            Command::Source(SourceCommand::EndDebugging) => {
                Some(Offer::when(self.console.is_engaged()))
            }
            Command::Source(SourceCommand::Step | SourceCommand::Continue) => {
                Some(Offer::when(self.state() != State::Input))
            }
            Command::Source(SourceCommand::Find) | Command::Project(ProjectCommand::Run) => {
                Some(Offer::ENABLED)
            }
            _ => None,
        }
    }

    fn run(&mut self, command: Command, host: &mut Host<'_>) {
        match command {
            Command::View(command) => self.stage.run(command),
            Command::Source(SourceCommand::Find) => self.editor.open_find(),
            Command::Source(SourceCommand::Step) => self.debug(host, Pace::Step),
            Command::Source(SourceCommand::Continue) => self.debug(host, Pace::Continue),
            Command::Project(ProjectCommand::Run) if asks_for_input(&script(host).source) => {
                self.start(host, Pace::Continue, Access::Write, BTreeSet::new())
            }
            Command::Project(ProjectCommand::Run)
            | Command::Source(SourceCommand::EndDebugging) => self.console.end(),
            Command::Project(ProjectCommand::Stop) => self.console.stop(),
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
