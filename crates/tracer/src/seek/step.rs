//! The record of one step, for showing the method at work.

use trammel_geometry::{Drawing, Ink, Item, Point2, Segment, Shape, Style, Vector2};

use super::{Direction, octagon::VERTICES};

/// One step: the signs tested around a centre, and the vector that they chose.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Step {
    /// The seeking centre.
    pub centre: Point2,
    /// The paper's s: half the width of the octagon.
    pub size: f64,
    /// The signs, in the order in which they were tested.
    pub tests: Vec<SignTest>,
    /// The drawing vector, unless the curve was not found.
    pub vector: Option<Direction>,
    /// Whether the step before was a turn, after which the octagon changes hand.
    pub(super) after_turn: bool,
}

/// The sign of the function at one point.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct SignTest {
    /// Where it was tested.
    pub at: Point2,
    /// The paper's letter for the point, if it is a vertex of the octagon.
    pub vertex: Option<char>,
    /// Whether the function is positive or zero there.
    pub positive: bool,
}

impl SignTest {
    pub(super) fn new(at: Point2, offset: [f64; 2], value: f64) -> Self {
        let vertex = VERTICES.iter().find(|vertex| vertex.1 == offset).map(|vertex| vertex.0);
        Self { at, vertex, positive: value >= 0.0 }
    }

    fn label(&self) -> String {
        self.vertex.into_iter().chain([if self.positive { '+' } else { '−' }]).collect()
    }
}

impl Step {
    /// The vertices of the seeking octagon, anticlockwise, with the paper's letters.
    pub fn octagon(&self) -> [(char, Point2); 8] {
        VERTICES.map(|(letter, offset)| (letter, self.centre + Vector2::from(offset) * self.size))
    }

    /// Where the drawing vector leads.
    pub fn end(&self) -> Option<Point2> {
        let offset = self.vector?.offset().map(|part| part as f64 * self.size);
        Some(self.centre + Vector2::from(offset))
    }

    /// The step in words: "Tested I+, S−: the vector is +Δx."
    pub fn explanation(&self) -> String {
        let signs: Vec<String> = self.tests.iter().map(SignTest::label).collect();
        let opening = if self.after_turn { "After a turn, tested" } else { "Tested" };
        match self.vector {
            Some(vector) => format!("{opening} {}: the vector is {vector}.", signs.join(", ")),
            None => format!("{opening} {}: the curve is lost.", signs.join(", ")),
        }
    }

    /// The octagon, the signs numbered in the order tested, and the vector. It fits within two
    /// steps of the centre.
    pub fn drawing(&self) -> Drawing {
        let corners = self.octagon().map(|(_, point)| point);
        let outline = corners.iter().chain(&corners[..1]).copied().collect();
        let mut drawing = Drawing::default();
        drawing.push(Item::new(Shape::Polyline(outline), Style::from(Ink::Muted).thin()));
        drawing.push(Item::new(Shape::Point(self.centre), Ink::Plain));
        for (index, test) in self.tests.iter().enumerate() {
            let style = Style::from(if test.positive { Ink::Free } else { Ink::Error });
            let outward = (test.at - self.centre).try_normalize(0.0).unwrap_or(Vector2::y());
            let label = format!("{}: {}", index + 1, test.label());
            drawing.push(Item::new(Shape::Point(test.at), style.bold()));
            drawing
                .push(Item::new(Shape::Text(test.at + outward * (0.35 * self.size), label), style));
        }
        let arrow = |end| {
            Item::new(Shape::Arrow(Segment::new(self.centre, end)), Style::from(Ink::Notice).bold())
        };
        drawing.extend(self.end().map(arrow));
        drawing
    }
}
