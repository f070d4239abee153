//! The eight streams of text that share line 21.

use core::fmt;
use core::str::FromStr;

/// A caption or text service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Service {
    /// Captions in field 1, channel 1.
    #[default]
    Cc1,
    /// Captions in field 1, channel 2.
    Cc2,
    /// Captions in field 2, channel 1.
    Cc3,
    /// Captions in field 2, channel 2.
    Cc4,
    /// Text in field 1, channel 1.
    T1,
    /// Text in field 1, channel 2.
    T2,
    /// Text in field 2, channel 1.
    T3,
    /// Text in field 2, channel 2.
    T4,
}

const CHANNEL_2: usize = 1;
const FIELD_2: usize = 2;
const TEXT: usize = 4;

impl Service {
    /// Every service, in order.
    pub const ALL: [Self; 8] =
        [Self::Cc1, Self::Cc2, Self::Cc3, Self::Cc4, Self::T1, Self::T2, Self::T3, Self::T4];

    /// The service that a receiver's three switches select.
    pub const fn select(text: bool, field_2: bool, channel_2: bool) -> Self {
        Self::ALL
            [text as usize * TEXT + field_2 as usize * FIELD_2 + channel_2 as usize * CHANNEL_2]
    }

    /// Whether this is one of T1 to T4.
    pub const fn is_text(self) -> bool {
        self as usize & TEXT != 0
    }

    /// Whether the service travels on line 284.
    pub const fn in_field_2(self) -> bool {
        self as usize & FIELD_2 != 0
    }

    /// Whether the service uses the second data channel of its field.
    pub const fn in_channel_2(self) -> bool {
        self as usize & CHANNEL_2 != 0
    }

    /// The usual name, such as `CC1`.
    pub const fn name(self) -> &'static str {
        ["CC1", "CC2", "CC3", "CC4", "T1", "T2", "T3", "T4"][self as usize]
    }
}

impl fmt::Display for Service {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Service {
    type Err = UnknownService;

    fn from_str(name: &str) -> Result<Self, UnknownService> {
        let named = |service: &Self| service.name().eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(named).ok_or(UnknownService)
    }
}

/// A name that no [`Service`] has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownService;

impl fmt::Display for UnknownService {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the services are CC1 to CC4 and T1 to T4")
    }
}

impl core::error::Error for UnknownService {}
