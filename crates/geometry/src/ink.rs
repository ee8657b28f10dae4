/// What a colour means. The colour itself depends on the [`Paper`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Ink {
    /// Ordinary, settled geometry.
    #[default]
    Plain,
    /// Scaffolding: construction lines, repeats, undecided areas.
    Muted,
    /// What can still move.
    Free,
    /// Dimensions and other notes on the geometry.
    Annotation,
    /// A finding that deserves a look: a special position, a limit.
    Notice,
    /// A conflict or another failure.
    Error,
    /// The n-th of several things that only need telling apart.
    Series(usize),
    /// A colour that the user chose.
    Rgb([u8; 3]),
}

/// The background that inks are seen against.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Paper {
    /// White, as in print.
    Light,
    /// Nearly black.
    Dark,
}

// Hues of Okabe and Ito's palette, which stay apart under the common kinds of colour blindness.
// Each is given for light and for dark paper.
const BLUE: [u32; 2] = [0x0072B2, 0x56B4E9];
const ORANGE: [u32; 2] = [0xB87800, 0xE69F00];
const GREEN: [u32; 2] = [0x00805E, 0x2BC59A];
const VERMILION: [u32; 2] = [0xC8401A, 0xFF7043];
const PURPLE: [u32; 2] = [0xA8508A, 0xDD93BC];
const OLIVE: [u32; 2] = [0x6E6A00, 0xF0E442];
const SERIES: [[u32; 2]; 6] = [BLUE, ORANGE, GREEN, PURPLE, VERMILION, OLIVE];

impl Ink {
    /// Red, green and blue, in sRGB.
    pub fn rgb(self, paper: Paper) -> [u8; 3] {
        let pair = match self {
            Self::Plain => [0x1C2128, 0xE6E9EE],
            Self::Muted => [0x8A929E, 0x7A8390],
            Self::Free => BLUE,
            Self::Annotation => GREEN,
            Self::Notice => ORANGE,
            Self::Error => VERMILION,
            Self::Series(index) => SERIES[index % SERIES.len()],
            Self::Rgb(rgb) => return rgb,
        };
        let [_, red, green, blue] = pair[usize::from(paper == Paper::Dark)].to_be_bytes();
        [red, green, blue]
    }
}

/// How heavy a stroke or a dot is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Weight {
    /// For scaffolding and dimension lines.
    Thin,
    /// For the figure itself.
    #[default]
    Normal,
    /// For emphasis.
    Bold,
}

/// How a shape is drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Style {
    /// Its colour. A polygon is filled opaquely in [`Ink::Rgb`], and with a tint in the others.
    pub ink: Ink,
    /// Its weight.
    pub weight: Weight,
    /// Whether the stroke is dashed. A dashed dot is a ring.
    pub dashed: bool,
}

impl Style {
    /// The same style, thin.
    pub fn thin(self) -> Self {
        Self { weight: Weight::Thin, ..self }
    }

    /// The same style, bold.
    pub fn bold(self) -> Self {
        Self { weight: Weight::Bold, ..self }
    }

    /// The same style, dashed.
    pub fn dashed(self) -> Self {
        Self { dashed: true, ..self }
    }
}

impl From<Ink> for Style {
    fn from(ink: Ink) -> Self {
        Self { ink, ..Self::default() }
    }
}
