//! A model's inputs, outputs and clock.

use std::ops::RangeInclusive;

use featurebox_core::Volts;

/// The value of a pin that nothing drives. A chip's or board's input then takes its idle level, and an
/// output with this value is floating. The ports of a block are always driven.
pub const UNDRIVEN: i64 = i64::MIN;

/// An input or an output: a bundle of wires whose value is one number.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Port {
    /// Its name. A chip's pins have their datasheet names, in upper case.
    pub name: &'static str,
    /// How many wires it has, at most 32.
    pub bits: u32,
    /// Whether the wires hold two's complement.
    pub signed: bool,
    /// How many of the bits are a fraction. An analog port carries volts with 24, and others have 0.
    pub fraction_bits: u32,
    /// The values that it takes.
    pub range: RangeInclusive<i64>,
    /// Whether it is a second clock, which makes one cycle a row while it is [`UNDRIVEN`].
    pub is_clock: bool,
    /// For how many rows the input holds each sample, as subsampled chroma does.
    pub hold: usize,
    /// Where the input takes its samples from when a picture drives the model, if one can.
    pub tap: Option<Tap>,
}

/// The sample of a picture that an input takes, relative to the pixel of the present row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tap {
    /// The plane.
    pub component: Component,
    /// How many lines below the pixel. A negative number is above it.
    pub line: isize,
}

/// A plane of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Component {
    /// Luma.
    Y,
    /// Blue colour difference.
    U,
    /// Red colour difference.
    V,
}

/// The clock of a chip or a board. Each row is one of its cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Clock {
    /// The pin's name.
    pub pin: &'static str,
    /// Its nominal rate.
    pub hertz: u32,
}

impl Port {
    pub(crate) const fn new(name: &'static str, bits: u32) -> Self {
        let range = 0..=(1 << bits) - 1;
        Self {
            name,
            bits,
            signed: false,
            fraction_bits: 0,
            range,
            is_clock: false,
            hold: 1,
            tap: None,
        }
    }

    pub(crate) const fn signed(name: &'static str, bits: u32) -> Self {
        let half = 1 << (bits - 1);
        Self { signed: true, range: -half..=half - 1, ..Self::new(name, bits) }
    }

    pub(crate) const fn volts(name: &'static str) -> Self {
        Self { fraction_bits: Volts::FRAC_NBITS, ..Self::signed(name, i32::BITS) }
    }

    /// Whether it carries volts.
    pub const fn is_analog(&self) -> bool {
        self.fraction_bits > 0
    }
}

/// The voltage that an analog port's value stands for.
pub(crate) fn volts(value: i64) -> Volts {
    Volts::from_bits(value as i32)
}
