//! Pictures, and the ways in which they are spread over fields.

use std::fmt;

/// How pictures are spread over fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cadence {
    /// A new picture in every field.
    Video,
    /// Two fields to a picture, which progressive video has too.
    TwoTwo,
    /// Three fields and two in turn.
    ThreeTwo,
    /// Nothing moves in the whole video. A still within one joins the run around it.
    Still,
}

/// `video`, `2:2`, `3:2` or `still`.
impl fmt::Display for Cadence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Video => "video",
            Self::TwoTwo => "2:2",
            Self::ThreeTwo => "3:2",
            Self::Still => "still",
        })
    }
}

/// Fields that show one instant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Picture {
    /// The number of its first field, counted from 0 in time order.
    pub start: u64,
    /// How many fields it has, from 1 to 3.
    pub fields: u64,
    /// The cadence that it is part of.
    pub cadence: Cadence,
    /// The phase of that cadence, as [`Run::phase`](super::Run::phase) describes it.
    pub phase: Option<u8>,
    /// Whether it differs from a neighbour. If not, its cadence is only that of the pictures around it.
    pub moves: bool,
    /// Whether it is the first picture after a scene cut.
    pub follows_cut: bool,
    /// Where whole frames are repeated, the phase that [`Run::repeat_phase`](super::Run::repeat_phase)
    /// describes.
    pub repeat_phase: Option<u8>,
    /// Whether it is one of those repeats, or elsewhere a whole frame with exactly the luma of the last.
    pub is_repeat: bool,
}

impl Picture {
    /// The number of the field after its last.
    pub const fn end(&self) -> u64 {
        self.start + self.fields
    }
}
