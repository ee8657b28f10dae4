use eframe::egui::Key;

use super::driver::{User, assert_near};

#[test]
fn bars_are_drawn_and_advice_makes_them_rigid() {
    let mut user = User::starting("New framework");
    let at = user.map();
    user.key(Key::S);
    for (x, y) in [(0.0, 0.0), (60.0, 0.0), (50.0, 40.0), (5.0, 30.0), (0.0, 0.0)] {
        user.click(at(x, y));
    }
    user.key(Key::Escape);
    assert!(user.sees("4 here, 4 in general"));
    user.click_on("Advice");
    user.wait_to_see("Apply");
    user.wait();
    user.click_on("Apply");
    assert!(user.sees("Isostatic"));
}

#[test]
fn a_drag_snaps_to_the_danger_curve() {
    // Five joints of K3,3 are on the circle of radius 5, so that circle is the sixth's danger curve.
    let bars: String = ["a", "b", "c"]
        .iter()
        .flat_map(|u| ["d", "e", "f"].map(|v| format!(r#""{u}{v}": ("{u}", "{v}"),"#)))
        .collect();
    let joints =
        r#""a": [5, 0], "b": [-3, 4], "c": [0, -5], "d": [4, 3], "e": [-4, -3], "f": [1.5, -1.5]"#;
    let mut user = User::opening(&format!(
        r#"Project(version: 1, sheets: [Framework(name: "k", joints: {{{joints}}}, bars: {{{bars}}})])"#
    ));
    let at = user.map();
    user.click_on("Danger curve");
    user.click(at(1.5, -1.5));
    user.wait_to_see("has degree 2");
    user.drag(at(1.5, -1.5), at(3.55, -3.47));
    assert_near(user.point("k.f").coords.norm(), 5.0, 1e-9);
    assert!(user.sees("conic"));
    user.wait_to_see("only infinitesimal");
}

#[test]
fn a_joint_follows_a_parameter() {
    let mut user = User::opening(
        r#"Project(version: 1, parameters: {"rise": "3"}, sheets: [Framework(name: "f", joints: {"a": [0, 0], "b": [9, 5]}, bars: {"ab": ("a", "b")})])"#,
    );
    let joint = user.find("f.b");
    user.click(joint);
    user.fill("Follows", "max(1, 4), rise");
    assert_eq!(user.number("f.ab"), 5.0);
    user.fill("Formula of rise", "0");
    assert_eq!(user.number("f.ab"), 4.0);
}

#[test]
fn bodies_and_faces_are_made_of_a_selection_and_dragged_whole() {
    let mut user = User::starting("New framework");
    let at = user.map();
    let corners = [at(0.0, 0.0), at(60.0, 0.0), at(0.0, 45.0)];
    user.key(Key::P);
    for joint in corners {
        user.click(joint);
    }
    user.key(Key::Escape);
    for key in [Key::B, Key::A] {
        for joint in corners {
            user.click(joint);
        }
        user.key(key);
    }
    assert!(user.sees("3 here, 3 in general") && user.project().to_ron().contains("faces"));
    user.drag(at(30.0, 0.0), at(40.0, 10.0));
    let moved = user.point("framework.c");
    assert_near(moved.x, 10.0, 1e-9);
    assert_near(moved.y, 55.0, 1e-9);
}

#[test]
fn an_angle_takes_the_place_of_the_bar_opposite() {
    let mut user = User::starting("New framework");
    let at = user.map();
    let [a, b, c] = [at(0.0, 0.0), at(60.0, 0.0), at(20.0, 40.0)];
    user.key(Key::S);
    for joint in [a, b, c, a] {
        user.click(joint);
    }
    user.key(Key::Escape);
    for joint in [b, a, c] {
        user.click(joint);
    }
    user.wait_to_see("in place of");
    user.click_on("bc");
    assert!(user.sees("Isostatic") && user.project().to_ron().contains("angles"));
}
