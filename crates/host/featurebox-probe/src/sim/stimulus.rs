//! What the readers of a stimulus share: the pins to look for, and the levels that they find.

use featurebox_io::Result;
use featurebox_models::{Model, Port};

use crate::vcd::Kind;

/// How an input pin is driven.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Drive {
    /// This many wires, as one number.
    Bits(u32),
    /// An analog pin, which takes up to this many volts each way.
    Volts(f64),
    /// A second clock. Unless it is given a level, it makes one cycle a row.
    Clock,
}

impl Drive {
    pub(super) fn of(port: &Port) -> Self {
        match port {
            _ if port.is_analog() => Self::Volts(*port.range.end() as f64 / unit(port)),
            _ if port.is_clock => Self::Clock,
            _ => Self::Bits(port.bits),
        }
    }

    pub(super) fn kind(self) -> Kind {
        match self {
            Self::Bits(width) => Kind::Bits(width),
            Self::Volts(_) => Kind::Real,
            Self::Clock => Kind::Bits(1),
        }
    }

    /// `level`, or else words such as "is not from 0 to 255".
    pub(super) fn check(self, level: f64) -> Result<f64, String> {
        let (what, is_whole, valid) = match self {
            Self::Volts(most) => ("a voltage", true, -most..=most),
            Self::Bits(width) => {
                ("a whole number", level.fract() == 0.0, 0.0..=((1_u64 << width) - 1) as f64)
            }
            Self::Clock => return Self::Bits(1).check(level),
        };
        let wrong = || format!("is not {what} from {} to {}", valid.start(), valid.end());
        Some(level).filter(|level| is_whole && valid.contains(level)).ok_or_else(wrong)
    }
}

/// The port's value for a level of 1, such as one volt.
pub(super) fn unit(port: &Port) -> f64 {
    f64::from(1 << port.fraction_bits)
}

/// The names that a stimulus may use.
pub(super) struct Pins {
    pub(super) clock: &'static str,
    pub(super) inputs: Vec<(&'static str, Drive)>,
    pub(super) outputs: Vec<&'static str>,
}

impl Pins {
    pub(super) fn of(model: &Model) -> Self {
        Self {
            clock: model.clock().map_or("CLK", |clock| clock.pin),
            inputs: model.inputs().iter().map(|port| (port.name, Drive::of(port))).collect(),
            outputs: model.outputs().iter().map(|port| port.name).collect(),
        }
    }

    pub(super) fn input_names(&self) -> String {
        self.inputs.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" ")
    }
}

/// What a stimulus does to a pin for one row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Level {
    /// It is absent or `z`.
    Idle,
    /// It is `x`, and idles too.
    Unknown,
    Driven(f64),
}

/// What the model is to do with some levels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Step {
    Row,
    /// An edge of the second clock, between two rows.
    Between,
}

pub(super) trait Stimulus {
    /// Whether the file has this input.
    fn has(&self, input: usize) -> bool;

    /// Reads the `levels` of the inputs that the file has, for the next step. `None` is the end.
    fn read(&mut self, levels: &mut [Level]) -> Result<Option<Step>>;
}
