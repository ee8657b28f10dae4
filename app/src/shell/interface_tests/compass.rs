use eframe::egui::{Event, Modifiers, Pos2, Vec2, pos2};
use trammel_geometry::angle_of;

use super::driver::{User, assert_near};

const CENTRE: Pos2 = pos2(450.0, 540.0);
const RADIUS: f32 = 240.0;

fn polar(distance: f32, degrees: f32) -> Pos2 {
    CENTRE + Vec2::angled(-degrees.to_radians()) * distance
}

/// Halves the angle between two points of the rim, and returns the point of the rim halfway.
fn halve(user: &mut User, from: f32, to: f32) -> Pos2 {
    let (p, q, half) = (polar(RADIUS, from), polar(RADIUS, to), (to - from) / 2.0);
    user.click_on("Circle");
    for point in [p, q, q, p] {
        user.click(point);
    }
    let crossing =
        polar(RADIUS * half.to_radians().cos() + p.distance(q) * 0.75_f32.sqrt(), from + half);
    user.click_on("Line");
    for point in [CENTRE, crossing] {
        user.click(point);
    }
    user.click_on("Point");
    user.click(polar(RADIUS, from + half));
    polar(RADIUS, from + half)
}

#[test]
fn an_angle_is_trisected_with_the_pointer_alone() {
    let mut user = User::starting("New construction");
    let (p, q) = (polar(RADIUS, 0.0), polar(RADIUS, 80.0));
    user.hold(Modifiers::ALT);
    user.click_on("Circle");
    user.drag(CENTRE, p);
    user.hold(Modifiers::NONE);
    user.click_on("Point");
    user.click(q);
    let half = halve(&mut user, 0.0, 80.0);
    let quarter = halve(&mut user, 0.0, 40.0);

    user.click_on("Select");
    user.hold(Modifiers::SHIFT);
    user.drag(p, quarter);
    user.drag(q, half);
    user.hold(Modifiers::NONE);
    let angle = |user: &User, name: &str| angle_of(user.point(name) - user.point("compass.A"));
    let error = |user: &User| {
        3.0 * (angle(user, "compass.F") - angle(user, "compass.B"))
            - (angle(user, "compass.C") - angle(user, "compass.B"))
    };
    assert_near(error(&user), 0.0, 1e-11);

    user.click_on("Line");
    let limit = user.find("compass.F");
    for point in [CENTRE, limit] {
        user.click(point);
    }
    assert!(user.project().to_ron().contains(r#"Line("A", "F")"#));

    user.click_on("Select");
    user.drag(q, polar(RADIUS, 135.0));
    assert_near(angle(&user, "compass.F").to_degrees(), 45.0, 0.5);
    assert_near(error(&user), 0.0, 1e-11);
}

#[test]
fn the_wheel_keeps_a_point_under_the_cursor_however_far_it_zooms() {
    let mut user = User::opening(
        r#"Project(version: 1, sheets: [Compass(name: "c", steps: {"A": Free(0.123456789, 1), "B": Free(9, 5)})])"#,
    );
    let near = user.find("c.A") + Vec2::new(3.0, 0.0);
    user.harness.hover_at(near);
    for _ in 0..20 {
        user.wait();
        user.harness.event(Event::Zoom(2.0));
    }
    user.wait();
    assert!(user.find("c.A").distance(near) < 5.0);
    assert!(user.map()(1e-5, 0.0).x - user.map()(0.0, 0.0).x > 100.0);
}

#[test]
fn a_pair_that_is_not_valid_says_why() {
    let mut user = User::starting("New construction");
    user.click_on("Point");
    for point in [CENTRE, polar(RADIUS, 0.0)] {
        user.click(point);
    }
    user.click_on("Repeat to the limit");
    for point in [CENTRE, polar(RADIUS, 0.0)] {
        user.click(point);
    }
    assert!(user.notice().unwrap().contains("`B` is not constructed from `A`"));
}
