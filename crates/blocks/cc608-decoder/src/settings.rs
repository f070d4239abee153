//! Which receiver to be.

use core::num::NonZeroU8;

/// Which receiver to be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    extended_characters: bool,
    backgrounds: bool,
    keep_overflow: bool,
    disable_after: NonZeroU8,
    enable_after: NonZeroU8,
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

impl Settings {
    /// A receiver with every feature, 32 columns, and counts of 45 and 15 frames.
    pub const DEFAULT: Self = Self {
        extended_characters: true,
        backgrounds: true,
        keep_overflow: false,
        disable_after: NonZeroU8::new(45).unwrap(),
        enable_after: NonZeroU8::new(15).unwrap(),
    };

    /// Whether to show the 64 extended characters, or the standard ones sent ahead of them.
    pub const fn extended_characters(&self) -> bool {
        self.extended_characters
    }

    /// These settings with another [`extended_characters`](Self::extended_characters).
    #[must_use]
    pub const fn with_extended_characters(self, extended_characters: bool) -> Self {
        Self { extended_characters, ..self }
    }

    /// Whether to act on the codes for backgrounds and black characters.
    pub const fn backgrounds(&self) -> bool {
        self.backgrounds
    }

    /// These settings with another [`backgrounds`](Self::backgrounds).
    #[must_use]
    pub const fn with_backgrounds(self, backgrounds: bool) -> Self {
        Self { backgrounds, ..self }
    }

    /// Whether characters may run past column 32, in a [wide](crate::Decoder::wide) decoder.
    pub const fn keep_overflow(&self) -> bool {
        self.keep_overflow
    }

    /// These settings with another [`keep_overflow`](Self::keep_overflow).
    #[must_use]
    pub const fn with_keep_overflow(self, keep_overflow: bool) -> Self {
        Self { keep_overflow, ..self }
    }

    /// The invalid frames in a row that erase both memories and disable the display.
    pub const fn disable_after(&self) -> NonZeroU8 {
        self.disable_after
    }

    /// These settings with another [`disable_after`](Self::disable_after).
    #[must_use]
    pub const fn with_disable_after(self, disable_after: NonZeroU8) -> Self {
        Self { disable_after, ..self }
    }

    /// The valid frames in a row that enable it again.
    pub const fn enable_after(&self) -> NonZeroU8 {
        self.enable_after
    }

    /// These settings with another [`enable_after`](Self::enable_after).
    #[must_use]
    pub const fn with_enable_after(self, enable_after: NonZeroU8) -> Self {
        Self { enable_after, ..self }
    }
}

#[cfg(feature = "serde")]
featurebox_core::saved_settings! {
    impl[] Settings, version 1:
    {
        extended_characters: with_extended_characters,
        backgrounds: with_backgrounds,
        keep_overflow: with_keep_overflow,
        disable_after: with_disable_after,
        enable_after: with_enable_after,
    }
}
