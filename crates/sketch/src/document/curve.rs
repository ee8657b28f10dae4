use serde::{Deserialize, Serialize};

/// A curve, by the names of its points.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Curve {
    /// `Line(start, end)`.
    Line(String, String),
    /// `Circle(centre, radius)`. The radius is free until a constraint sets it.
    Circle(String, f64),
    /// `Arc(centre, start, end)`, anticlockwise. Its ends are kept equally far from its centre.
    Arc(String, String, String),
}

impl Curve {
    /// The names of its points, in the order in which they are written.
    pub fn points(&self) -> Vec<&String> {
        match self {
            Self::Line(start, end) => vec![start, end],
            Self::Circle(centre, _) => vec![centre],
            Self::Arc(centre, start, end) => vec![centre, start, end],
        }
    }

    pub(crate) fn points_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Line(start, end) => vec![start, end],
            Self::Circle(centre, _) => vec![centre],
            Self::Arc(centre, start, end) => vec![centre, start, end],
        }
    }

    /// Its start and its end. A circle has neither.
    pub fn ends(&self) -> Option<[&String; 2]> {
        match self {
            Self::Line(start, end) | Self::Arc(_, start, end) => Some([start, end]),
            Self::Circle(..) => None,
        }
    }

    /// The centre of a circle or an arc.
    pub fn centre(&self) -> Option<&String> {
        match self {
            Self::Circle(centre, _) | Self::Arc(centre, ..) => Some(centre),
            Self::Line(..) => None,
        }
    }
}
