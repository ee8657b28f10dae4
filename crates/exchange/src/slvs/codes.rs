//! The numbers by which a SolveSpace file gives the type of a constraint.

pub(super) const COINCIDENT: u32 = 20;
pub(super) const DISTANCE: u32 = 30;
pub(super) const PLANE_DISTANCE: u32 = 31;
pub(super) const LINE_DISTANCE: u32 = 32;
pub(super) const FACE_DISTANCE: u32 = 33;
pub(super) const PROJECTED_DISTANCE: u32 = 34;
pub(super) const IN_PLANE: u32 = 41;
pub(super) const ON_LINE: u32 = 42;
pub(super) const ON_FACE: u32 = 43;
pub(super) const EQUAL_LENGTH: u32 = 50;
pub(super) const LENGTH_RATIO: u32 = 51;
pub(super) const LENGTH_EQUALS_DISTANCE: u32 = 52;
pub(super) const EQUAL_DISTANCES: u32 = 53;
pub(super) const EQUAL_ANGLE: u32 = 54;
pub(super) const LINE_EQUALS_ARC: u32 = 55;
pub(super) const LENGTH_DIFFERENCE: u32 = 56;
pub(super) const SYMMETRIC_IN_PLANE: u32 = 60;
pub(super) const SYMMETRIC_SIDEWAYS: u32 = 61;
pub(super) const SYMMETRIC_UPRIGHT: u32 = 62;
pub(super) const SYMMETRIC_IN_LINE: u32 = 63;
pub(super) const MIDPOINT: u32 = 70;
pub(super) const HORIZONTAL: u32 = 80;
pub(super) const VERTICAL: u32 = 81;
pub(super) const DIAMETER: u32 = 90;
pub(super) const ON_CIRCLE: u32 = 100;
pub(super) const SAME_ORIENTATION: u32 = 110;
pub(super) const ANGLE: u32 = 120;
pub(super) const PARALLEL: u32 = 121;
pub(super) const PERPENDICULAR: u32 = 122;
pub(super) const ARC_LINE_TANGENT: u32 = 123;
pub(super) const SPLINE_LINE_TANGENT: u32 = 124;
pub(super) const CURVE_CURVE_TANGENT: u32 = 125;
pub(super) const EQUAL_RADIUS: u32 = 130;
pub(super) const LOCKED: u32 = 200;
pub(super) const ARC_ARC_RATIO: u32 = 210;
pub(super) const ARC_LINE_RATIO: u32 = 211;
pub(super) const ARC_ARC_DIFFERENCE: u32 = 212;
pub(super) const ARC_LINE_DIFFERENCE: u32 = 213;
pub(super) const COMMENT: u32 = 1000;

/// What a user would call a constraint of a type.
pub(super) fn description(code: u32) -> String {
    let kind = match code {
        COINCIDENT => "a coincidence",
        DISTANCE | PLANE_DISTANCE | LINE_DISTANCE | FACE_DISTANCE | PROJECTED_DISTANCE => {
            "a distance"
        }
        IN_PLANE | ON_LINE | ON_FACE | ON_CIRCLE => "a point-on constraint",
        EQUAL_LENGTH | LENGTH_EQUALS_DISTANCE..=LINE_EQUALS_ARC | EQUAL_RADIUS => "an equality",
        LENGTH_RATIO | ARC_ARC_RATIO | ARC_LINE_RATIO => "a length ratio",
        LENGTH_DIFFERENCE | ARC_ARC_DIFFERENCE | ARC_LINE_DIFFERENCE => "a length difference",
        SYMMETRIC_IN_PLANE..=SYMMETRIC_IN_LINE => "a symmetry",
        MIDPOINT => "a midpoint",
        HORIZONTAL | VERTICAL => "a horizontal or vertical constraint",
        DIAMETER => "a diameter",
        SAME_ORIENTATION => "a same-orientation constraint",
        ANGLE => "an angle",
        PARALLEL | PERPENDICULAR => "a parallel or perpendicular constraint",
        ARC_LINE_TANGENT | SPLINE_LINE_TANGENT | CURVE_CURVE_TANGENT => "a tangency",
        LOCKED => "a lock",
        _ => return format!("a constraint of the unknown type {code}"),
    };
    kind.into()
}
