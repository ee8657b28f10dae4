//! The panel of a GEOMETRY script: source, figure, console and debugger.

mod breakpoints;
mod figure;
mod inspect;
mod session;

use std::{collections::BTreeSet, sync::Arc};

use eframe::egui::Ui;
use trammel_geometry::{Access, Diagnostic, Rect};
use trammel_project::{ExportOptions, Script};
use trammel_script::{DataPoint, Evaluation, Pace, Session, State};

use self::{
    breakpoints::Breakpoints,
    session::{Snapshot, asks_for_input},
};
use super::{Host, Panel, console::Console, source, stage::Stage};
use crate::{
    canvas::Selection,
    commands::{Command, Offer, ProjectCommand, SourceCommand},
    editor::{Editor, Language, Marks},
};

const INVITATION: &str = "DEF2PT P : DEF2LN L\nREAD PA, PB, PC, PD\nLA = PA @ PB : LB = PC @ PD\nPX = LA & LB : PRINT PX\nDATA 0 0, 4 4, 0 3, 3 0";

pub struct ScriptPanel {
    editor: Editor,
    stage: Stage,
    console: Console<Session, Snapshot>,
    /// The source that the console holds. Any other ends the conversation.
    loaded: String,
    /// What has been answered to `INPUT` in the run that the console is making.
    answers: Vec<String>,
    breakpoints: Breakpoints,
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
            breakpoints: Breakpoints::default(),
            selection: Selection::default(),
            hovered: None,
            dragged: None,
            fitted: None,
            window: None,
        }
    }
}

impl ScriptPanel {
    /// The variables and the output: the console's while it is engaged, and else the sheet's.
    fn current(&self, host: &Host<'_>) -> Arc<Evaluation> {
        let snapshot = self.console.snapshot().map(|snapshot| snapshot.evaluation.clone());
        snapshot.or_else(|| host.evaluation()).unwrap_or_default()
    }

    fn show_source(&mut self, ui: &mut Ui, host: &mut Host<'_>, current: &Evaluation) {
        let mut script = host.document::<Script>();
        let paused_at = current
            .paused_at
            .as_ref()
            .filter(|_| self.console.is_engaged())
            .map(|place| place.line);
        let marks = Marks {
            diagnostics: &current.diagnostics,
            breakpoints: Some(self.breakpoints.in_source(&script.source)),
            paused_at,
        };
        if let Some(source) = self.editor.show(ui, &script.source, marks, &host.desk.evaluation) {
            script.source = source;
            host.continue_edit("Type", script);
        }
    }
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
            source::console(ui, false).show(ui, |ui| self.console.show(ui, &current.output)).inner
        {
            self.enter(host, line);
        }
        source::side(ui, 0.52, &host.document::<Script>().source, |ui| {
            self.show_source(ui, host, &current)
        });
        self.show_figure(ui, host);
    }

    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        self.inspect_run(ui, &host.document(), &self.current(host));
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
            Command::Project(ProjectCommand::Run)
                if asks_for_input(&host.document::<Script>().source) =>
            {
                self.start(host, Pace::Continue, Access::Write, BTreeSet::new());
            }
            Command::Project(ProjectCommand::Run)
            | Command::Source(SourceCommand::EndDebugging) => self.console.end(),
            Command::Project(ProjectCommand::Stop) => self.console.stop(),
            _ => {}
        }
    }

    fn reveal(&mut self, diagnostic: &Diagnostic, _: &Host<'_>) {
        self.editor.reveal_place(diagnostic.place.as_ref());
    }

    fn export_options(&self) -> ExportOptions {
        self.stage.export_options()
    }
}
