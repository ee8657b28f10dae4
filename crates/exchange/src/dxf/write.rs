//! Writing release 12, which needs no handles and which every CAD and cutting program reads.

use std::{f64::consts::TAU, fmt::Display};

use trammel_geometry::{Circle, Drawing, Ink, Item, Job, Point2, Rect, Segment, Shape};

use super::{ANNOTATION, CONSTRUCTION, GEOMETRY};
use crate::{
    ExportError,
    page::{Caption, LETTER_SIZE, Page, round_beside},
};

/// A drawing as a DXF file in millimetres, on the layers `GEOMETRY`, `CONSTRUCTION` and
/// `ANNOTATION`.
///
/// Endless lines are cut to `frame`, or else to the whole drawing with a margin. Everything else is
/// written whole, and a filled polygon as its outline.
pub fn dxf(drawing: &Drawing, frame: Option<Rect>, job: &Job) -> Result<String, ExportError> {
    let page = Page::new(drawing, frame, job)?;
    let mut writer = Writer { page: &page, text: String::new() };
    writer.header();
    writer.tables();
    writer.pairs(&[(0, "SECTION"), (2, "ENTITIES")]);
    for item in drawing.items() {
        job.check()?;
        writer.item(item);
    }
    page.captions.iter().for_each(|caption| writer.caption(caption));
    writer.pairs(&[(0, "ENDSEC"), (0, "EOF")]);
    Ok(writer.text)
}

struct Writer<'a> {
    page: &'a Page,
    text: String,
}

impl Writer<'_> {
    fn header(&mut self) {
        self.pairs(&[(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1009")]);
        self.pairs(&[(9, "$DWGCODEPAGE"), (3, "ANSI_1252")]);
        self.pairs(&[(9, "$INSUNITS"), (70, "4"), (9, "$MEASUREMENT"), (70, "1")]);
        self.pair(9, "$EXTMIN");
        self.point(10, self.page.paper.min);
        self.pair(9, "$EXTMAX");
        self.point(10, self.page.paper.max);
        self.pair(0, "ENDSEC");
    }

    fn tables(&mut self) {
        self.pairs(&[(0, "SECTION"), (2, "TABLES"), (0, "TABLE"), (2, "LTYPE"), (70, "2")]);
        for (name, pens) in [("CONTINUOUS", &[][..]), ("DASHED", &[8.0, -5.0_f64])] {
            self.pairs(&[(0, "LTYPE"), (2, name), (70, "0"), (3, name), (72, "65")]);
            self.pair(73, pens.len());
            self.length(40, pens.iter().map(|dash| dash.abs() * self.page.pen).sum());
            for dash in pens {
                self.length(49, dash * self.page.pen);
            }
        }
        self.pairs(&[(0, "ENDTAB"), (0, "TABLE"), (2, "LAYER"), (70, "4")]);
        // The colours are black or white, grey and green.
        for (name, colour, line_type) in [
            ("0", "7", "CONTINUOUS"),
            (GEOMETRY, "7", "CONTINUOUS"),
            (CONSTRUCTION, "8", "DASHED"),
            (ANNOTATION, "3", "CONTINUOUS"),
        ] {
            self.pairs(&[(0, "LAYER"), (2, name), (70, "0"), (62, colour), (6, line_type)]);
        }
        self.pairs(&[(0, "ENDTAB"), (0, "ENDSEC")]);
    }

    fn item(&mut self, Item { shape, style, .. }: &Item) {
        let layer = match style.ink {
            Ink::Annotation => ANNOTATION,
            ink if ink == Ink::Muted || style.dashed => CONSTRUCTION,
            _ => GEOMETRY,
        };
        match *shape {
            Shape::Point(point) => self.entity("POINT", layer, point),
            Shape::Segment(segment) => self.line(layer, segment),
            Shape::Line(line) => {
                if let Some(segment) = self.page.paper.clip_line(line) {
                    self.line(layer, segment);
                }
            }
            Shape::Circle(circle) => self.round("CIRCLE", layer, circle),
            // Readers disagree on whether an arc with equal angles is nothing or a circle.
            Shape::Arc(arc) if arc.sweep < 1e-10 => {}
            Shape::Arc(arc) if arc.sweep > TAU - 1e-10 => self.round("CIRCLE", layer, arc.circle()),
            Shape::Arc(arc) if arc.radius > 0.0 => {
                self.round("ARC", layer, arc.circle());
                for (code, angle) in [(50, arc.start_angle), (51, arc.start_angle + arc.sweep)] {
                    self.pair(code, round_beside(angle.to_degrees().rem_euclid(360.0), 1e-11));
                }
            }
            Shape::Polyline(ref points) => match points.as_slice() {
                [first, .., last] if first == last && points.len() > 3 => {
                    self.polyline(layer, &points[..points.len() - 1], true);
                }
                _ => self.polyline(layer, points, false),
            },
            Shape::Polygon(ref corners) => self.polyline(layer, corners, true),
            Shape::Arrow(arrow) => {
                let Some([tip, left, right]) = self.page.arrowhead(arrow, *style) else { return };
                self.line(ANNOTATION, arrow);
                self.entity("SOLID", ANNOTATION, tip);
                for (code, corner) in [(11, left), (12, right), (13, right)] {
                    self.point(code, corner);
                }
            }
            Shape::Arc(_) | Shape::Text(..) => {}
        }
    }

    fn caption(&mut self, caption: &Caption) {
        let centre = caption.bounds.centre();
        self.entity("TEXT", ANNOTATION, caption.bounds.min);
        // The height is that of a capital.
        self.length(40, 0.72 * LETTER_SIZE * self.page.pen);
        self.pairs(&[(1, &escaped(&caption.text)), (72, "1")]);
        self.point(11, centre);
        self.pair(73, 2);
    }

    fn line(&mut self, layer: &str, segment: Segment) {
        self.entity("LINE", layer, segment.start);
        self.point(11, segment.end);
    }

    fn round(&mut self, kind: &str, layer: &str, circle: Circle) {
        if circle.radius != 0.0 {
            self.entity(kind, layer, circle.centre);
            self.length(40, circle.radius.abs());
        }
    }

    fn polyline(&mut self, layer: &str, points: &[Point2], closed: bool) {
        if points.len() >= 2 {
            self.entity("POLYLINE", layer, Point2::origin());
            self.pairs(&[(66, "1"), (70, if closed { "1" } else { "0" })]);
            for &point in points {
                self.entity("VERTEX", layer, point);
            }
            self.pairs(&[(0, "SEQEND"), (8, layer)]);
        }
    }

    fn entity(&mut self, kind: &str, layer: &str, first_point: Point2) {
        self.pairs(&[(0, kind), (8, layer)]);
        self.point(10, first_point);
    }

    fn point(&mut self, code: u16, point: Point2) {
        self.length(code, point.x);
        self.length(code + 10, point.y);
        self.length(code + 20, 0.0);
    }

    /// Writes a length without the noise in its last digits.
    fn length(&mut self, code: u16, length: f64) {
        self.pair(code, format_args!("{:?}", round_beside(length, 1e-10 * self.page.pen)));
    }

    fn pairs(&mut self, pairs: &[(u16, &str)]) {
        for &(code, value) in pairs {
            self.pair(code, value);
        }
    }

    fn pair(&mut self, code: u16, value: impl Display) {
        self.text.push_str(&format!("{code:>3}\r\n{value}\r\n"));
    }
}

/// Words in ASCII, in which nothing is read as one of DXF's control sequences.
fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    let mut letters = text.chars().peekable();
    while let Some(letter) = letters.next() {
        match letter {
            '°' => escaped.push_str("%%d"),
            '±' => escaped.push_str("%%p"),
            '⌀' | 'Ø' => escaped.push_str("%%c"),
            '^' => escaped.push_str("^ "),
            '%' if matches!(letters.peek(), Some('%' | '°' | '±' | '⌀' | 'Ø')) => {
                escaped.push_str("%%%");
            }
            ' '..='~' if letter != '\\' => escaped.push(letter),
            _ => {
                let units = letter.encode_utf16(&mut [0; 2]).to_vec();
                escaped.extend(units.iter().map(|unit| format!("\\U+{unit:04X}")));
            }
        }
    }
    escaped
}
