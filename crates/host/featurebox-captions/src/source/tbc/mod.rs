//! The `.tbc` files of ld-decode and vhs-decode: whole fields of 16-bit composite video.

mod fields;
mod metadata;
mod names;
mod sqlite;

use std::ops::Range;
use std::path::Path;

use featurebox_io::{Error, Input, Ratio, Result};
use line21_slicer::{FieldRule, Settings, Standard};

use super::waveform::{self, Waveform};
use super::{About, Events, Kind, Options, Reader, Rows, Source, invalid};
use crate::Field;
use metadata::{Geometry, Metadata};
pub use names::{is_tbc, side_files};

/// Line 21 is row 20 of its field, and line 22 of 625 is row 21.
const DEFAULT_ROWS: Rows = Rows::new(15, 26);
/// The slicer takes 64 rows: those of both fields, and a blank one.
const MOST_ROWS: usize = 31;

struct Tbc {
    input: Input,
    side: Metadata,
    rows: Range<usize>,
    waveform: Waveform,
    /// A blank row and then the rows of the two fields in turn, so that field 1 has the odd ones.
    plane: Vec<u16>,
    /// The last field in `plane`.
    held: Option<Field>,
    bytes: Vec<u8>,
    /// Whether the file ends inside a field.
    is_cut: bool,
    fields: u64,
    frames: u64,
}

pub(super) fn open(input: Input, path: &Path, options: &Options) -> Result<Source> {
    let name = input.name().to_owned();
    let (side, notices) = Metadata::beside(path, input.size())?;
    let Geometry { standard, width, height, sample_rate } = side.geometry;
    let rows = options
        .rows
        .unwrap_or(DEFAULT_ROWS)
        .within(height)
        .map_err(|cause| invalid(&name, cause))?;
    if rows.len() > MOST_ROWS {
        return Err(invalid(&name, format!("at most {MOST_ROWS} rows of a field can be searched")));
    }

    let rule = if side.fields.len() > 0 { FieldRule::Even(Field::Two) } else { FieldRule::Codes };
    let settings = Settings::default().with_standard(standard).with_field_rule(rule);
    let settings =
        settings.with_sample_rate_hertz(sample_rate).map_err(|cause| invalid(&name, cause))?;
    let labels: Vec<_> =
        [0].into_iter().chain(rows.clone().flat_map(|row| [row as u16; 2])).collect();
    let plane = vec![0; labels.len() * width];
    let waveform =
        Waveform::new(settings, width, labels, options).map_err(|cause| invalid(&name, cause))?;

    let rate = if standard == Standard::Lines625 { Ratio::PAL } else { Ratio::NTSC };
    let about = About {
        frames: input.size().map(|size| size / side.geometry.field_bytes() / 2),
        checked: vec![format!("{} of each field", waveform::checked(&rows))],
        likely_cause: match names::luma_of(path) {
            Some(luma) => format!("this is the chroma file of a pair; give {}", luma.display()),
            None => "the recording has no captions, or this is the chroma file of a pair".into(),
        },
        ..About::new(&name, Kind::Waveform, rate)
    };
    let bytes = vec![0; 2 * width * rows.len()];
    let reader = Tbc {
        input,
        side,
        rows,
        waveform,
        plane,
        held: None,
        bytes,
        is_cut: false,
        fields: 0,
        frames: 0,
    };
    Ok(Source::new(about, reader).with_notices(notices))
}

impl Tbc {
    /// Reads the searched rows of the next field. False means the end.
    fn read_field(&mut self) -> Result<bool> {
        let whole = self.side.geometry.field_bytes();
        let before = (2 * self.side.geometry.width * self.rows.start) as u64;
        let got = self.input.skip(before)?
            + self.input.fill(&mut self.bytes)? as u64
            + self.input.skip(whole - before - self.bytes.len() as u64)?;
        if got == 0 || got == whole {
            return Ok(got > 0);
        }
        self.is_cut = true;
        let cause = format!("truncated: field {} has {got} of its {whole} bytes", self.fields);
        Err(Error::Frame { name: self.input.name().into(), frame: self.frames, cause })
    }

    fn end_frame(&mut self, events: &mut Events) {
        if self.held.take().is_some() {
            self.waveform.push(self.frames, &self.plane, events);
            self.plane.fill(0);
            self.frames += 1;
        }
    }
}

impl Reader for Tbc {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        if !self.read_field()? {
            return Ok(false);
        }
        let field = self.side.fields.field(self.fields);
        if self.side.fields.is_filler(self.fields) {
            // Its pair is an earlier field's, and would double two letters.
            self.bytes.fill(0);
        }
        self.fields += 1;
        if self.held >= Some(field) {
            self.end_frame(events);
        }
        let width = self.side.geometry.width;
        let rows = self.plane.chunks_mut(width).skip(1 + field.index()).step_by(2);
        for (row, bytes) in rows.zip(self.bytes.chunks(2 * width)) {
            for (sample, &bytes) in row.iter_mut().zip(bytes.as_chunks().0) {
                *sample = u16::from_le_bytes(bytes) >> 6;
            }
        }
        self.held = Some(field);
        if field == Field::Two {
            self.end_frame(events);
        }
        Ok(true)
    }

    fn drain(&mut self, events: &mut Events) {
        self.end_frame(events);
        self.waveform.drain(events);
        let field = self.side.fields.field(self.fields);
        if self.is_cut && events.seen[field.index()] {
            events.lost(self.frames, field, 1);
        }
    }
}
