//! How a character looks, and the codes that change it.

/// A colour of characters or of their background.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Colour {
    /// White.
    #[default]
    White,
    /// Green.
    Green,
    /// Blue.
    Blue,
    /// Cyan.
    Cyan,
    /// Red.
    Red,
    /// Yellow.
    Yellow,
    /// Magenta.
    Magenta,
    /// Black.
    Black,
}

impl Colour {
    /// Every colour, in the order of the codes.
    pub const ALL: [Self; 8] = {
        use Colour::*;
        [White, Green, Blue, Cyan, Red, Yellow, Magenta, Black]
    };

    /// The colour in bits 3 to 1 of an attribute code.
    const fn of_code(code: u8) -> Self {
        Self::ALL[(code as usize >> 1) % Self::ALL.len()]
    }

    /// The name, in lower case.
    pub const fn name(self) -> &'static str {
        ["white", "green", "blue", "cyan", "red", "yellow", "magenta", "black"][self as usize]
    }

    /// Which of red, green and blue are lit.
    pub const fn primaries(self) -> [bool; 3] {
        use Colour::*;
        [
            matches!(self, White | Red | Yellow | Magenta),
            matches!(self, White | Green | Cyan | Yellow),
            matches!(self, White | Blue | Cyan | Magenta),
        ]
    }
}

/// What lies behind a character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Background {
    /// A colour that hides the picture.
    Opaque(Colour),
    /// A colour through which the picture shows.
    SemiTransparent(Colour),
    /// The picture.
    Transparent,
}

impl Default for Background {
    fn default() -> Self {
        Self::Opaque(Colour::Black)
    }
}

impl Background {
    /// The background in the low four bits of a background code.
    pub(crate) const fn of_code(code: u8) -> Self {
        let colour = Colour::of_code(code);
        if code & 1 == 0 { Self::Opaque(colour) } else { Self::SemiTransparent(colour) }
    }
}

/// The look of one cell. The default is plain white on black.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Style {
    /// The colour of the character.
    pub colour: Colour,
    /// What lies behind it.
    pub background: Background,
    /// Whether it slants.
    pub italic: bool,
    /// Whether it is underlined.
    pub underline: bool,
    /// Whether it blinks.
    pub flash: bool,
}

/// A code that changes the style of the rest of its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Attribute {
    /// Sets the colour and the underline, and ends italics and flash.
    Colour {
        /// The new colour.
        colour: Colour,
        /// Whether to underline.
        underline: bool,
    },
    /// Starts italics, sets the underline, keeps the colour and ends flash.
    Italics {
        /// Whether to underline.
        underline: bool,
    },
    /// Starts flash.
    Flash,
    /// Sets the background.
    Background(Background),
}

impl Attribute {
    /// The attribute in the low four bits of a mid-row or preamble code.
    pub const fn from_code(code: u8) -> Self {
        let underline = code & 1 != 0;
        match Colour::of_code(code) {
            // Characters had no black when these codes were assigned.
            Colour::Black => Self::Italics { underline },
            colour => Self::Colour { colour, underline },
        }
    }
}

impl Style {
    /// The style that holds after `attribute`.
    #[must_use]
    pub const fn with(self, attribute: Attribute) -> Self {
        match attribute {
            Attribute::Colour { colour, underline } => {
                Self { colour, underline, italic: false, flash: false, ..self }
            }
            Attribute::Italics { underline } => {
                Self { underline, italic: true, flash: false, ..self }
            }
            Attribute::Flash => Self { flash: true, ..self },
            Attribute::Background(background) => Self { background, ..self },
        }
    }
}
