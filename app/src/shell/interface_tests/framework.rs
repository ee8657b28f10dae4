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
}

#[test]
fn an_angle_takes_the_place_of_the_bar_opposite() {
    let mut user = User::starting("New framework");
    let at = user.map();
    let [a, b, c] = [at(0.0, 0.0), at(60.0, 0.0), at(20.0, 40.0)];
    user.key(Key::S);
    [a, b, c, a].into_iter().for_each(|joint| user.click(joint));
    user.key(Key::Escape);
    [b, a, c].into_iter().for_each(|joint| user.click(joint));
    user.wait_to_see("in place of");
    user.click_on("bc");
    assert!(user.sees("Isostatic") && user.project().to_ron().contains("angles"));
}
