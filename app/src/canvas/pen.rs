//! Paints shapes on the screen, cut to the view while they are still `f64`.

use std::f64::consts::{PI, TAU};

use eframe::egui::{self, Color32, FontId, Mesh, Painter, Pos2, Stroke, Vec2};
use trammel_geometry::{Arc, Drawing, Ink, Item, Point2, Rect, Segment, Shape, Style, angle_of};

use super::{Labels, View, nib::Nib};
use crate::look::theme::Palette;

/// The size of lettering in a figure.
pub const LETTERING: f32 = 13.0;

/// More lettering than this in one view could not be read. Zooming in brings it back.
const MOST_TEXTS: usize = 600;
const MOST_LABELS: usize = 300;
/// In a figure of more items than this, names no longer look for a place clear of the strokes.
const MOST_DODGED: usize = 300;

/// With more items than this in view, strokes of the usual width would run together.
const MOST_BOLD: usize = 2500;

/// A painter that takes coordinates in the plane.
#[derive(Clone)]
pub struct Pen {
    pub painter: Painter,
    pub view: View,
    pub palette: &'static Palette,
    /// The visible part of the plane, with room for the width of a stroke.
    window: Rect,
    /// Whether strokes are hairlines and curves a little rougher, which costs a fifth as much.
    is_fine: bool,
}

impl Pen {
    pub fn new(painter: Painter, view: View, palette: &'static Palette) -> Self {
        Self {
            painter,
            view,
            palette,
            window: view.visible().padded(16.0 * view.pixel),
            is_fine: false,
        }
    }

    /// The same pen with fainter ink.
    pub fn faded(&self, opacity: f32) -> Self {
        let mut faded = self.clone();
        faded.painter.multiply_opacity(opacity);
        faded
    }

    /// The pen for a picture that is out of date, or that another lies over, if it is so.
    pub fn dimmed_if(&self, dimmed: bool) -> Self {
        self.faded(if dimmed { 0.35 } else { 1.0 })
    }

    /// The same pen with finer strokes, for a small or a very full picture.
    pub fn miniature(self) -> Self {
        Self { is_fine: true, ..self }
    }

    /// Paints a drawing with its lettering.
    pub fn drawing(&self, drawing: &Drawing) {
        self.figure(drawing);
        let items = drawing.items();
        // A plate would cut a hole in the shading that words may stand on.
        let plated = !items.iter().any(|item| matches!(item.shape, Shape::Polygon(_)));
        let plate = self.palette.sheet.gamma_multiply(if plated { 0.8 } else { 0.0 });
        let mut labels = Labels::new(&self.painter, plate);
        let texts = items.iter().filter_map(|item| match &item.shape {
            Shape::Text(at, text) if self.window.padded(200.0 * self.view.pixel).contains(*at) => {
                Some((*at, text, item.style.ink))
            }
            _ => None,
        });
        if texts.clone().nth(MOST_TEXTS).is_none() {
            for (at, text, ink) in texts {
                labels.reserve(self.text(at, text, self.palette.ink(ink), plated));
            }
        }
        let named = items
            .iter()
            .filter(|item| item.labelled)
            .filter_map(|item| Some((item, item.name.as_ref()?, self.label_anchor(&item.shape)?)));
        if named.clone().nth(MOST_LABELS).is_some() {
            return;
        }
        for (item, name, anchor) in named {
            let is_near = |shape: &&Shape| {
                shape
                    .nearest(anchor)
                    .is_some_and(|point| (point - anchor).norm() < 70.0 * self.view.pixel)
            };
            let dodged = if items.len() <= MOST_DODGED { items } else { &[] };
            let strokes: Vec<&Shape> =
                dodged.iter().map(|item| &item.shape).filter(is_near).collect();
            labels.place(
                self.view.to_screen(anchor),
                name,
                self.palette.ink(item.style.ink),
                |position| {
                    let at = self.view.to_plane(position);
                    let distances =
                        strokes.iter().filter_map(|shape| Some((shape.nearest(at)? - at).norm()));
                    (distances.fold(f64::INFINITY, f64::min) / self.view.pixel) as f32
                },
            );
        }
    }

    /// Paints a drawing without its lettering.
    pub fn figure(&self, drawing: &Drawing) {
        let is_seen = |item: &&Item| {
            item.shape.bounds().is_none_or(|bounds| bounds.overlap(self.window).is_some())
        };
        let seen = drawing
            .items()
            .iter()
            .filter(|item| !matches!(item.shape, Shape::Text(..)))
            .filter(is_seen);
        let pen =
            Self { is_fine: self.is_fine || seen.clone().nth(MOST_BOLD).is_some(), ..self.clone() };
        for item in seen {
            pen.shape(&item.shape, item.style);
        }
    }

    pub fn shape(&self, shape: &Shape, style: impl Into<Style>) {
        let style = style.into();
        let mut nib = Nib::new(style, self.palette);
        nib.stroke.width *= if self.is_fine { 0.58 } else { 1.0 };
        match shape {
            Shape::Polygon(corners) if matches!(style.ink, Ink::Rgb(_)) => {
                self.fill(corners, nib.stroke.color);
            }
            Shape::Polygon(corners) => self.fill(corners, nib.stroke.color.gamma_multiply(0.25)),
            _ => self.stroke(shape, nib),
        }
    }

    pub fn shapes(&self, shapes: impl IntoIterator<Item = Shape>, style: impl Into<Style>) {
        let style = style.into();
        for shape in shapes {
            self.shape(&shape, style);
        }
    }

    pub fn halos(&self, shapes: impl IntoIterator<Item = Shape>, selected: bool) {
        for shape in shapes {
            self.halo(&shape, selected);
        }
    }

    /// Words in a box, as a node of a diagram.
    pub fn card(&self, at: Point2, text: &str, outline: Color32) {
        let plate = self.text(at, text, Color32::TRANSPARENT, false).expand2(Vec2::new(8.0, 4.0));
        let stroke = Stroke::new(1.2, outline);
        self.painter.rect(plate, 6.0, self.palette.panel, stroke, egui::StrokeKind::Inside);
        self.text(at, text, self.palette.text, false);
    }

    /// Marks a shape as selected or as under the cursor. It goes under the shape itself.
    pub fn halo(&self, shape: &Shape, selected: bool) {
        let nib = Nib::halo(selected, self.palette);
        match shape {
            Shape::Arrow(segment) => self.polyline(&[segment.start, segment.end], nib),
            Shape::Text(at, text) => {
                let plate = self.text(*at, text, Color32::TRANSPARENT, false);
                self.painter.rect_filled(plate.expand2(Vec2::new(6.0, 2.0)), 4.0, nib.stroke.color);
            }
            _ => self.stroke(shape, nib),
        }
    }

    fn stroke(&self, shape: &Shape, nib: Nib) {
        match shape {
            Shape::Point(point) if self.window.contains(*point) => {
                nib.dot(&self.painter, self.view.to_screen(*point));
            }
            Shape::Point(_) => {}
            Shape::Segment(segment) => self.polyline(&[segment.start, segment.end], nib),
            Shape::Line(line) => {
                if let Some(segment) = self.window.clip_line(*line) {
                    self.polyline(&[segment.start, segment.end], nib);
                }
            }
            Shape::Circle(circle) => self.arc(Arc::from(*circle), nib),
            Shape::Arc(arc) => self.arc(*arc, nib),
            Shape::Polyline(points) => self.polyline(points, nib),
            Shape::Polygon(corners) => {
                self.polyline(&[corners, &corners[..corners.len().min(1)]].concat(), nib);
            }
            Shape::Arrow(arrow) => {
                self.polyline(&[arrow.start, arrow.end], nib);
                if let Some(seen) = self.window.clip(*arrow).filter(|seen| seen.end == arrow.end) {
                    nib.arrowhead(
                        &self.painter,
                        self.view.to_screen(seen.start),
                        self.view.to_screen(seen.end),
                    );
                }
            }
            Shape::Text(at, text) => {
                self.text(*at, text, nib.stroke.color, true);
            }
        }
    }

    /// Letters, on a plate that hides the lines under them if `plated`. Returns their place.
    fn text(&self, at: Point2, text: &str, colour: Color32, plated: bool) -> egui::Rect {
        if !self.window.padded(200.0 * self.view.pixel).contains(at) {
            return egui::Rect::NOTHING;
        }
        let galley =
            self.painter.layout_no_wrap(text.to_owned(), FontId::proportional(LETTERING), colour);
        let plate = egui::Rect::from_center_size(self.view.to_screen(at), galley.size());
        if plated {
            self.painter.rect_filled(plate.expand2(Vec2::new(3.0, -1.0)), 3.0, self.palette.sheet);
        }
        self.painter.galley(plate.min, galley, colour);
        plate
    }

    fn polyline(&self, points: &[Point2], nib: Nib) {
        if points.len() < 64 && points.iter().all(|point| self.window.contains(*point)) {
            return nib.path(
                &self.painter,
                points.iter().map(|point| self.view.to_screen(*point)).collect(),
            );
        }
        let mut run: Vec<Pos2> = Vec::new();
        let flush = |run: &mut Vec<Pos2>| match std::mem::take(run) {
            points if points.len() > 1 => nib.path(&self.painter, points),
            _ => {}
        };
        for (index, pair) in points.windows(2).enumerate() {
            let Some(seen) = self.window.clip(Segment::new(pair[0], pair[1])) else { continue };
            if run.is_empty() {
                run.push(self.view.to_screen(seen.start));
            }
            let (end, leaves) = (self.view.to_screen(seen.end), seen.end != pair[1]);
            // Detail finer than a pixel only makes the joints ragged.
            if index + 2 == points.len()
                || run.last().is_some_and(|last| last.distance_sq(end) > 0.5)
            {
                run.push(end);
            }
            if leaves {
                flush(&mut run);
            }
        }
        flush(&mut run);
    }

    /// Flattens only what the window can see, since a whole circle may be a billion pixels round.
    fn arc(&self, arc: Arc, nib: Nib) {
        let (towards, reach) = (self.window.centre() - arc.centre, self.window.size().norm() / 2.0);
        if (towards.norm() - arc.radius).abs() > reach {
            return;
        }
        let deviation = self.view.pixel * if self.is_fine { 0.3 } else { 0.1 };
        let is_all_in_view = self.window.padded(-arc.radius).contains(arc.centre);
        if is_all_in_view || towards.norm() <= reach {
            return self.polyline(&arc.flatten(deviation), nib);
        }
        let half = (reach / towards.norm()).asin();
        let middle = (angle_of(towards) - arc.start_angle + PI).rem_euclid(TAU) - PI;
        for middle in [middle, middle + TAU] {
            let (from, to) = ((middle - half).max(0.0), (middle + half).min(arc.sweep));
            if from < to {
                let seen = Arc { start_angle: arc.start_angle + from, sweep: to - from, ..arc };
                self.polyline(&seen.flatten(deviation), nib);
            }
        }
    }

    fn fill(&self, corners: &[Point2], colour: Color32) {
        let corners = self.window.clip_polygon(corners);
        let flat: Vec<f64> = corners.iter().flat_map(|corner| [corner.x, corner.y]).collect();
        let Ok(indices) = earcutr::earcut(&flat, &[], 2) else { return };
        // A bare mesh has no feathered edge, so neighbouring polygons leave no seam.
        let mut mesh = Mesh::default();
        for corner in corners {
            mesh.colored_vertex(self.view.to_screen(corner), colour);
        }
        mesh.indices = indices.into_iter().map(|index| index as u32).collect();
        self.painter.add(mesh);
    }

    fn label_anchor(&self, shape: &Shape) -> Option<Point2> {
        let anchor = match shape {
            Shape::Point(point) => *point,
            Shape::Segment(segment) | Shape::Arrow(segment) => segment.midpoint(),
            Shape::Line(line) => self.window.clip_line(*line)?.at(0.9),
            Shape::Circle(circle) => circle.at(PI / 4.0),
            Shape::Arc(arc) => arc.at(0.5),
            Shape::Polyline(points) | Shape::Polygon(points) => *points.get(points.len() / 2)?,
            Shape::Text(..) => return None,
        };
        self.window.contains(anchor).then_some(anchor)
    }
}
