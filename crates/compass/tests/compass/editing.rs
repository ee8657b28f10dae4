//! Building and changing a construction as the pointer does.

use trammel_compass::{Appearance, Colour, Construction, Pairing, Spot, Step, StepError, Tool};
use trammel_geometry::{Point2, Weight, heading};

use crate::sheet::*;

const REACH: f64 = 0.1;

fn click(construction: &mut Construction, at: Point2) -> String {
    construction.point_at(&run(construction).target(at, REACH)).unwrap()
}

#[test]
fn an_angle_is_trisected_by_clicks_and_two_drags() {
    let construction = &mut Construction::default();
    let near_rim = |degrees: f64| Point2::from(heading(degrees.to_radians() + 0.004) * 10.03);
    let [centre, start] = [p(0.0, 0.0), p(10.0, 0.0)].map(|at| click(construction, at));
    construction.apply(Tool::Circle, &[&centre, &start]).unwrap();
    let end = click(construction, p(0.0, 10.05));
    construction.apply(Tool::AngleBisector, &[&start, &centre, &end]).unwrap();
    let half = click(construction, near_rim(45.0));
    construction.apply(Tool::AngleBisector, &[&start, &centre, &half]).unwrap();
    let quarter = click(construction, near_rim(22.5));
    assert_eq!([&centre, &start, &end, &half, &quarter], ["A", "B", "C", "D", "E"]);

    let mut pairing = Pairing::default();
    pairing.add(construction, (start, quarter)).unwrap();
    let limit = pairing.add(construction, (end.clone(), half)).unwrap();
    assert_eq!(click(construction, near_rim(30.0)), limit);
    construction.move_point(&end, p(-30.0, 0.0), &run(construction)).unwrap();
    assert_near(run(construction).point(&limit), p(5.0, 75_f64.sqrt()), 1e-11);
}

#[test]
fn a_click_finds_the_branch_that_is_under_it() {
    let construction = parse(
        r#""A": Free(0, 0), "B": Free(2, 0), "c": Circle("A", "B"), "d": Circle("B", "A"), "l": Line("A", "B")"#,
    );
    let spot = |x, y| run(&construction).target(p(x, y), REACH).spot;
    let meet = |f: &str, g: &str| Spot::New(Step::Meet(f.into(), g.into()));
    assert_eq!([spot(1.02, 1.7), spot(1.02, -1.7)], [meet("d", "c"), meet("c", "d")]);
    assert_eq!([spot(-2.03, 0.0), spot(4.0, 0.03)], [meet("c", "l"), meet("l", "d")]);
    assert_eq!(spot(2.01, 0.0), Spot::Existing("B".into()));
    assert_eq!(spot(7.0, 0.05), Spot::New(Step::On("l".into(), 3.5)));
    assert_eq!(spot(7.0, 5.0), Spot::New(Step::Free(7.0, 5.0)));
}

#[test]
fn a_pair_waits_for_the_one_that_makes_it_valid() {
    let mut construction = parse(r#""A": Free(0, 0), "B": Free(3, 0)"#);
    let middle = construction.apply(Tool::Midpoint, &["A", "B"]).unwrap();
    let mut pairing = Pairing::default();
    assert!(matches!(
        pairing.add(&mut construction, pair("A", "B")),
        Err(StepError::Unrelated { .. })
    ));
    let limit = pairing.add(&mut construction, pair("B", &middle)).unwrap();
    assert_eq!(construction.steps[&limit], Step::Fix(vec![pair("A", "B"), pair("B", &middle)]));
}

#[test]
fn a_pair_cannot_end_in_what_is_made_from_its_own_limit() {
    let mut construction = trisection(p(0.0, 0.0), 1.0, 60.0);
    let later = construction.apply(Tool::Midpoint, &["O", "F"]).unwrap();
    let before = construction.clone();
    assert!(matches!(construction.add_pair("F", pair("O", &later)), Err(StepError::Circular(_))));
    assert_eq!(construction, before);
}

#[test]
fn deleting_takes_dependants_and_their_scaffolding_and_no_more() {
    let mut construction =
        parse(r#""A": Free(0, 0), "B": Free(4, 0), "C": Free(1, 3), "l": Line("A", "B")"#);
    let before = construction.clone();
    let image = construction.apply(Tool::Reflection, &["l", "C"]).unwrap();
    let circle = construction.apply(Tool::Circle, &["A", &image]).unwrap();
    assert_eq!(construction.description(&image).unwrap(), "point constructed from C and l");
    assert_eq!(construction.description(&circle).unwrap(), "circle about A through D");

    let mut without_c = construction.clone();
    without_c.delete(&["C"]);
    assert_eq!(Vec::from_iter(without_c.steps.keys()), ["A", "B", "l"]);
    construction.delete(&[image]);
    assert_eq!(construction, before);
}

#[test]
fn renaming_keeps_the_figure_and_the_appearance() {
    let mut construction = trisection(p(0.0, 0.0), 1.0, 60.0);
    let mut red = Appearance::default();
    red.colour = Colour::Red;
    construction.set_appearance("P", red);
    assert_eq!(construction.rename("P", "Q"), Err(StepError::NameTaken("Q".into())));
    assert_eq!(construction.rename("P", "a.b"), Err(StepError::BadName));
    construction.rename("P", "始点").unwrap();
    assert_eq!(construction.appearance_of("始点"), red);
    assert_near(run(&construction).point("F"), heading(20_f64.to_radians()).into(), 1e-13);
}

#[test]
fn defaults_are_left_out_of_the_file() {
    let mut bold = Appearance::default();
    bold.weight = Weight::Bold;
    assert_eq!(ron::to_string(&bold).unwrap(), "(weight:Bold)");
    assert_eq!(ron::from_str::<Appearance>("(weight: Bold)").unwrap(), bold);
    assert!(ron::from_str::<Appearance>("(wieght: Bold)").is_err());
}
