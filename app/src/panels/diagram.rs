//! A diagram beside a sheet's figure, linked to it by the names that they share.

use eframe::egui::{Frame, Panel, Ui};
use trammel_geometry::Drawing;

use crate::canvas::{Aids, Canvas, Selection};

#[derive(Default)]
pub struct Diagram {
    canvas: Canvas,
    /// How many items the drawing had when it was last fitted.
    items: usize,
}

impl Diagram {
    /// Takes a side of the tab. Returns the name that was clicked. `empty` is shown for no drawing.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        drawing: &Drawing,
        marked: &Selection,
        empty: &str,
    ) -> Option<String> {
        if std::mem::replace(&mut self.items, drawing.items().len()) != self.items {
            self.canvas.follow(None);
        }
        let side = Panel::right("diagram")
            .frame(Frame::NONE)
            .resizable(true)
            .default_size(ui.available_width() * 0.42);
        let shown = side.show(ui, |ui| {
            let surface =
                self.canvas.show(ui, Aids { grid: false, snap: false }, || drawing.bounds());
            let hovered = surface.hovered(drawing);
            surface.paint(drawing, marked, hovered, false);
            if drawing.is_empty() {
                super::stage::invite(&surface, empty);
            }
            hovered.filter(|_| surface.gesture.is_click()).map(str::to_owned)
        });
        shown.inner
    }
}
