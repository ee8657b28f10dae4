//! The layout of a sheet that is typed: its source on one side, its figure on the other.

use eframe::egui::{Frame, Panel, Ui};

use crate::look::theme::Palette;

/// The place for the source: at the left of a wide tab, and at the top of a narrow one.
pub fn side(ui: &Ui, share: f32, source: &str) -> Panel {
    let room = ui.available_size();
    let needed = 18.0 * (source.lines().count().clamp(5, 50) + 2) as f32;
    let panel = if room.x > room.y.max(640.0) {
        Panel::left("source beside").default_size(room.x * share).size_range(160.0..=room.x - 160.0)
    } else {
        Panel::top("source above")
            .default_size(needed.min(room.y * 0.45))
            .size_range(60.0..=(room.y - 100.0).max(60.0))
    };
    panel.resizable(true).frame(Frame::NONE)
}

/// The place for the console, under whatever else is in `ui`. It is low while it `is_idle`.
pub fn console(ui: &Ui, is_idle: bool) -> Panel {
    let height = ui.available_height();
    let (id, size) = if is_idle { ("idle console", 58.0) } else { ("console", 0.21 * height) };
    let panel = Panel::bottom(id).default_size(size).size_range(28.0..=(0.7 * height).max(28.0));
    panel.resizable(true).frame(Frame::new().fill(Palette::of(ui).sheet))
}
