//! Changing what is drawn.

use std::f64::consts::PI;

use trammel_geometry::{Shape, Vector2};
use trammel_sketch::{Kind, Sketch};

use crate::fixtures::*;

fn plate() -> Sketch {
    with(rectangle(), "w Distance a b 60; h Distance b c 2*w/3")
}

fn outline_length(sketch: &Sketch) -> f64 {
    let length = |shape: &Shape| match shape {
        Shape::Segment(segment) => segment.length(),
        Shape::Arc(arc) => arc.radius * arc.sweep,
        Shape::Circle(circle) => 2.0 * PI * circle.radius,
        _ => 0.0,
    };
    solved(sketch).shapes().iter().map(length).sum()
}

#[test]
fn a_selection_gets_the_constraint_that_suits_it() {
    let scene = sketch(
        "a 0 0; b 8 0; c 4 4; m 20 5; s 23 5; t 20 8; ab Line a b; bc Line b c; ac Line a c;
         o Circle m 2; bend Arc m s t",
    );
    for (kind, selection, words) in [
        (Kind::Distance, "ab", "distance from a to b = 8"),
        (Kind::Distance, "ab c", "distance from c to ab = 4"),
        (Kind::Distance, "o", "diameter of o = 4"),
        (Kind::Distance, "bend", "radius of bend = 3"),
        (Kind::Distance, "o ab", "gap between ab and o = 3"),
        (Kind::HorizontalDistance, "bc", "horizontal distance from c to b = 4"),
        (Kind::Angle, "ac ab", "angle from ab to ac = 45°"),
        (Kind::Angle, "ab bc", "angle in the corner of bc and ab = 45°"),
        (Kind::Angle, "b c a", "angle at c from a to b = 90°"),
        (Kind::Angle, "bend", "angle of bend = 90°"),
        (Kind::LengthRatio, "ac bc", "length of ac over that of bc = 1"),
        (Kind::Horizontal, "c m", "c is level with m"),
        (Kind::On, "o c", "c is on o"),
        (Kind::On, "a c", "a coincides with c"),
        (Kind::Parallel, "ab o", "ab is tangent to o"),
        (Kind::Equal, "o bend", "o equals bend"),
        (Kind::EqualAngle, "ac ab bc", "ac meets ab at the angle of ab and bc"),
        (Kind::Symmetric, "ac b m", "b mirrors m in ac"),
    ] {
        let selection: Vec<_> = selection.split(' ').collect();
        assert_eq!(scene.constraints_for(kind, &selection).unwrap()[0].to_string(), words);
    }
    for &kind in Kind::ALL {
        assert!(scene.constraints_for(kind, &[""; 0]).unwrap_err().to_string().contains("select"));
    }
    assert!(scene.constraints_for(Kind::Equal, &["ab", "o"]).is_err());
}

#[test]
fn a_new_dimension_moves_nothing_and_is_not_added_twice() {
    let mut sketch = rectangle();
    sketch.constrain(Kind::Distance, &["a", "c"]).unwrap();
    assert_eq!(clean_freedoms(&sketch), 1);
    assert!(sketch.constrain(Kind::Distance, &["c", "a"]).is_err());
}

#[test]
fn fillets_keep_the_dimensions_of_their_corners() {
    let mut sketch = plate();
    sketch.fillet(&["a", "b", "c", "d"], "5", &()).unwrap();
    assert_eq!(clean_freedoms(&sketch), 0);
    assert!(!sketch.points.contains_key("d"));
    assert_near(outline_length(&edited(&sketch, "w", 90.0)), 300.0 - 40.0 + 10.0 * PI);
    assert!(
        plate().fillet(&["ab", "bc"], "41", &()).unwrap_err().to_string().contains("does not fit")
    );
}

#[test]
fn a_fillet_joins_a_line_to_an_arc() {
    let mut sketch = sketch("m 0 0; s 8 0; t -8 0; dome Arc m s t; base Line t s");
    let centre = sketch.fillet(&["s"], "3", &()).unwrap().points.pop().unwrap();
    assert_at(&sketch, &centre, 4.0, 3.0);
    assert_eq!(clean_freedoms(&sketch), 5);
}

#[test]
fn trimming_makes_a_notch() {
    let mut sketch = with(plate(), "m 30 40; o Circle m 10; on Midpoint m cd; r Radius o 10");
    sketch.trim("o", p(30.0, 50.0)).unwrap();
    sketch.trim("cd", p(30.0, 40.0)).unwrap();
    assert_eq!(clean_freedoms(&sketch), 0);
    assert_near(outline_length(&edited(&sketch, "r", 15.0)), 200.0 - 30.0 + 15.0 * PI);
}

#[test]
fn trimming_takes_an_overhang_or_a_whole_curve() {
    let mut sketch =
        with(plate(), "p 10 20; q 90 20; pq Line p q; k Horizontal pq; l Distance p q 80");
    let end = sketch.trim("pq", p(80.0, 20.0)).unwrap().points.remove(0);
    assert_at(&sketch, &end, 60.0, 20.0);
    assert_eq!(clean_freedoms(&sketch), 2);
    sketch.trim("pq", p(30.0, 20.0)).unwrap();
    assert_eq!(sketch, plate());
}

#[test]
fn trimming_at_tangents_makes_a_belt() {
    let mut sketch = sketch(
        "m 0 0; a -9 2; b 9 2; c -9 -2; d 9 -2; o Circle m 2; ab Line a b; cd Line c d;
         j Tangent ab o; k Tangent cd o",
    );
    for (curve, x, y) in [("o", -2.0, 0.0), ("ab", 5.0, 2.0), ("cd", 5.0, -2.0)] {
        sketch.trim(curve, p(x, y)).unwrap();
    }
    assert_near(outline_length(&sketch), 18.0 + 2.0 * PI);
    assert_eq!(clean_freedoms(&sketch), 7);
}

#[test]
fn splitting_adds_only_the_freedom_of_the_cut() {
    let mut sketch = with(plate(), "m 9 9; o Circle m 2; f Fix m; r Radius o 2");
    sketch.split("ab", p(20.0, 1.0)).unwrap();
    assert_eq!(clean_freedoms(&sketch), 1);
    sketch.split("o", p(20.0, 9.0)).unwrap();
    assert_eq!(clean_freedoms(&sketch), 3);
    assert_near(outline_length(&sketch), 200.0 + 4.0 * PI);
}

#[test]
fn both_pieces_of_a_fixed_line_are_fixed() {
    let mut sketch = sketch("a 0 0; b 9 3; ab Line a b; f Fix ab");
    sketch.split("ab", p(3.0, 1.0)).unwrap();
    assert_eq!(clean_freedoms(&sketch), 0);
}

#[test]
fn a_mirror_image_follows_its_original() {
    let mut sketch = with(plate(), "m 9 9; o Circle m 2; f Fix m; r Radius o 2");
    sketch.fillet(&["c"], "5", &()).unwrap();
    sketch.mirror(&["ab", "bc", "cd", "arc1", "o"], "da").unwrap();
    assert_eq!(clean_freedoms(&sketch), 0);
    let half = 90.0 + 60.0 + 90.0 - 10.0 + 2.5 * PI + 4.0 * PI;
    assert_near(outline_length(&edited(&sketch, "w", 90.0)), 2.0 * half + 60.0);
}

#[test]
fn a_pasted_copy_has_dimensions_of_its_own() {
    let mut sketch = plate();
    let copy = sketch.copy(&["ab", "bc", "cd", "da"]);
    let added = sketch.paste(&copy, Vector2::new(100.0, 0.0)).unwrap();
    assert_eq!(clean_freedoms(&sketch), 2);
    assert_near(outline_length(&edited(&sketch, &added.constraints[4], 30.0)), 300.0);
}

#[test]
fn deleting_takes_dependants_and_keeps_formulas_whole() {
    let mut sketch = plate();
    sketch.delete(&["a"]);
    assert_eq!(sketch.curves.keys().collect::<Vec<_>>(), ["bc", "cd"]);
    assert_eq!(sketch.constraints["h"].formula().unwrap(), "2*(60)/3");
    assert_eq!(clean_freedoms(&sketch), 3);
}

#[test]
fn renaming_reaches_every_mention() {
    let mut sketch = plate();
    sketch.toggle_construction(&["ab"]).unwrap();
    for (old, new) in [("a", "corner"), ("ab", "base"), ("w", "幅")] {
        sketch.rename(old, new).unwrap();
    }
    assert_eq!((clean_freedoms(&sketch), &sketch.construction[0][..]), (0, "base"));
    assert!(sketch.rename("b", "c").is_err() && sketch.rename("b", "two words").is_err());
}

#[test]
fn flip_gives_the_other_solution() {
    let mut sketch = triangle();
    let apex = sketch.points["c"];
    sketch.flip("c").unwrap();
    assert_at(&sketch, "c", apex.x, -apex.y);
    assert!(sketch.flip("a").is_err());

    for (rows, flipped, point, x, y) in [
        ("w Distance a b 60; h Offset d ab 40", "h", "c", 60.0, -40.0),
        ("w Distance a b 60; h Distance b c 40", "w", "c", -60.0, 40.0),
        ("w HorizontalDistance a b 60; h Distance b c 40", "w", "c", -60.0, 40.0),
        (
            "f Fix c; m 20 5; o Circle m 5; r Radius o 5; x Offset m da 20; t Tangent ab o",
            "t",
            "m",
            20.0,
            -5.0,
        ),
        (
            "f Fix c; m 12 0; o Circle m 2; big Circle a 10; r Radius o 2; s Radius big 10; j On m ab; t Tangent big o",
            "t",
            "m",
            8.0,
            0.0,
        ),
    ] {
        let mut sketch = with(rectangle(), rows);
        sketch.flip(flipped).unwrap();
        assert_at(&solved(&sketch).sketch, point, x, y);
    }
}
