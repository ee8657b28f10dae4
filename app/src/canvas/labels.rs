//! Names written beside things, kept off one another.

use eframe::egui::{Align2, Color32, FontId, Painter, Pos2, Rect, vec2};

use super::pen::LETTERING;

/// More names than this could not be read anyway.
const MOST_TRIED: usize = 400;

/// The lettering placed so far in one figure.
pub struct Labels<'a> {
    painter: &'a Painter,
    taken: Vec<Rect>,
    tried: usize,
}

impl<'a> Labels<'a> {
    pub fn new(painter: &'a Painter) -> Self {
        Self { painter, taken: Vec::new(), tried: 0 }
    }

    /// Keeps later labels off a rectangle.
    pub fn reserve(&mut self, rect: Rect) {
        if rect.is_positive() {
            self.taken.push(rect);
        }
    }

    /// Writes a name at the first free corner around `anchor`, or leaves it out.
    pub fn place(&mut self, anchor: Pos2, name: &str, colour: Color32) {
        self.tried += 1;
        if self.tried > MOST_TRIED {
            return;
        }
        let galley =
            self.painter.layout_no_wrap(name.to_owned(), FontId::proportional(LETTERING), colour);
        let corners =
            [Align2::LEFT_BOTTOM, Align2::RIGHT_BOTTOM, Align2::LEFT_TOP, Align2::RIGHT_TOP];
        let free = corners
            .into_iter()
            .map(|corner| {
                corner.anchor_size(anchor - corner.to_sign() * vec2(5.0, 2.0), galley.size())
            })
            .find(|rect| {
                self.painter.clip_rect().contains_rect(*rect)
                    && !self.taken.iter().any(|taken| taken.intersects(*rect))
            });
        if let Some(rect) = free {
            self.taken.push(rect.shrink2(vec2(0.0, 2.0)));
            self.painter.galley(rect.min, galley, colour);
        }
    }
}
