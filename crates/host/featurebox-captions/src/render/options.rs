//! What to write, and in which form.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use cc608_decoder::Service;

use crate::timecode::Counting;
use crate::{Clock, Field};

/// The form of an output.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// SubRip subtitles.
    #[default]
    Srt,
    /// WebVTT subtitles, with position and style.
    Vtt,
    /// Scenarist SCC: every pair of one field.
    Scc,
    /// The words alone.
    Text,
    /// Lines of `frame field row hexpair`, for both fields.
    Pairs,
    /// JSON Lines, one for each change of the displayed memory.
    Screens,
}

impl Format {
    const ALL: [Self; 6] =
        [Self::Srt, Self::Vtt, Self::Scc, Self::Text, Self::Pairs, Self::Screens];

    /// Its name, which is also a file extension.
    pub const fn name(self) -> &'static str {
        ["srt", "vtt", "scc", "txt", "pairs", "screens"][self as usize]
    }

    /// The format that the extension of `path` stands for. `.jsonl` is [`Format::Screens`].
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        extension.parse().ok().or(extension.eq_ignore_ascii_case("jsonl").then_some(Self::Screens))
    }
}

impl FromStr for Format {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let found = Self::ALL.into_iter().find(|format| format.name().eq_ignore_ascii_case(name));
        found.ok_or(UnknownName("the formats are srt, vtt, scc, txt, pairs and screens"))
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Which part of the data to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// One caption or text service.
    Service(Service),
    /// The extended data services.
    Xds,
    /// Every one of those that is found, each in its own file.
    All,
}

impl Default for Selection {
    fn default() -> Self {
        Self::Service(Service::Cc1)
    }
}

impl Selection {
    /// The field that carries it. [`Selection::All`] counts as field 1.
    pub const fn field(self) -> Field {
        match self {
            Self::Service(service) if service.in_field_2() => Field::Two,
            Self::Xds => Field::Two,
            Self::Service(_) | Self::All => Field::One,
        }
    }

    /// What [`Selection::All`] stands for.
    pub(super) fn each() -> impl Iterator<Item = Self> {
        Service::ALL.into_iter().map(Self::Service).chain([Self::Xds])
    }
}

impl FromStr for Selection {
    type Err = UnknownName;

    fn from_str(name: &str) -> Result<Self, UnknownName> {
        let mut choices = Self::each().chain([Self::All]);
        let found = choices.find(|choice| choice.to_string().eq_ignore_ascii_case(name));
        found.ok_or(UnknownName("the services are cc1 to cc4, t1 to t4, xds and all"))
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Service(service) => service.name(),
            Self::Xds => "XDS",
            Self::All => "all",
        })
    }
}

/// A name that no [`Format`] or [`Selection`] has. The message lists those that exist.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct UnknownName(&'static str);

/// All that shapes an output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The form.
    pub format: Format,
    /// The service. [`Format::Scc`] takes its whole field, and [`Format::Pairs`] both fields.
    pub selection: Selection,
    /// The source's frame rate, and the offset.
    pub clock: Clock,
    /// Whether the time codes of an SCC output drop frames.
    pub drop_frame: bool,
}

impl Options {
    /// CC1 at 30000/1001 frames a second, with drop-frame time codes.
    pub const fn new(format: Format) -> Self {
        let selection = Selection::Service(Service::Cc1);
        Self { format, selection, clock: Clock::NTSC, drop_frame: true }
    }

    pub(super) const fn counting(&self) -> Counting {
        if self.drop_frame { Counting::DROP_FRAME } else { Counting::NON_DROP }
    }
}
