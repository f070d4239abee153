//! The four chips, by name.

use std::fmt;
use std::str::FromStr;

use featurebox_models::Entry;
use featurebox_regmap::Map;

/// A chip that featurebox models.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Chip {
    /// The 100 Hz back end of 1994.
    Saa7158,
    /// The 100 Hz processor of 2000.
    Saa4977h,
    /// The caption decoder.
    Saa5252,
    /// The YUV to RGB converter and mixer.
    Saf7167ahw,
}

impl Chip {
    /// Every chip.
    pub const ALL: &[Self] = &[Self::Saa7158, Self::Saa4977h, Self::Saa5252, Self::Saf7167ahw];

    /// Its type number, in lower case.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Saa7158 => "saa7158",
            Self::Saa4977h => "saa4977h",
            Self::Saa5252 => "saa5252",
            Self::Saf7167ahw => "saf7167ahw",
        }
    }

    /// Its register table.
    pub fn map(self) -> &'static Map {
        self.entry().registers().expect("a chip has registers")
    }

    pub(crate) fn entry(self) -> &'static Entry {
        Entry::find(self.name()).expect("every chip is in the catalogue")
    }
}

impl fmt::Display for Chip {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a type number, in either case.
impl FromStr for Chip {
    type Err = UnknownChip;

    fn from_str(name: &str) -> Result<Self, UnknownChip> {
        Self::ALL
            .iter()
            .copied()
            .find(|chip| chip.name().eq_ignore_ascii_case(name))
            .ok_or(UnknownChip)
    }
}

/// A name that is no chip's. Its message lists them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error("the chips are {}", Chip::ALL.iter().map(|it| it.name()).collect::<Vec<_>>().join(", "))]
pub struct UnknownChip;
