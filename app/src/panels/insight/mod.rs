//! The visual debugging of rigidity, which sketches and frameworks share.

mod inspect;
mod subject;

use eframe::egui::{Key, Modifiers, Ui};
use trammel_geometry::{Drawing, Ink, Item, Point2, Rect, Segment, Shape, Style};
use trammel_rigidity::{Construction, DangerCurve, Gauge, Hierarchy, PureCondition};

use self::subject::{Film, Overlay, Sweep, failure};
pub use self::subject::{Remedy, Subject};
use super::{Host, diagram::Diagram};
use crate::{
    background::Derived,
    canvas::{Selection, Surface},
    commands::{Command, Entry, Group, Offer},
    viewport::Lens,
};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Insight {
    Play,
    Stress,
    Ellipses,
    Danger,
    Hierarchy,
}

pub const INSIGHTS: Group = Group::tools(
    "Rigidity",
    &[
        Entry::new(Command::Insight(Insight::Play), "Play the motion", "Animate what can still move. The inspector picks among the motions.")
            .keys(Modifiers::SHIFT, Key::Space)
            .drawn("O 10 10 7.5; !F 8 6.5 14 10 8 13.5"),
        Entry::new(Command::Insight(Insight::Stress), "Self-stress", "Colour the bars that pull and push on one another with no load.")
            .drawn("L 7 10 13 10; !L 1.5 10 5 10; !F 1 10 5 7 5 13; !F 19 10 15 13 15 7; L 7 6 7 14; L 13 6 13 14"),
        Entry::new(Command::Insight(Insight::Ellipses), "Error ellipses", "Show where each joint may end up if the dimensions are a little out.")
            .drawn("D 10 10; !A 10 15 10 215 325; !A 10 5 10 35 145"),
        Entry::new(Command::Insight(Insight::Danger), "Danger curve", "Show every place where the selected joint would make the structure special.")
            .drawn("!A 10 20 14 232 308; D 10 14; L 10 14 4 18; L 10 14 16 18"),
        Entry::new(Command::Insight(Insight::Hierarchy), "Hierarchy", "Show how the rigid parts lie within one another.")
            .drawn("L 4.5 15 10 5 15.5 15; !D 10 5; D 4.5 15 15.5 15"),
    ],
);

/// Seconds for a motion to swing out both ways and come back.
const SWING: f64 = 2.4;

type JointInView = (Subject, String, Rect);
type DimensionOverRange = (Subject, String, Option<(f64, f64)>);

/// What is switched on, with its results. Each is worked out only while it is shown.
#[derive(Default)]
pub struct Insights {
    film: Option<Derived<(Subject, usize), Film>>,
    motion: usize,
    /// With the number of self-stresses that there are.
    stress: Option<Derived<(Subject, usize), (Overlay, usize)>>,
    stress_index: usize,
    ellipses: Option<Derived<Subject, Overlay>>,
    danger: Option<Derived<JointInView, (DangerCurve, Drawing)>>,
    hierarchy: Option<(Derived<Subject, Hierarchy>, Diagram)>,
    gauge: Derived<Subject, Option<Gauge>>,
    advice: Derived<Subject, Vec<Remedy>>,
    construction: Derived<Subject, Construction>,
    pure_condition: Derived<Subject, PureCondition>,
    sweep: Derived<DimensionOverRange, Sweep>,
    /// The dimension whose range the user has set, and that range.
    sweep_range: Option<(String, (f64, f64))>,
}

impl Insights {
    pub fn offer(&self, insight: Insight) -> Offer {
        Offer::toggle(match insight {
            Insight::Play => self.film.is_some(),
            Insight::Stress => self.stress.is_some(),
            Insight::Ellipses => self.ellipses.is_some(),
            Insight::Danger => self.danger.is_some(),
            Insight::Hierarchy => self.hierarchy.is_some(),
        })
    }

    pub fn toggle(&mut self, insight: Insight) {
        fn flip<T: Default>(slot: &mut Option<T>) {
            *slot = slot.is_none().then(T::default);
        }
        match insight {
            Insight::Play => flip(&mut self.film),
            Insight::Stress => flip(&mut self.stress),
            Insight::Ellipses => flip(&mut self.ellipses),
            Insight::Danger => flip(&mut self.danger),
            Insight::Hierarchy => flip(&mut self.hierarchy),
        }
    }

    /// Switches everything off, which cancels the work on it.
    pub fn stop(&mut self) {
        *self = Self::default();
    }

    /// Whether a whole other picture lies over the figure, which should then be dimmed.
    pub fn covers_figure(&self) -> bool {
        self.film.as_ref().is_some_and(|film| film.value().is_some())
            || self.stress.as_ref().is_some_and(|stress| stress.value().is_some())
    }

    /// The place on the danger curve that is within reach, if that curve is shown.
    pub fn snap(&self, at: Point2, reach: f64) -> Option<Point2> {
        self.danger
            .as_ref()?
            .value()?
            .0
            .nearest(at)
            .filter(|nearest| (nearest - at).norm() <= reach)
    }

    /// Paints what is switched on. `joint` is the one that is selected or held.
    pub fn paint(
        &mut self,
        host: &mut Host<'_>,
        subject: &Subject,
        surface: &Surface<'_>,
        lens: Option<Lens>,
        joint: Option<&str>,
    ) {
        let ctx = &surface.response.ctx;
        let paint = |overlay: &Overlay| match lens {
            Some(lens) => surface.pen.drawing(&lens.drawing(&overlay.wires)),
            None => surface.pen.drawing(&overlay.drawing),
        };
        if let Some(film) = &mut self.film {
            self.motion = self.motion.min(subject.motions().saturating_sub(1));
            film.derive(ctx, (subject.clone(), self.motion), |(subject, motion), job| {
                subject.film(*motion, job)
            });
            host.report_work("Following the motion", film.job());
            if let Some(Film { frames, .. }) = film.value() {
                frames
                    .get(((host.desk.now() / SWING).fract() * frames.len() as f64) as usize)
                    .into_iter()
                    .for_each(paint);
                ctx.request_repaint_after_secs(1.0 / 30.0);
            }
        }
        if let Some(stress) = &mut self.stress {
            stress.derive(ctx, (subject.clone(), self.stress_index), |(subject, index), job| {
                let framework = subject.framework(job)?;
                let last =
                    framework.stresses.len().checked_sub(1).ok_or_else(|| {
                        failure("there is no self-stress: every bar is needed here")
                    })?;
                Ok((framework.stress_picture(last.min(*index)).into(), last + 1))
            });
            stress
                .value()
                .filter(|_| self.film.is_none())
                .into_iter()
                .for_each(|(overlay, _)| paint(overlay));
        }
        if let Some(ellipses) = &mut self.ellipses {
            ellipses
                .derive(ctx, subject.clone(), Subject::ellipses)
                .value()
                .into_iter()
                .for_each(paint);
        }
        match (&mut self.danger, joint) {
            (Some(danger), Some(joint)) => {
                danger.derive(
                    ctx,
                    (subject.clone(), joint.to_owned(), surface.pen.view.visible()),
                    |(subject, joint, view), job| {
                        let curve =
                            subject.framework(job)?.danger_curve(joint, job).map_err(failure)?;
                        let traced = trammel_tracer::trace(
                            &curve.formula(),
                            *view,
                            view.size().amax() / 400.0,
                            job,
                        )?;
                        let style = Style::from(Ink::Error).thin().dashed();
                        Ok((
                            curve,
                            traced
                                .drawing()
                                .into_iter()
                                .map(|item| Item::new(item.shape, style))
                                .collect(),
                        ))
                    },
                );
                host.report_work("Tracing the danger curve", danger.job());
                danger.value().into_iter().for_each(|(_, drawing)| surface.pen.figure(drawing));
            }
            (Some(danger), None) => *danger = Derived::default(),
            (None, _) => {}
        }
    }

    /// Shows the hierarchy beside the figure, if it is switched on.
    pub fn show_hierarchy(&mut self, ui: &mut Ui, subject: &Subject, selection: &mut Selection) {
        let Some((derived, diagram)) = &mut self.hierarchy else { return };
        derived.derive(ui.ctx(), subject.clone(), |subject, job| {
            subject.framework(job)?.hierarchy(job).map_err(failure)
        });
        let hierarchy = match derived.result() {
            Some(Ok(hierarchy)) => hierarchy,
            other => {
                let reason = other
                    .and_then(|result| result.as_ref().err())
                    .map(|error| crate::look::widgets::sentence(&error.text));
                diagram.show(ui, &Drawing::default(), selection, &reason.unwrap_or_default());
                return;
            }
        };
        // A node goes by the name of its first bar.
        let mut marked = Selection::default();
        marked.set(
            selection
                .names()
                .into_iter()
                .filter_map(|bar| hierarchy.nodes[hierarchy.node_of(bar)?].bars.first()),
        );
        let clicked =
            diagram.show(ui, &hierarchy_drawing(hierarchy), &marked, "There are no bars yet.");
        if let Some(node) = clicked.and_then(|bar| hierarchy.node_of(&bar)) {
            selection.set(hierarchy.rigid_part(node));
        }
    }
}

fn hierarchy_drawing(hierarchy: &Hierarchy) -> Drawing {
    const BARS_IN_A_ROW: usize = 3;
    let edges = hierarchy.nodes.iter().flat_map(|node| {
        node.children.iter().map(|&child| Segment::new(node.place, hierarchy.nodes[child].place))
    });
    let mut drawing: Drawing =
        edges.map(|edge| Item::new(Shape::Segment(edge), Style::from(Ink::Muted).thin())).collect();
    for node in &hierarchy.nodes {
        let rows: Vec<String> =
            node.bars.chunks(BARS_IN_A_ROW).take(4).map(|row| row.join(" ")).collect();
        let more = if node.bars.len() > 4 * BARS_IN_A_ROW { "\n…" } else { "" };
        drawing.extend(node.bars.first().map(|name| {
            Item::new(Shape::Text(node.place, rows.join("\n") + more), Ink::Plain).named(name)
        }));
    }
    drawing
}
