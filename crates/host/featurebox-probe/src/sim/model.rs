//! What the simulator needs to know of a chip.

use super::{Error, Options};
use crate::vcd::{Kind, Value};

/// How an input pin is driven.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Drive {
    /// This many wires, as one number.
    Bits(u32),
    /// An analog pin.
    Volts,
    /// A second clock. Unless it is given a level, it makes one cycle a row.
    Clock,
}

/// Far past any pin's rating, and well within what the models can hold.
const MOST_VOLTS: f64 = 100.0;

impl Drive {
    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Bits(width) => Kind::Bits(width),
            Self::Volts => Kind::Real,
            Self::Clock => Kind::Bits(1),
        }
    }

    /// `level`, or else words such as "is not from 0 to 255".
    pub(super) fn check(self, level: f64) -> Result<f64, String> {
        let (is_whole, valid) = match self.kind() {
            Kind::Bits(width) => (level.fract() == 0.0, 0.0..=((1_u64 << width) - 1) as f64),
            Kind::Real => (true, -MOST_VOLTS..=MOST_VOLTS),
        };
        let what = if self == Self::Volts { "a voltage" } else { "a whole number" };
        let wrong = || format!("is not {what} from {} to {}", valid.start(), valid.end());
        Some(level).filter(|level| is_whole && valid.contains(level)).ok_or_else(wrong)
    }
}

/// An input column, with how its checked level enters the chip's inputs.
pub(super) type InputPin<I> = (&'static str, Drive, fn(&mut I, f64));

/// An output column, with how it is read from the chip's outputs.
pub(super) type OutputPin<O> = (&'static str, Kind, fn(&O) -> Value);

/// A chip, with its analog parts, clocked one row at a time.
pub(super) trait Model: Sized {
    /// The default is every pin idle.
    type Inputs: Default + 'static;
    type Outputs: 'static;

    /// The pin whose cycles are the rows.
    const CLOCK: &str;
    /// Its nominal rate, which sets the times in a dump.
    const HERTZ: u32;
    const INPUTS: &[InputPin<Self::Inputs>];
    const OUTPUTS: &[OutputPin<Self::Outputs>];

    /// The chip after a reset, with the fields of `options` set.
    fn new(options: &Options) -> Result<Self, Error>;

    /// The outputs just before the edge that takes `inputs`.
    fn tick(&mut self, inputs: Self::Inputs) -> Self::Outputs;
}
