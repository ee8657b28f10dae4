//! The small signs that stand for constraints.

use eframe::egui::{Color32, Pos2, Rect, Vec2, vec2};
use trammel_geometry::{Ink, Point2};
use trammel_sketch::{Kind, Sketch};

use super::commands::sign;
use crate::canvas::{Selection, Surface};

const SIZE: f32 = 15.0;
/// More signs than this would bury the sketch. Zooming in brings them back.
const MOST_SHOWN: usize = 150;

pub struct Badge {
    constraint: String,
    kind: Kind,
    at: Point2,
    rank: usize,
}

pub fn of(sketch: &Sketch) -> Vec<Badge> {
    let owned = |badge: trammel_sketch::Badge<'_>| Badge {
        constraint: badge.constraint.to_owned(),
        kind: badge.kind,
        at: badge.at,
        rank: badge.rank,
    };
    sketch.badges().into_iter().map(owned).collect()
}

/// The badges that are in view, each with its place on the screen.
pub struct Placed<'a>(Vec<(&'a Badge, Rect)>);

impl<'a> Placed<'a> {
    pub fn new(badges: &'a [Badge], surface: &Surface<'_>) -> Self {
        let (view, visible) = (surface.pen.view, surface.pen.view.visible());
        let seen = badges.iter().filter(|badge| visible.contains(badge.at)).take(MOST_SHOWN + 1);
        let placed: Vec<_> = seen
            .map(|badge| (badge, in_row(view.to_screen(badge.at) + vec2(7.0, 7.0), badge.rank)))
            .collect();
        Self(if placed.len() > MOST_SHOWN { Vec::new() } else { placed })
    }

    pub fn at(&self, position: Pos2) -> Option<&'a str> {
        self.0
            .iter()
            .find(|(_, rect)| rect.contains(position))
            .map(|(badge, _)| badge.constraint.as_str())
    }

    pub fn paint(
        &self,
        surface: &Surface<'_>,
        selection: &Selection,
        hovered: Option<&str>,
        is_conflicting: impl Fn(&str) -> bool,
    ) {
        let palette = surface.pen.palette;
        for (Badge { constraint, kind, .. }, rect) in &self.0 {
            let lit = selection.contains(constraint) || hovered == Some(constraint);
            let colour =
                palette.ink(if is_conflicting(constraint) { Ink::Error } else { Ink::Annotation });
            paint(surface, *rect, *kind, if lit { palette.selection } else { colour });
        }
    }
}

/// Shows beside the cursor the constraints that a click would add.
pub fn paint_hints(surface: &Surface<'_>, hints: &[Kind]) {
    let Some(pointer) = surface.pointer else { return };
    for (rank, &kind) in hints.iter().enumerate() {
        let rect = in_row(surface.pen.view.to_screen(pointer) + vec2(15.0, -22.0), rank);
        paint(surface, rect.expand(1.0), kind, surface.pen.palette.ink(Ink::Notice));
    }
}

fn in_row(corner: Pos2, rank: usize) -> Rect {
    Rect::from_min_size((corner + vec2(rank as f32 * (SIZE + 3.0), 0.0)).round(), Vec2::splat(SIZE))
}

fn paint(surface: &Surface<'_>, rect: Rect, kind: Kind, colour: Color32) {
    let painter = &surface.pen.painter;
    painter.rect_filled(rect, 3.0, surface.pen.palette.sheet.lerp_to_gamma(colour, 0.16));
    sign(kind).paint(painter, rect.shrink(1.5), colour, colour);
}
