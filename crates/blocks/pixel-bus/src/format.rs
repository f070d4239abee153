//! The formats, and what each puts on the wires.

use featurebox_core::saved_settings;

use crate::{Coding, Yuv, nibbles};

/// A 4:1:1 nibble is on the upper four wires of `uv`.
pub(crate) const NIBBLE_SHIFT: u32 = 4;

/// The two 8-bit halves of a bus: in one clock, along a line, or over a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Word<T = u8> {
    /// The half that carries luma.
    pub y: T,
    /// The half that carries chroma, if luma's half does not.
    pub uv: T,
}

/// How YUV samples share a bus.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Format {
    /// A luma sample each clock, with U and V in turn.
    #[default]
    Yuv422,
    /// A luma sample each clock, with [`nibbles`] on the upper four wires of `uv`.
    Yuv411,
    /// U, Y, V, Y on `y` alone, so two clocks a pixel. Philips also calls it 2:1:1.
    Bt656,
}

impl Format {
    /// The clocks that one luma sample takes.
    pub const fn clocks_per_luma(self) -> usize {
        if matches!(self, Self::Bt656) { 2 } else { 1 }
    }

    /// The clocks that one U and V pair takes. A line is a whole number of them.
    pub const fn clocks_per_chroma(self) -> usize {
        if matches!(self, Self::Yuv422) { 2 } else { 4 }
    }

    /// How many samples of each kind `clocks` clocks carry.
    pub const fn samples(self, clocks: usize) -> Yuv<usize> {
        let chroma = clocks / self.clocks_per_chroma();
        Yuv { y: clocks / self.clocks_per_luma(), u: chroma, v: chroma }
    }
}

/// A format and a chroma coding. The default is 4:2:2 in offset binary.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    format: Format,
    coding: Coding,
}

impl Settings {
    /// Sets the format.
    #[must_use]
    pub const fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// Sets the chroma coding.
    #[must_use]
    pub const fn with_coding(self, coding: Coding) -> Self {
        Self { coding, ..self }
    }

    /// The format.
    #[inline]
    pub const fn format(&self) -> Format {
        self.format
    }

    /// The chroma coding.
    #[inline]
    pub const fn coding(&self) -> Coding {
        self.coding
    }

    /// What is on the bus at `clock`, counted from the start of a line, while `pixel` is being sent.
    /// Unused wires are 0.
    #[inline(always)]
    pub fn word(&self, clock: usize, pixel: Yuv<u8>) -> Word {
        let (y, chroma) = pixel.split();
        let chroma = chroma.map(|value| self.coding.encode(value));
        match self.format {
            Format::Yuv422 => Word { y, uv: [chroma.u, chroma.v][clock % 2] },
            Format::Yuv411 => Word { y, uv: nibbles::nibble(chroma, clock) << NIBBLE_SHIFT },
            Format::Bt656 => Word { y: [chroma.u, y, chroma.v, y][clock % 4], uv: 0 },
        }
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { format: with_format, coding: with_coding }
}
