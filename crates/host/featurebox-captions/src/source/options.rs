//! What the user knows better than the search.

use std::fmt;
use std::ops::{Range, RangeInclusive};
use std::str::FromStr;

use featurebox_io::Ratio;
use featurebox_io::ffmpeg::Ffmpeg;
use featurebox_simd::Backend;

use super::Kind;
use crate::Field;
use crate::timecode::digits;

/// How to read a source. The default finds everything out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The only kind of source to read.
    pub kind: Option<Kind>,
    /// The rows to search for the waveform. Giving them rules out captions sent as data.
    pub rows: Option<Rows>,
    /// The field of an SCC file, of a lone row, or of the upper of two rows.
    pub field: Option<Field>,
    /// The field that is wanted. An SCC file names none, and is taken as field 2 if this is.
    pub wanted: Field,
    /// Whether doubtful bits of a waveform may be changed to pass parity.
    pub repair: bool,
    /// The sample rate of the rows in Hz, in place of the one that their width suggests.
    pub sample_rate: Option<u32>,
    /// The frame rate of an SCC or pairs file, in place of 30000/1001.
    pub rate: Option<Ratio>,
    /// The first frame to yield. Frames keep their numbers.
    pub start: u64,
    /// The ffmpeg that reads containers.
    pub ffmpeg: Ffmpeg,
    /// The SIMD level.
    pub backend: Backend,
}

impl Options {
    /// The valid values of `sample_rate`.
    pub const SAMPLE_RATES: RangeInclusive<u32> = line21_slicer::Settings::SAMPLE_RATES;
}

impl Default for Options {
    fn default() -> Self {
        Self {
            kind: None,
            rows: None,
            field: None,
            wanted: Field::One,
            repair: true,
            sample_rate: None,
            rate: None,
            start: 0,
            ffmpeg: Ffmpeg::default(),
            backend: Backend::detect(),
        }
    }
}

/// Up to 64 neighbouring rows, counted from 0. It parses from `1`, `1-2` or `1,2`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rows {
    first: u16,
    last: u16,
}

/// Text that is no [`Rows`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("give a row (1) or a range of up to {} rows (0-29), counted from 0", Rows::MOST)]
#[non_exhaustive]
pub struct RowsError;

impl Rows {
    const MOST: u16 = 64;

    pub(super) const fn new(first: u16, last: u16) -> Self {
        Self { first, last }
    }

    /// Those that a picture of `height` rows has.
    pub(super) fn within(self, height: usize) -> Result<Range<usize>, String> {
        let rows = usize::from(self.first)..height.min(usize::from(self.last) + 1);
        let absent = || format!("it has no row {}: its rows are 0 to {}", self.first, height - 1);
        if rows.is_empty() { Err(absent()) } else { Ok(rows) }
    }
}

impl FromStr for Rows {
    type Err = RowsError;

    fn from_str(text: &str) -> Result<Self, RowsError> {
        let (a, b) = text.split_once(['-', ',', ':']).unwrap_or((text, text));
        let (a, b): (u16, u16) = digits(a.trim()).zip(digits(b.trim())).ok_or(RowsError)?;
        (a.abs_diff(b) < Self::MOST).then(|| Self::new(a.min(b), a.max(b))).ok_or(RowsError)
    }
}

impl fmt::Display for Rows {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self { first, last } if first == last => write!(f, "row {first}"),
            Self { first, last } => write!(f, "rows {first} to {last}"),
        }
    }
}
