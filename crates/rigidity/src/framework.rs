use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

/// The document of a framework sheet. Lengths and angles are whatever the joints make them.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Framework {
    /// The place of each joint: two coordinates for all of them, or three for all.
    pub joints: IndexMap<String, Vec<f64>>,
    /// The joints that stand where the project says, whatever their own coordinates: at a formula for
    /// each coordinate, or at one reference to a point.
    pub places: IndexMap<String, Vec<String>>,
    /// The two joints that each bar keeps at their distance.
    pub bars: IndexMap<String, (String, String)>,
    /// The angles that are held.
    pub angles: IndexMap<String, Angle>,
    /// Sets of joints that each move as one rigid body.
    pub bodies: IndexMap<String, Vec<String>>,
    /// The joints round each face, if this is a line drawing of a polyhedron.
    pub faces: IndexMap<String, Vec<String>>,
    /// References to shapes of other sheets, whose segments become further bars.
    ///
    /// These are named `m1`, `m2`, ... and their joints `n1`, `n2`, ..., in the order of drawing.
    pub from: Vec<String>,
}

/// The angle between two arms, each running from one joint to another: `(("a", "b"), ("a", "c"))`.
///
/// The arms need not be bars, and need not share a joint.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Angle(pub (String, String), pub (String, String));

impl Angle {
    /// The angle from one arm to another.
    pub fn new((a, b): (&str, &str), (c, d): (&str, &str)) -> Self {
        Self((a.to_owned(), b.to_owned()), (c.to_owned(), d.to_owned()))
    }

    /// The ends of the first arm, then those of the second.
    pub fn joints(&self) -> [&str; 4] {
        [&self.0.0, &self.0.1, &self.1.0, &self.1.1]
    }
}

impl Framework {
    /// 3 if the framework is in space, and otherwise 2.
    pub fn dimension(&self) -> usize {
        if self.joints.first().is_some_and(|(_, place)| place.len() == 3) { 3 } else { 2 }
    }
}
