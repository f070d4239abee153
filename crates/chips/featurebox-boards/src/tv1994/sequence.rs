//! What the microcontroller decides for each field at 100 Hz.

use featurebox_core::{FieldOrder, Parity};
use median_lfr::{Field, Sequence};
use saa7158::Registers;

/// On film, the difference across two pictures exceeds that within one by more than one part in this.
const FILM_MARGIN: u32 = 8;

/// How two fields are shown four times. A is a frame's first field, and B its second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Mode {
    /// A A\* B\* B, where the starred fields are medians.
    Video,
    /// A B A B: a frame's two fields are one film picture.
    Film,
    /// B A B A: a frame's second field and the next frame's first are one film picture.
    ShiftedFilm,
    /// A A B B, from memory 1 alone.
    Repeat,
}

/// One field at 100 Hz.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Showing {
    /// The rows that the field was taken on, and those that it is shown on.
    pub(super) source: Parity,
    pub(super) raster: Parity,
    /// The chip's registers while it is shown.
    pub(super) registers: Registers,
    /// Whether memory 1 is copied to memory 2 meanwhile.
    pub(super) feedback: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Sequencer {
    mode: Mode,
    film: bool,
    /// Whether the present frame started on the second field's rows.
    is_shifted: bool,
    /// The field in memory 1, and how often it has been read.
    newest: Field,
    reads: u8,
    /// Whether memory 2 has been filled.
    fed_back: bool,
    /// The movie phase of the last four fields against the field before each, the newest first.
    differences: [Option<u16>; 4],
}

impl Sequencer {
    pub(super) fn new(registers: &Registers, film: bool) -> Self {
        let mode = if has_two_fields(registers) { Mode::Video } else { Mode::Repeat };
        Self {
            mode,
            film,
            is_shifted: false,
            newest: Field::B,
            reads: 0,
            fed_back: false,
            differences: [None; 4],
        }
    }

    pub(super) const fn mode(&self) -> Mode {
        self.mode
    }

    /// Takes note of a new field in memory 1. Unless its sync tells which it is, it is the next in turn.
    pub(super) fn field_written(&mut self, is_first: Option<bool>) {
        let is_first = is_first.unwrap_or(self.newest == Field::B);
        (self.newest, self.reads) = (if is_first { Field::A } else { Field::B }, 0);
    }

    pub(super) fn next(&mut self, order: FieldOrder, registers: &Registers) -> Showing {
        if has_two_fields(registers) == (self.mode == Mode::Repeat) {
            let Self { is_shifted, newest, reads, .. } = *self;
            *self = Self { is_shifted, newest, reads, ..Self::new(registers, self.film) };
        }
        let read = self.reads;
        self.reads = read.saturating_add(1);
        // The second read starts a frame. The mode changes only there, so each frame has both rasters.
        if read == 1 {
            if self.film && self.mode != Mode::Repeat {
                self.mode = self.detect();
            }
            self.is_shifted = self.mode == Mode::ShiftedFilm;
        }
        let place = usize::from(read) + if self.newest == Field::A { 3 } else { 1 };
        let is_film = matches!(self.mode, Mode::Film | Mode::ShiftedFilm);
        let sequence = if is_film { Sequence::Abab } else { Sequence::Median };
        let slot = sequence.slots()[(place + usize::from(self.is_shifted)) % 4];
        // After the feedback, both memories hold the same field.
        let alone = self.mode == Mode::Repeat || read > 1 || !self.fed_back;
        let source = if alone { self.newest } else { slot.source };
        let feedback = read == 1 && self.mode != Mode::Repeat;
        self.fed_back |= feedback;
        let median = registers.median() && !alone && slot.is_median();
        let parity = |field| order.fields()[usize::from(field == Field::B)];
        Showing {
            source: parity(source),
            raster: parity(slot.raster),
            registers: registers.with_field1(source == self.newest).with_median(median),
            feedback,
        }
    }

    /// Takes the movie phase register after a read. That of each field's first read counts.
    pub(super) fn measured(&mut self, corr: u16) {
        if self.reads == 1 && self.fed_back {
            self.differences.rotate_right(1);
            self.differences[0] = Some(corr);
        }
    }

    /// Film moves only between pictures, so its differences are high and low in turn.
    fn detect(&self) -> Mode {
        let [Some(a), Some(b), Some(c), Some(d)] = self.differences else { return Mode::Video };
        let exceeds = |(high, low): (u16, u16)| {
            u32::from(high) * FILM_MARGIN > u32::from(low) * (FILM_MARGIN + 1) + FILM_MARGIN
        };
        let completes_picture = [(b, a), (b, c), (d, c)].into_iter().all(exceeds);
        let starts_picture = [(a, b), (c, b), (c, d)].into_iter().all(exceeds);
        match (completes_picture, starts_picture, self.newest) {
            (true, _, Field::B) | (_, true, Field::A) => Mode::Film,
            (true, _, Field::A) | (_, true, Field::B) => Mode::ShiftedFilm,
            _ => Mode::Video,
        }
    }
}

/// Only memory 1 can be zoomed, and 4:4:4 fills both memories with one field.
const fn has_two_fields(registers: &Registers) -> bool {
    registers.feedback() && registers.zoom() == 0 && !registers.yuv444()
}
