//! Fix figures, repeats and replay.

use trammel_compass::{Appearance, Construction, View};
use trammel_geometry::{Drawing, Point2, Rect, Shape, heading};

use crate::sheet::*;

fn about(centre: Point2, reach: f64) -> View {
    View::new(Rect::spanning(centre, centre).padded(reach), reach / 400.0)
}

fn repeated_points(drawing: &Drawing) -> Vec<Point2> {
    let repeats = drawing.items().iter().filter(|item| item.name.is_none());
    repeats
        .filter_map(|item| if let Shape::Point(point) = item.shape { Some(point) } else { None })
        .collect()
}

/// Points that halve their distance from (1, 0) with each repeat. Their limit is `n8`.
fn halving() -> Construction {
    let mut sheet = Sheet::new();
    let start = sheet.number(2.0);
    let ray = sheet.line("I", &start);
    let next = sheet.step(trammel_compass::Step::On(ray, 0.5));
    sheet.fix(&[(&start, &next)]);
    sheet.0
}

#[test]
fn repeats_are_made_down_to_the_pixel_at_any_zoom() {
    let evaluation = run(&halving());
    for reach in [1e-1, 1e-5, 1e-11] {
        let points = repeated_points(&evaluation.drawing(&about(p(1.0, 0.0), reach)));
        // From the corner of the frame to a pixel is a factor of 566, or nine halvings.
        assert!((8..=12).contains(&points.len()), "{} at {reach}", points.len());
        assert!(points.last().unwrap().x - 1.0 < reach / 400.0);
        assert!(points.iter().all(|point| point.x - 1.0 < 1.5 * reach));
    }
}

#[test]
fn rays_from_afar_do_not_crowd_out_the_repeats_in_sight() {
    let mut sheet = Sheet::new();
    let start = sheet.number(2.0);
    let next = sheet.spun(&start, "I", 0.999, 100.0);
    sheet.fix(&[(&start, &next)]);
    let points = repeated_points(&run(&sheet.0).drawing(&about(p(1.0, 0.0), 1e-10)));
    assert!(points.len() > 1000, "{}", points.len());
}

#[test]
fn repeats_can_be_hidden() {
    let mut construction = halving();
    let mut appearance = Appearance::default();
    appearance.hide_repeats = true;
    construction.set_appearance("n8", appearance);
    assert_eq!(repeated_points(&run(&construction).drawing(&View::default())), []);
}

#[test]
fn repeats_that_diverge_stay_on_the_page() {
    let mut sheet = Sheet::new();
    let next = sheet.spun("I", "O", 1.2, 40.0);
    sheet.fix(&[("I", &next)]);
    let drawing = run(&sheet.0).drawing(&View::default());
    assert!(repeated_points(&drawing).len() > 5 && drawing.bounds().unwrap().size().max() < 10.0);
}

#[test]
fn a_fix_figure_has_a_wave_arrows_a_ring_and_a_double_arrow() {
    let evaluation = run(&trisection(p(0.0, 0.0), 1.0, 120.0));
    let drawing = evaluation.drawing(&about(p(0.0, 0.0), 1.0));
    let figure = drawing.items().iter().filter(|item| item.name.as_deref() == Some("F"));
    let shapes: Vec<_> = figure.map(|item| &item.shape).collect();
    let heads_at = |degrees: f64| {
        let target = Point2::from(heading(degrees.to_radians()));
        let points_there = |shape: &&&Shape| matches!(shape, Shape::Arrow(arrow) if (arrow.end - target).norm() < 0.05);
        shapes.iter().filter(points_there).count()
    };
    assert_eq!([heads_at(30.0), heads_at(60.0), heads_at(40.0)], [1, 1, 2]);
    assert_eq!(shapes.iter().filter(|shape| matches!(shape, Shape::Circle(_))).count(), 1);
    let Shape::Polyline(wave) = shapes[0] else { panic!("{:?}", shapes[0]) };
    assert_near(wave.first().copied(), p(1.0, 0.0), 1e-12);
    assert_near(wave.last().copied(), evaluation.point("Q").unwrap(), 1e-12);
    assert!(wave.len() > 100);
}

#[test]
fn a_replay_stops_after_a_step_and_points_are_labelled() {
    let mut construction = trisection(p(0.0, 0.0), 1.0, 60.0);
    let mut appearance = Appearance::default();
    appearance.hidden = true;
    construction.set_appearance("O", appearance);
    let names = |reveal| {
        let mut view = View::default();
        view.steps = Some(4);
        view.reveal = reveal;
        let drawing = run(&construction).drawing(&view);
        drawing.into_iter().map(|item| (item.name.unwrap(), item.labelled)).collect::<Vec<_>>()
    };
    assert_eq!(names(false), [("rim".into(), false), ("P".into(), true), ("Q".into(), true)]);
    assert_eq!(names(true).len(), 4);
}
