//! SVG, PNG and STL, read back.

use std::f64::consts::PI;

use resvg::{tiny_skia::Pixmap, usvg::roxmltree::Document};
use trammel_exchange::{ExportError, png, stl, svg};
use trammel_geometry::{
    Arc, Circle, Drawing, Ink, Item, Job, Line, Point3, Rect, Segment, Shape, Vector3, heading,
};

use crate::{p, solids::cube};

fn plain(shapes: impl IntoIterator<Item = Shape>) -> Drawing {
    shapes.into_iter().map(|shape| Item::new(shape, Ink::Plain)).collect()
}

fn image(drawing: &Drawing, frame: Option<Rect>, width: u32) -> Pixmap {
    Pixmap::decode_png(&png(drawing, frame, width, &Job::default()).unwrap()).unwrap()
}

/// Whether a drawing darkens each of some points within 10 of the origin.
fn inked<const N: usize>(drawing: &Drawing, points: [(f64, f64); N]) -> [bool; N] {
    let image = image(drawing, Some(Rect::spanning(p(-10.0, -10.0), p(10.0, 10.0))), 800);
    let pixel =
        |(x, y): (f64, f64)| image.pixel((400.0 + 40.0 * x) as u32, (400.0 - 40.0 * y) as u32);
    points.map(|point| pixel(point).unwrap().red() < 160)
}

#[test]
fn an_svg_is_true_to_size() {
    let frame = Rect::spanning(p(10.0, 20.0), p(70.0, 60.0));
    let drawing = plain([Shape::Circle(Circle::new(p(30.0, 45.0), -2.5))]);
    let text = svg(&drawing, Some(frame), &Job::default()).unwrap();
    assert!(text.contains(r#"width="60mm" height="40mm" viewBox="10 -60 60 40""#), "{text}");
    assert!(text.contains(r#"<circle cx="30" cy="-45" r="2.5"/>"#), "{text}");
}

#[test]
fn arcs_run_anticlockwise_with_y_upward() {
    let diagonals = [(3.0, 4.0), (-3.0, 4.0), (-3.0, -4.0), (3.0, -4.0)];
    for quarters in 1..=4_u8 {
        let sweep = f64::from(quarters) * PI / 2.0;
        let arc = Arc { centre: p(0.0, 0.0), radius: 5.0, start_angle: 0.0, sweep };
        assert_eq!(inked(&plain([Shape::Arc(arc)]), diagonals), [0, 1, 2, 3].map(|n| n < quarters));
    }
}

#[test]
fn what_reaches_far_beyond_the_frame_is_drawn_in_place() {
    let drawing = plain([
        Shape::Line(Line::through(p(100.0, 100.0), p(101.0, 101.0)).unwrap()),
        Shape::Circle(Circle::new(p(0.0, -1e9), 1e9 + 5.0)),
        Shape::Polyline(vec![p(-3.0, -1e11), p(-3.0, 1e11), p(1e11, 0.0)]),
    ]);
    let points = [(9.0, 9.0), (-9.0, 5.0), (-3.0, -8.0), (-9.0, 4.8), (9.0, -9.0)];
    assert_eq!(inked(&drawing, points), [true, true, true, false, false]);
}

#[test]
fn a_figure_looks_the_same_at_every_size_and_place() {
    let [first, rest @ ..] =
        [(1.0, 0.0), (1e-3, 0.0), (1e3, 0.0), (1.0, 1e7)].map(|(size, shift)| {
            let at = |x: f64, y: f64| p(x * size + shift, y * size);
            let mut drawing = plain([
                Shape::Arrow(Segment::new(at(0.0, 0.0), at(2.0, 1.0))),
                Shape::Text(at(1.0, 0.5), "寸法 12".into()),
            ]);
            drawing.push(Item::new(Shape::Point(at(0.0, 1.0)), Ink::Free).labelled("P"));
            image(&drawing, None, 300)
        });
    for other in rest {
        let difference = first.data().iter().zip(other.data()).map(|(a, b)| a.abs_diff(*b)).max();
        // The rasteriser has four samples to the height of a pixel, and rounding may move one.
        assert!(difference <= Some(64), "{difference:?}");
    }
}

#[test]
fn words_are_drawn_and_break_the_line_under_them() {
    let line = Shape::Segment(Segment::new(p(0.0, -9.0), p(0.0, 9.0)));
    let drawing = plain([Shape::Text(p(0.0, 0.0), "ロ".into()), line]);
    assert_eq!(inked(&drawing, [(0.0, 0.0), (0.0, 1.0)]), [false, true]);
    let letter = image(&plain([Shape::Text(p(0.0, 0.0), "ロ".into())]), None, 800);
    assert!(letter.pixels().iter().any(|pixel| pixel.red() < 160));
}

#[test]
fn letters_of_several_scripts_have_shapes_of_their_own() {
    let written =
        |letter: char| image(&plain([Shape::Text(p(0.0, 0.0), letter.into())]), None, 400);
    // A font shows one box for all the letters that it lacks.
    for [first, second] in [['α', 'θ'], ['б', 'я'], ['√', '∞'], ['角', '円']] {
        assert!(written(first) != written(second), "{first} looks like {second}");
    }
}

#[test]
fn names_stay_text() {
    let name = "</text><script a=\"b\">&amp;]]>";
    let dot = Item::new(Shape::Point(p(0.0, 0.0)), Ink::Plain);
    let drawing = Drawing::from_iter([dot.clone().labelled(name), dot.labelled("\0\u{FFFF}")]);
    let text = svg(&drawing, None, &Job::default()).unwrap();
    let document = Document::parse(&text).unwrap();
    assert!(document.descendants().any(|node| node.text() == Some(name)));
    assert!(document.descendants().any(|node| node.attribute("data-name") == Some(name)));
}

#[test]
fn no_seam_shows_between_opaque_polygons() {
    let rim = |step: u8| p(0.0, 0.0) + heading(f64::from(step) * PI / 3.5) * 30.0;
    let slice = |step| Shape::Polygon(vec![p(0.1, 0.2), rim(step), rim(step + 1)]);
    let fan = (0..7).map(|step| Item::new(slice(step), Ink::Rgb([0; 3]))).collect();
    let image = image(&fan, Some(Rect::spanning(p(-9.0, -9.0), p(9.0, 9.0))), 200);
    let lightest = image.pixels().iter().map(|pixel| pixel.red()).max().unwrap();
    assert!(lightest < 4, "{lightest}");
}

#[test]
fn sizes_that_no_file_can_have_are_refused() {
    let job = Job::default();
    let vast = plain([Shape::Segment(Segment::new(p(-1e308, 0.0), p(1e308, 0.0)))]);
    assert_eq!(svg(&vast, None, &job), Err(ExportError::OutOfRange));
    for width in [0, 20_000] {
        let refusal = png(&Drawing::default(), None, width, &job);
        assert!(matches!(refusal, Err(ExportError::ImageSize { .. })));
    }
    let mut mesh = cube();
    mesh.vertices[7] = Point3::new(1e39, 1.0, 1.0);
    assert_eq!(stl(&mesh, &job), Err(ExportError::OutOfRange));
}

#[test]
fn a_file_is_given_up_when_its_job_is_cancelled() {
    let job = Job::default();
    std::thread::scope(|threads| {
        // With nothing to paint, any progress is in the encoding.
        let export = threads.spawn(|| png(&Drawing::default(), None, 4000, &job));
        while job.progress().is_none() && !export.is_finished() {
            std::thread::yield_now();
        }
        job.cancel();
        assert!(matches!(export.join().unwrap(), Err(ExportError::Cancelled(_))));
    });
    assert!(matches!(svg(&Drawing::default(), None, &job), Err(ExportError::Cancelled(_))));
    assert!(matches!(stl(&cube(), &job), Err(ExportError::Cancelled(_))));
}

#[test]
fn an_stl_holds_the_solid() {
    let mut mesh = cube();
    mesh.triangles.push([0, 0, 1]);
    let bytes = stl(&mesh, &Job::default()).unwrap();
    assert!(!bytes.starts_with(b"solid"));
    assert_eq!((&bytes[80..84], bytes.len()), (&[12, 0, 0, 0][..], 84 + 12 * 50));
    let mut volume = 0.0;
    for facet in bytes[84..].chunks(50) {
        let number = |index: usize| f64::from(f32::from_le_bytes(facet.as_chunks().0[index]));
        let [normal, a, b, c] =
            [0, 3, 6, 9].map(|at| Vector3::from_fn(|axis, _| number(at + axis)));
        assert_eq!(normal, (b - a).cross(&(c - a)));
        volume += a.dot(&b.cross(&c));
    }
    assert_eq!(volume / 6.0, 1.0);
}
