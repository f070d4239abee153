//! How the characters are set off from the picture.

/// What lies behind the characters.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Backdrop {
    /// A box behind each character, in the background that the caption asks for.
    #[default]
    Boxes,
    /// The same boxes as a mesh, through which half of the picture shows.
    Mesh,
    /// The picture.
    Video,
    /// A black page over the whole display area, as for Text.
    Page,
}

/// How to draw.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    backdrop: Backdrop,
    rounding: bool,
    shadow: bool,
    zero_as_o: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    /// Rounded characters in boxes.
    pub const DEFAULT: Self =
        Self { backdrop: Backdrop::Boxes, rounding: true, shadow: false, zero_as_o: false };

    /// What lies behind the characters.
    pub const fn backdrop(&self) -> Backdrop {
        self.backdrop
    }

    /// These settings with another [`backdrop`](Self::backdrop).
    #[must_use]
    pub const fn with_backdrop(self, backdrop: Backdrop) -> Self {
        Self { backdrop, ..self }
    }

    /// Whether diagonals are smoothed with half dots.
    pub const fn rounding(&self) -> bool {
        self.rounding
    }

    /// These settings with another [`rounding`](Self::rounding).
    #[must_use]
    pub const fn with_rounding(self, rounding: bool) -> Self {
        Self { rounding, ..self }
    }

    /// Whether characters cast a black shadow, one dot down and to the right.
    pub const fn shadow(&self) -> bool {
        self.shadow
    }

    /// These settings with another [`shadow`](Self::shadow).
    #[must_use]
    pub const fn with_shadow(self, shadow: bool) -> Self {
        Self { shadow, ..self }
    }

    /// Whether zero is drawn as the letter O, as the SAA5252 draws it.
    pub const fn zero_as_o(&self) -> bool {
        self.zero_as_o
    }

    /// These settings with another [`zero_as_o`](Self::zero_as_o).
    #[must_use]
    pub const fn with_zero_as_o(self, zero_as_o: bool) -> Self {
        Self { zero_as_o, ..self }
    }
}

#[cfg(feature = "serde")]
featurebox_core::saved_settings! {
    impl[] Settings, version 1:
    {
        backdrop: with_backdrop,
        rounding: with_rounding,
        shadow: with_shadow,
        zero_as_o: with_zero_as_o,
    }
}
