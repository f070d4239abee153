//! A key from an external pin, or from one colour on a graphics controller's pixel bus.

use featurebox_core::{saved_settings, saved_state};

use crate::SettingError;

/// Where the key comes from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Source {
    /// The key pin.
    #[default]
    External,
    /// Pixels of one byte.
    OneByte,
    /// Pixels of two bytes: one at a rising edge, and one at the falling edge after it.
    BothEdges,
    /// Pixels of two bytes, at rising edges.
    TwoBytes,
    /// Pixels of three bytes, at rising edges.
    ThreeBytes,
}

/// How the key is made. The default passes the key pin on at once.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    source: Source,
    colour: u8,
    inverted: bool,
    delay: u8,
}

impl Settings {
    /// Sets where the key comes from.
    #[must_use]
    pub const fn with_source(self, source: Source) -> Self {
        Self { source, ..self }
    }

    /// Sets the value that every byte of a key pixel has.
    #[must_use]
    pub const fn with_colour(self, colour: u8) -> Self {
        Self { colour, ..self }
    }

    /// Inverts the key pin. A colour key is never inverted.
    #[must_use]
    pub const fn with_inverted(self, inverted: bool) -> Self {
        Self { inverted, ..self }
    }

    /// Sets an added delay: 0 to 7 rising edges.
    pub fn with_delay(self, edges: u8) -> Result<Self, SettingError> {
        Ok(Self { delay: SettingError::check("the key's delay", edges, 0..=7)?, ..self })
    }

    /// Where the key comes from.
    pub const fn source(&self) -> Source {
        self.source
    }

    /// The value that every byte of a key pixel has.
    pub const fn colour(&self) -> u8 {
        self.colour
    }

    /// Whether the key pin is inverted.
    pub const fn inverted(&self) -> bool {
        self.inverted
    }

    /// The added delay, in rising edges.
    pub const fn delay(&self) -> u8 {
        self.delay
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { source: with_source, colour: with_colour, inverted: with_inverted, delay: with_delay }
}

/// Makes the key, on the edges of the pixel clock.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Keyer {
    /// How many bytes of the current pixel are in.
    bytes: u8,
    /// Whether one of them differed from the key colour.
    differed: bool,
    /// Whether the last whole pixel had the key colour.
    matched: bool,
    /// Bit n: the key before the rising edge n edges ago.
    history: u8,
}

impl Keyer {
    /// A keyer with the key off, at the start of a pixel.
    pub const fn new() -> Self {
        Self { bytes: 0, differed: false, matched: false, history: 0 }
    }

    /// The key, given the present level of the key pin.
    #[inline]
    pub const fn key(&self, settings: &Settings, pin: bool) -> bool {
        match settings.delay {
            0 => self.undelayed(settings, pin),
            delay => self.history >> (delay - 1) & 1 != 0,
        }
    }

    /// Makes the next rising edge take the first byte of a pixel.
    #[inline]
    pub const fn restart(&mut self, settings: &Settings) {
        // With both edges, every rising edge starts a pixel, and the one before is not yet judged.
        if !matches!(settings.source, Source::BothEdges) {
            (self.bytes, self.differed) = (0, false);
        }
    }

    /// Takes a rising edge.
    #[inline]
    pub const fn rise(&mut self, settings: &Settings, pin: bool, byte: u8) {
        self.history = self.history << 1 | self.undelayed(settings, pin) as u8;
        let bytes = match settings.source {
            Source::BothEdges => {
                self.judge();
                return self.take(settings, byte);
            }
            Source::External | Source::OneByte => 1,
            Source::TwoBytes => 2,
            Source::ThreeBytes => 3,
        };
        self.take(settings, byte);
        if self.bytes >= bytes {
            self.judge();
        }
    }

    /// Takes a falling edge.
    #[inline]
    pub const fn fall(&mut self, settings: &Settings, byte: u8) {
        if matches!(settings.source, Source::BothEdges) {
            self.take(settings, byte);
        }
    }

    #[inline]
    const fn take(&mut self, settings: &Settings, byte: u8) {
        self.bytes = self.bytes.saturating_add(1);
        self.differed |= byte != settings.colour;
    }

    #[inline]
    const fn judge(&mut self) {
        self.matched = self.bytes > 0 && !self.differed;
        (self.bytes, self.differed) = (0, false);
    }

    #[inline]
    const fn undelayed(&self, settings: &Settings, pin: bool) -> bool {
        match settings.source {
            Source::External => pin != settings.inverted,
            _ => self.matched,
        }
    }
}

saved_state! {
    impl[] Keyer, "a keyer", version 1:
    { bytes, differed, matched, history }
}
