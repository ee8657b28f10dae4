use serde::{Deserialize, Serialize};
use trammel_geometry::{Ink, Weight};

/// How one step is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Appearance {
    /// Whether it is left out of the drawing, with its repeats.
    #[serde(skip_serializing_if = "is_default")]
    pub hidden: bool,
    /// Whether its name is written beside it.
    #[serde(skip_serializing_if = "is_default")]
    pub label: Label,
    /// Its colour.
    #[serde(skip_serializing_if = "is_default")]
    pub colour: Colour,
    /// How heavy it is.
    #[serde(skip_serializing_if = "is_default", with = "SavedWeight")]
    pub weight: Weight,
    /// Whether it is dashed. A dashed point is a ring.
    #[serde(skip_serializing_if = "is_default")]
    pub dashed: bool,
    /// Whether its copies are left out of repeats. For a `Fix` or `Repeat`, that is all its repeats.
    #[serde(skip_serializing_if = "is_default")]
    pub hide_repeats: bool,
    /// For a `Fix` or `Repeat`: whether its wavy line and arrows are left out.
    #[serde(skip_serializing_if = "is_default")]
    pub hide_arrows: bool,
}

/// Whether a name is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Label {
    /// For points and measurements only.
    #[default]
    Auto,
    /// Always.
    Shown,
    /// Never.
    Hidden,
}

/// A colour. The named ones adapt to light and dark paper.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Colour {
    /// Chosen by what the step is: movable points, limits and measurements each have their own.
    #[default]
    Auto,
    /// Grey.
    Grey,
    /// Blue.
    Blue,
    /// Orange.
    Orange,
    /// Green.
    Green,
    /// Purple.
    Purple,
    /// Red.
    Red,
    /// Red, green and blue, in sRGB.
    Rgb(u8, u8, u8),
}

impl Colour {
    /// The colours to offer in a menu.
    pub const NAMED: [Self; 7] =
        [Self::Auto, Self::Grey, Self::Blue, Self::Orange, Self::Green, Self::Purple, Self::Red];

    /// Its ink. `Auto` has none of its own.
    pub fn ink(self) -> Option<Ink> {
        Some(match self {
            Self::Auto => return None,
            Self::Grey => Ink::Muted,
            Self::Blue => Ink::Series(0),
            Self::Orange => Ink::Series(1),
            Self::Green => Ink::Series(2),
            Self::Purple => Ink::Series(3),
            Self::Red => Ink::Series(4),
            Self::Rgb(red, green, blue) => Ink::Rgb([red, green, blue]),
        })
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Weight")]
enum SavedWeight {
    Thin,
    Normal,
    Bold,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}
