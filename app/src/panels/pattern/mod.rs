//! The panel of a pattern: its source, and its curves retraced for whatever is in view.

mod inspect;

use eframe::egui::{Key, Ui};
use trammel_geometry::{Diagnostic, Drawing, Ink, Job, Rect, Shape, Style};
use trammel_project::SheetResult;
use trammel_tracer::{Evaluation, Matrix, Method, Options, Pattern, Step, Tally};

use super::{Host, Panel, player::Player, source, stage::invite};
use crate::panels::document::Evaluated;
use crate::{
    background::{Derived, Same},
    canvas::{Canvas, Selection, View},
    commands::{Command, Entry, Group, Offer, ProjectCommand, SourceCommand},
    editor::{Editor, Language, Marks},
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum PatternCommand {
    Steps,
    PlotterPath,
    KeepView,
}

pub const PATTERN: Group = Group::tools(
    "Pattern",
    &[
        Entry::new(
            Command::Pattern(PatternCommand::Steps),
            "Step mode",
            "Zoom in on the seeking octagon, and see each sign that it tests.",
        )
        .key(Key::F10)
        .icon(crate::look::icon::Icon::of_kind(trammel_project::Kind::Pattern)),
        Entry::new(
            Command::Pattern(PatternCommand::PlotterPath),
            "Plotter path",
            "Show the steps in eight directions, before they are pulled on to the curve.",
        )
        .drawn("!L 2 16 6 16 10 12 10 8 14 4 18 4; D 6 16 14 4"),
        Entry::new(
            Command::Pattern(PatternCommand::KeepView),
            "Keep this view",
            "Make what is on the screen the part that is exported and that other sheets use.",
        )
        .drawn("L 5.5 2 5.5 14.5 18 14.5; !L 2 5.5 14.5 5.5 14.5 18"),
    ],
);

const INVITATION: &str = "x^2 + y^2 = 9\ny = sin(x) and -3 <= x <= 3";

/// The steps of the two tracings of the view, in points of the screen. The coarse one comes first.
const COARSE: f64 = 5.0;
const FINE: f64 = 1.0;

/// One tracing to be made.
#[derive(Clone, PartialEq)]
struct Order {
    matrix: Same<Matrix>,
    view: Rect,
    step: f64,
    options: Options,
    as_plotter_path: bool,
}

struct Traced {
    drawing: Drawing,
    tally: Tally,
    steps: Vec<Step>,
}

impl Order {
    fn trace(&self, job: &Job) -> Result<Traced, Diagnostic> {
        let trace = self.matrix.0.trace(self.view, self.step, &self.options, job)?;
        let drawing =
            if self.as_plotter_path { trace.plotter_path().drawing() } else { trace.drawing() };
        Ok(Traced {
            drawing,
            tally: trace.tally(),
            steps: trace.columns.into_iter().flat_map(|column| column.record).collect(),
        })
    }
}

pub struct PatternPanel {
    editor: Editor,
    canvas: Canvas,
    options: Options,
    as_plotter_path: bool,
    /// The step mode, and the step that the view was last brought to.
    stepping: Option<(Player, Option<usize>)>,
    coarse: Derived<Order, Traced>,
    fine: Derived<Order, Traced>,
    comparison: Derived<Order, Vec<(Method, Tally)>>,
    /// The sheet's own view, as it was when it was last brought on screen.
    framed: Option<Rect>,
    /// The column under the pointer in the inspector.
    listed: Option<String>,
}

impl Default for PatternPanel {
    fn default() -> Self {
        Self {
            editor: Editor::new(Language::Pattern, INVITATION),
            canvas: Canvas::default(),
            options: Options::default(),
            as_plotter_path: false,
            stepping: None,
            coarse: Derived::default(),
            fine: Derived::default(),
            comparison: Derived::default(),
            framed: None,
            listed: None,
        }
    }
}

impl PatternPanel {
    /// The tracing of the sheet's own view with its own step.
    fn own_order(&self, evaluation: &Evaluation) -> Order {
        let options = Options {
            record: self.stepping.is_some(),
            unaided: evaluation.matrix.unaided,
            ..self.options.clone()
        };
        Order {
            matrix: Same(evaluation.matrix.clone()),
            view: evaluation.view,
            step: evaluation.step,
            options,
            as_plotter_path: self.as_plotter_path,
        }
    }

    /// Asks for the tracings that the view needs.
    fn retrace(&mut self, ui: &Ui, evaluation: &Evaluation, view: View) {
        let own = self.own_order(evaluation);
        // Where the steps themselves are the subject, they must not change with the zoom.
        if own.options.record || own.options.unaided || own.as_plotter_path {
            self.coarse = Derived::default();
            self.fine.derive(ui.ctx(), own, Order::trace);
            return;
        }
        let order = |points: f64| Order {
            view: view.visible().padded(8.0 * view.pixel),
            step: points * view.pixel,
            ..own.clone()
        };
        if self.coarse.derive(ui.ctx(), order(COARSE), Order::trace).job().is_none() {
            self.fine.derive(ui.ctx(), order(FINE), Order::trace);
        }
    }

    /// The fine tracing, unless the coarse one is newer.
    fn traced<'a>(
        coarse: &'a Derived<Order, Traced>,
        fine: &'a Derived<Order, Traced>,
    ) -> Option<&'a Traced> {
        let caught_up = coarse
            .key()
            .zip(fine.key())
            .is_none_or(|(coarse, fine)| *coarse == Order { step: coarse.step, ..fine.clone() });
        fine.value().filter(|_| caught_up).or(coarse.value())
    }

    /// Shows the strip of the step mode if it is on, and returns the step on show.
    fn show_steps(&mut self, ui: &mut Ui) -> Option<Step> {
        let (player, followed) = self.stepping.as_mut()?;
        let steps = self.fine.value().map_or(&[][..], |traced| &traced.steps);
        player.show(ui, steps.len(), |index| {
            steps.get(index).map(Step::explanation).unwrap_or_default()
        });
        let step = steps.get(player.index)?;
        if followed.replace(player.index) != Some(player.index) {
            self.canvas.frame(Rect::spanning(step.centre, step.centre).padded(2.5 * step.size));
        }
        Some(step.clone())
    }

    fn show_figure(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        let Some((shown, evaluation)) = host
            .shown()
            .and_then(|shown| Evaluation::of(&shown.result).map(|evaluation| (shown, evaluation)))
        else {
            return;
        };
        if self.framed.replace(evaluation.view) != self.framed {
            self.canvas.frame(evaluation.view);
        }
        let step = self.show_steps(ui);
        self.retrace(ui, &evaluation, self.canvas.view());
        host.report_work("Tracing", self.coarse.job().or(self.fine.job()));
        let drawing = Self::traced(&self.coarse, &self.fine)
            .map_or(shown.result.drawing(), |traced| &traced.drawing);

        let surface = self.canvas.show_with_axes(ui, host.desk.aids, || Some(evaluation.view));
        let [a, b, c, d] = evaluation.view.corners();
        surface
            .pen
            .shape(&Shape::Polyline(vec![a, b, c, d, a]), Style::from(Ink::Muted).thin().dashed());
        surface.paint_underlay(host.underlay().as_ref().map(|under| under.drawing()));
        let hovered = surface.hovered(drawing).filter(|_| step.is_none());
        surface.paint(
            drawing,
            &Selection::default(),
            hovered.or(self.listed.take().as_deref()),
            shown.dimmed,
        );
        step.into_iter().for_each(|step| surface.pen.drawing(&step.drawing()));
        if evaluation.matrix.columns.is_empty() {
            invite(
                &surface,
                "Type an equation in x and y. Each line is a curve, and `and` adds conditions to it.",
            );
        }
        let number = hovered.and_then(|name| name.strip_prefix("column")?.parse::<usize>().ok());
        if let Some(column) = number.and_then(|number| evaluation.matrix.columns.get(number - 1)) {
            surface.caption(
                column.rows.first().map_or("", |row| &row.text[..row.text.floor_char_boundary(60)]),
            );
            if surface.gesture.is_click() {
                self.editor.reveal(column.bytes.clone());
            }
        }
        host.track(&surface);
        // Nothing here can be moved or boxed, so the primary button pans too.
        let response = surface.response;
        self.canvas.pan(&response);
    }
}

impl Panel for PatternPanel {
    fn show(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        host.prompt("The curves are retraced as you type, pan and zoom. The dashed frame is the part that is exported.");
        let (pattern, result) = (host.document::<Pattern>(), host.result());
        let marks = Marks {
            diagnostics: result.as_deref().map_or(&[], SheetResult::diagnostics),
            ..Marks::default()
        };
        if let Some(source) = source::side(ui, 0.4, &pattern.source)
            .show(ui, |ui| self.editor.show(ui, &pattern.source, marks, &host.desk.evaluation))
            .inner
        {
            host.continue_edit("Type", Pattern { source, ..pattern });
        }
        self.show_figure(ui, host);
    }

    fn inspect(&mut self, ui: &mut Ui, host: &mut Host<'_>) {
        if let Some(evaluation) = host.evaluation::<Evaluation>() {
            inspect::view(ui, host, &evaluation);
            inspect::constants(ui, host, &evaluation.matrix);
            self.inspect_matrix(ui, &evaluation.matrix);
            self.inspect_method(ui, &evaluation);
        }
    }

    fn offer(&self, command: Command) -> Option<Offer> {
        match command {
            Command::View(command) => Canvas::offer(command),
            Command::Pattern(PatternCommand::Steps) => Some(Offer::toggle(self.stepping.is_some())),
            Command::Pattern(PatternCommand::PlotterPath) => {
                Some(Offer::toggle(self.as_plotter_path))
            }
            Command::Project(ProjectCommand::Stop) => {
                Some(Offer::when(self.coarse.job().or(self.fine.job()).is_some()))
            }
            Command::Pattern(PatternCommand::KeepView)
            | Command::Source(SourceCommand::Find)
            | Command::Project(ProjectCommand::Run) => Some(Offer::ENABLED),
            _ => None,
        }
    }

    fn run(&mut self, command: Command, host: &mut Host<'_>) {
        match command {
            Command::View(command) => self.canvas.run(command),
            Command::Source(SourceCommand::Find) => self.editor.open_find(),
            Command::Pattern(PatternCommand::Steps) if self.stepping.take().is_some() => {
                self.canvas.fit()
            }
            Command::Pattern(PatternCommand::Steps) => self.stepping = Some(Default::default()),
            Command::Pattern(PatternCommand::PlotterPath) => {
                self.as_plotter_path = !self.as_plotter_path
            }
            Command::Pattern(PatternCommand::KeepView) => {
                let (old, screen) = (host.document::<Pattern>(), self.canvas.view());
                let [min, max] = [screen.visible().min, screen.visible().max]
                    .map(|corner| corner.map(|value| screen.round(value)));
                let step = trammel_geometry::text::number(
                    old.step * (max - min).amax() / old.view.size().amax(),
                    1,
                )
                .parse()
                .unwrap_or(old.step);
                host.edit("Change view", Pattern { view: Rect { min, max }, step, ..old });
            }
            Command::Project(ProjectCommand::Stop) => [&self.coarse, &self.fine]
                .into_iter()
                .filter_map(Derived::job)
                .for_each(Job::cancel),
            _ => {}
        }
    }

    fn reveal(&mut self, diagnostic: &Diagnostic, _: &Host<'_>) {
        diagnostic.place.iter().for_each(|place| self.editor.reveal(place.bytes.clone()));
    }
}
