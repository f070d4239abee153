//! What a source is.

use std::fmt;

use featurebox_io::Ratio;

use crate::Clock;

/// How captions travel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// As a waveform in the picture, or in a `.tbc` file.
    Waveform,
    /// In the VAUX packs of DV.
    Vaux,
    /// As user data in MPEG-2, H.264 or HEVC.
    A53,
    /// As a track of a MOV or MP4 file.
    C608,
    /// In a Scenarist file.
    Scc,
    /// In a MacCaption file.
    Mcc,
    /// In lines of `frame field row hexpair`.
    Pairs,
}

impl Kind {
    /// Its name in options and reports.
    pub const fn name(self) -> &'static str {
        ["waveform", "vaux", "a53", "c608", "scc", "mcc", "pairs"][self as usize]
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Waveform => "line 21 waveform",
            Self::Vaux => "DV VAUX packs",
            Self::A53 => "A/53 data",
            Self::C608 => "MOV c608 track",
            Self::Scc => "SCC file",
            Self::Mcc => "MCC file",
            Self::Pairs => "pairs file",
        })
    }
}

/// What is known of a source once it is open.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct About {
    /// The file's path, or "standard input".
    pub name: String,
    /// Where in it the pairs come from.
    pub kind: Kind,
    /// Frames a second, as the pairs count them.
    pub rate: Ratio,
    /// Whether its time codes drop frames. True if it has none.
    pub drop_frame: bool,
    /// Its length in frames, if that is known.
    pub frames: Option<u64>,
    /// Every place that was or will be searched, in words; the last is the one in use.
    pub checked: Vec<String>,
    /// The likely reason, should it prove to have no captions.
    pub likely_cause: String,
}

impl About {
    pub(super) fn new(name: &str, kind: Kind, rate: Ratio) -> Self {
        Self {
            name: name.into(),
            kind,
            rate,
            drop_frame: true,
            frames: None,
            checked: vec![kind.to_string()],
            likely_cause: "it holds only padding, or no code that starts a caption".into(),
        }
    }

    /// The clock of its frame numbers.
    pub fn clock(&self) -> Clock {
        Clock::new(self.rate)
    }
}

/// The rate at which pairs are sent beside video of `rate`.
pub(super) fn pair_rate(rate: Ratio) -> Ratio {
    match (rate.num(), rate.den()) {
        (25 | 50, 1) => Ratio::PAL,
        (24 | 30 | 60, 1) => Ratio::ONE.times(30, 1),
        _ => Ratio::NTSC,
    }
}
