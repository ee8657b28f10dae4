//! What is painted around the text: line numbers, breakpoints, underlines and highlights.

use std::{collections::BTreeSet, ops::Range};

use eframe::egui::{
    Align2, Color32, FontId, Rangef, Rect, Role, Sense, Shape, Stroke, Ui, WidgetInfo, pos2,
    text_edit::TextEditOutput,
};
use trammel_geometry::{Diagnostic, Ink};

use super::cursor;
use crate::look::theme::Palette;

pub const GUTTER: f32 = 42.0;

/// What a panel wants shown in its source.
#[derive(Default)]
pub struct Marks<'a> {
    pub diagnostics: &'a [Diagnostic],
    /// The lines to stop at, from 1, in a language that has a debugger.
    pub breakpoints: Option<&'a mut BTreeSet<usize>>,
    /// The line at which the debugger waits.
    pub paused_at: Option<usize>,
}

/// A tint behind some bytes.
pub fn highlight(output: &TextEditOutput, bytes: Range<usize>, colour: Color32) -> Shape {
    Shape::rect_filled(cursor::screen_rect(output, bytes), 2.0, colour.gamma_multiply(0.35))
}

impl Marks<'_> {
    /// Paints a wavy line under the place of each diagnostic, which tells its text when hovered.
    pub fn underline(&self, ui: &Ui, output: &TextEditOutput) {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            let Some(place) = &diagnostic.place else { continue };
            let mut rect = cursor::screen_rect(output, place.bytes.clone());
            rect.set_width(rect.width().clamp(8.0, 4000.0));
            let wave = (0..=(rect.width() / 2.5) as u16).map(|step| {
                pos2(
                    rect.left() + f32::from(step) * 2.5,
                    rect.bottom() - 1.0 - f32::from(step % 2) * 2.0,
                )
            });
            ui.painter().line(
                wave.collect(),
                Stroke::new(1.2, Palette::of(ui).severity(diagnostic.severity)),
            );
            ui.interact(rect, output.response.id.with(index), Sense::hover())
                .on_hover_text(&diagnostic.text);
        }
    }

    /// Paints the line numbers at the left edge of what is seen. A click there sets a breakpoint.
    pub fn gutter(&mut self, ui: &Ui, output: &TextEditOutput) {
        let (palette, painter, seen) = (Palette::of(ui), ui.painter(), ui.clip_rect());
        let gutter = Rect::from_x_y_ranges(
            Rangef::new(seen.left(), seen.left() + GUTTER - 6.0),
            seen.y_range(),
        );
        painter.rect_filled(gutter, 0.0, palette.sheet);
        let response = ui.interact(gutter, output.response.id.with("gutter"), Sense::CLICK);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Line numbers"));
        let clicked = response.interact_pointer_pos().filter(|_| response.clicked());
        for (line, rows) in
            (1..).zip(output.galley.rows.split_inclusive(|row| row.ends_with_newline))
        {
            let row = rows[0].rect().translate(output.galley_pos.to_vec2());
            if !seen.y_range().intersects(row.y_range()) {
                continue;
            }
            if let Some(breakpoints) = &mut self.breakpoints {
                if clicked.is_some_and(|at| row.y_range().contains(at.y))
                    && !breakpoints.remove(&line)
                {
                    breakpoints.insert(line);
                }
                if breakpoints.contains(&line) {
                    painter.circle_filled(
                        pos2(gutter.left() + 8.0, row.center().y - 1.0),
                        4.5,
                        palette.ink(Ink::Error),
                    );
                }
            }
            if self.paused_at == Some(line) {
                let band = Rect::from_x_y_ranges(seen.x_range(), row.y_range());
                painter.rect_filled(band, 0.0, palette.ink(Ink::Notice).gamma_multiply(0.2));
            }
            let here = |diagnostic: &&Diagnostic| {
                diagnostic.place.as_ref().is_some_and(|place| place.line == line)
            };
            let worst =
                self.diagnostics.iter().filter(here).map(|diagnostic| diagnostic.severity).max();
            let colour = worst
                .map_or(palette.weak.gamma_multiply(0.75), |severity| palette.severity(severity));
            painter.text(
                pos2(gutter.right() - 2.0, row.top() + 1.0),
                Align2::RIGHT_TOP,
                line,
                FontId::monospace(12.0),
                colour,
            );
        }
        if self.breakpoints.is_some() {
            response.on_hover_text_at_pointer("Click to set or clear a breakpoint");
        }
    }
}
