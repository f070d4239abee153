//! What the common packets say.

use core::fmt::{self, Write};

use super::{Class, Date, Genres, Rating, Span};
use crate::Character;

/// The content of a packet. [`Display`](fmt::Display) writes it for people.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Info<'a> {
    /// When the programme is scheduled to start.
    StartTime(Date),
    /// How long the programme is.
    Length {
        /// The whole of it.
        length: Span,
        /// How much has been shown.
        elapsed: Option<Span>,
    },
    /// The programme's name.
    ProgrammeName(Text<'a>),
    /// What kind of programme it is.
    ProgrammeType(Genres<'a>),
    /// Whom the programme suits.
    Rating(Rating),
    /// One of up to eight rows that describe the programme.
    Description(Text<'a>),
    /// The network's name.
    Network(Text<'a>),
    /// The station's name.
    CallLetters {
        /// Three or four letters.
        letters: Text<'a>,
        /// Its channel number over the air.
        channel: Option<Text<'a>>,
    },
    /// How long the station delays the network's programmes.
    TapeDelay(Span),
    /// The time now.
    TimeOfDay(Date),
    /// The station's time zone.
    TimeZone {
        /// Hours behind UTC.
        hours_west: u8,
        /// Whether the area keeps daylight saving time.
        daylight_saving: bool,
    },
    /// A packet of another type, or with values that its type does not allow.
    Other(&'a [u8]),
}

impl<'a> Info<'a> {
    pub(super) fn parse(class: Class, kind: u8, payload: &'a [u8]) -> Self {
        let known = match class {
            Class::Current | Class::Future => Self::programme(kind, payload),
            Class::Channel => Self::channel(kind, payload),
            Class::Miscellaneous => Self::miscellaneous(kind, payload),
            _ => None,
        };
        known.unwrap_or(Self::Other(payload))
    }

    fn programme(kind: u8, payload: &'a [u8]) -> Option<Self> {
        Some(match kind {
            0x01 => Self::StartTime(Date::parse(payload)?),
            0x02 => {
                let (length, elapsed) = payload.split_at_checked(2)?;
                Self::Length { length: Span::parse(length)?, elapsed: Span::parse(elapsed) }
            }
            0x03 => Self::ProgrammeName(Text(payload)),
            0x04 => Self::ProgrammeType(Genres(payload)),
            0x05 => Self::Rating(Rating::parse(payload.try_into().ok()?)?),
            0x10..=0x17 => Self::Description(Text(payload)),
            _ => return None,
        })
    }

    fn channel(kind: u8, payload: &'a [u8]) -> Option<Self> {
        const LETTERS: usize = 4;
        Some(match kind {
            0x01 => Self::Network(Text(payload)),
            0x02 => {
                let (letters, channel) = payload.split_at(payload.len().min(LETTERS));
                let channel = (!channel.trim_ascii().is_empty()).then_some(Text(channel));
                Self::CallLetters { letters: Text(letters), channel }
            }
            0x03 => Self::TapeDelay(Span::parse(payload)?),
            _ => return None,
        })
    }

    fn miscellaneous(kind: u8, payload: &[u8]) -> Option<Self> {
        const HOURS: u8 = 0x1F;
        const DAYLIGHT_SAVING: u8 = 0x20;
        match (kind, payload) {
            (0x01, _) => Date::parse(payload).map(Self::TimeOfDay),
            (0x04, &[zone]) if zone & HOURS < 24 => Some(Self::TimeZone {
                hours_west: zone & HOURS,
                daylight_saving: zone & DAYLIGHT_SAVING != 0,
            }),
            _ => None,
        }
    }

    /// What kind of content this is, in lower case.
    pub const fn name(&self) -> &'static str {
        match self {
            Self::StartTime(_) => "start time",
            Self::Length { .. } => "length",
            Self::ProgrammeName(_) => "programme name",
            Self::ProgrammeType(_) => "programme type",
            Self::Rating(_) => "rating",
            Self::Description(_) => "description",
            Self::Network(_) => "network",
            Self::CallLetters { .. } => "call letters",
            Self::TapeDelay(_) => "tape delay",
            Self::TimeOfDay(_) => "time",
            Self::TimeZone { .. } => "time zone",
            Self::Other(_) => "other",
        }
    }
}

impl fmt::Display for Info<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::StartTime(date) | Self::TimeOfDay(date) => date.fmt(f),
            Self::Length { length: span, elapsed: None } | Self::TapeDelay(span) => span.fmt(f),
            Self::Length { length, elapsed: Some(gone) } => write!(f, "{length}, {gone} elapsed"),
            Self::ProgrammeName(text)
            | Self::Description(text)
            | Self::Network(text)
            | Self::CallLetters { letters: text, channel: None } => text.fmt(f),
            Self::CallLetters { letters, channel: Some(channel) } => {
                write!(f, "{letters}, channel {channel}")
            }
            Self::ProgrammeType(genres) => genres.fmt(f),
            Self::Rating(rating) => rating.fmt(f),
            Self::TimeZone { hours_west, daylight_saving } => {
                let keeps = if daylight_saving { "with" } else { "without" };
                write!(f, "UTC-{hours_west}, {keeps} daylight saving time")
            }
            Self::Other(bytes) => bytes.iter().try_for_each(|byte| write!(f, "{byte:02x}")),
        }
    }
}

/// Words in the standard character set. [`Display`](fmt::Display) writes them without the spaces
/// at either end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<'a>(&'a [u8]);

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut characters = self.0.trim_ascii().iter().copied().filter_map(Character::standard);
        characters.try_for_each(|character| f.write_char(character.to_char()))
    }
}
