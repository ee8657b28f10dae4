//! Strokes, dots and arrowheads, in the coordinates of the screen.

use eframe::egui::{self, Painter, Pos2, Stroke};
use trammel_geometry::{Style, Weight};

use crate::look::theme::Palette;

/// A style, resolved for the screen.
#[derive(Clone, Copy)]
pub struct Nib {
    pub stroke: Stroke,
    dashed: bool,
}

impl Nib {
    pub fn new(style: Style, palette: &Palette) -> Self {
        let width = match style.weight {
            Weight::Thin => 1.0,
            Weight::Normal => 1.7,
            Weight::Bold => 3.0,
        };
        Self { stroke: Stroke::new(width, palette.ink(style.ink)), dashed: style.dashed }
    }

    /// The wide stroke that marks what is selected, or more faintly what is under the cursor.
    pub fn halo(selected: bool, palette: &Palette) -> Self {
        let strength = if selected { 0.6 } else { 0.33 };
        Self { stroke: Stroke::new(6.0, palette.selection.gamma_multiply(strength)), dashed: false }
    }

    pub fn dot(self, painter: &Painter, at: Pos2) {
        let radius = (1.6 + self.stroke.width).min(2.2 * self.stroke.width);
        if self.dashed {
            painter.circle_stroke(at, radius + 4.0, self.stroke);
        } else {
            painter.circle_filled(at, radius, self.stroke.color);
        }
    }

    pub fn path(self, painter: &Painter, points: Vec<Pos2>) {
        if self.dashed {
            painter.extend(egui::Shape::dashed_line(&points, self.stroke, 7.0, 4.0));
        } else if let [from, to] = points[..] {
            painter.line_segment([from, to], self.stroke);
        } else {
            painter.line(points, self.stroke);
        }
    }

    pub fn arrowhead(self, painter: &Painter, from: Pos2, tip: Pos2) {
        let back = (from - tip).normalized()
            * (7.0 + 2.0 * self.stroke.width).min(9.0 * self.stroke.width);
        let side = back.rot90() * (0.22 + 0.05 * self.stroke.width);
        let corners =
            vec![tip - back * 0.08 * self.stroke.width, tip + back + side, tip + back - side];
        painter.add(egui::Shape::convex_polygon(corners, self.stroke.color, Stroke::NONE));
    }
}
