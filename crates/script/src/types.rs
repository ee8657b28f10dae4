//! The sixteen types of the paper's Table 1.

/// The type of a variable or an expression. It is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Type {
    Integer,
    Real,
    String,
    Point2,
    Line2,
    Circle,
    Rectangle,
    Edge2,
    Transform2,
    Point3,
    Line3,
    Plane,
    Sphere,
    Box,
    Edge3,
    Transform3,
}

impl Type {
    /// The type that a DEF statement gives.
    pub fn defined_by(keyword: &str) -> Option<Self> {
        Some(match keyword.strip_prefix("DEF")? {
            "INT" => Self::Integer,
            "SNG" | "DBL" => Self::Real,
            "STR" => Self::String,
            "2PT" => Self::Point2,
            "2LN" => Self::Line2,
            "2CR" => Self::Circle,
            "2BX" => Self::Rectangle,
            "2LS" | "2ED" => Self::Edge2,
            "2TR" => Self::Transform2,
            "3PT" => Self::Point3,
            "3LN" => Self::Line3,
            "3PL" => Self::Plane,
            "3SP" => Self::Sphere,
            "3BX" => Self::Box,
            "3LS" | "3ED" => Self::Edge3,
            "3TR" => Self::Transform3,
            _ => return None,
        })
    }

    /// The name with its article, for a sentence.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Integer => "an integer",
            Self::Real => "a real",
            Self::String => "a string",
            Self::Point2 => "a 2D point",
            Self::Line2 => "a 2D line",
            Self::Circle => "a circle",
            Self::Rectangle => "a rectangle",
            Self::Edge2 => "a 2D segment",
            Self::Transform2 => "a 2D transform",
            Self::Point3 => "a 3D point",
            Self::Line3 => "a 3D line",
            Self::Plane => "a plane",
            Self::Sphere => "a sphere",
            Self::Box => "a box",
            Self::Edge3 => "a 3D segment",
            Self::Transform3 => "a 3D transform",
        }
    }

    pub fn name(self) -> &'static str {
        self.noun().split_once(' ').map_or("", |(_, name)| name)
    }

    /// The names of the components, in the order that READ takes them. A scalar has one, unnamed.
    pub fn components(self) -> &'static [&'static str] {
        match self {
            Self::Integer | Self::Real | Self::String => &[""],
            Self::Point2 => &["X", "Y"],
            Self::Line2 => &["A", "B", "C"],
            Self::Circle => &["X", "Y", "R"],
            Self::Rectangle | Self::Edge2 => &["X1", "Y1", "X2", "Y2"],
            Self::Transform2 => &["XX", "XY", "X", "YX", "YY", "Y"],
            Self::Point3 => &["X", "Y", "Z"],
            Self::Line3 => &["X", "Y", "Z", "U", "V", "W"],
            Self::Plane => &["A", "B", "C", "D"],
            Self::Sphere => &["X", "Y", "Z", "R"],
            Self::Box | Self::Edge3 => &["X1", "Y1", "Z1", "X2", "Y2", "Z2"],
            Self::Transform3 => {
                &["XX", "XY", "XZ", "X", "YX", "YY", "YZ", "Y", "ZX", "ZY", "ZZ", "Z"]
            }
        }
    }

    /// How many values READ takes for it.
    pub fn size(self) -> usize {
        self.components().len()
    }

    pub fn is_number(self) -> bool {
        matches!(self, Self::Integer | Self::Real)
    }

    /// Whether it is geometric.
    pub fn is_element(self) -> bool {
        !self.is_number() && self != Self::String
    }

    /// The type that it stands in for where an operation has no rule for it.
    pub fn widened(self) -> Option<Self> {
        match self {
            Self::Integer => Some(Self::Real),
            Self::Edge2 => Some(Self::Line2),
            Self::Edge3 => Some(Self::Line3),
            _ => None,
        }
    }
}
