//! The SAA7158's columns. A row is a CLK cycle.

use featurebox_core::{Volts, Yuv};
use saa7158::analog::Analog;

use super::{bits, volts, with_fields};
use crate::sim::model::{Drive, InputPin, Model, OutputPin};
use crate::sim::{Error, Options};
use crate::vcd::{Kind, Value};

pub(super) struct Saa7158 {
    chip: saa7158::Saa7158,
    analog: Analog,
}

impl Model for Saa7158 {
    type Inputs = saa7158::Inputs;
    type Outputs = (saa7158::Outputs, Yuv<Volts>);

    const CLOCK: &str = "CLK";
    const HERTZ: u32 = 27_000_000;

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        ("Y1", Drive::Bits(8), |pins, level| pins.y1 = level as u8),
        ("UV1", Drive::Bits(4), |pins, level| pins.uv1 = level as u8),
        ("Y2", Drive::Bits(8), |pins, level| pins.y2 = level as u8),
        ("UV2", Drive::Bits(4), |pins, level| pins.uv2 = level as u8),
        ("BLN", Drive::Bits(1), |pins, level| pins.bln = level > 0.0),
        ("RE1_IN", Drive::Bits(1), |pins, level| pins.re1_in = level > 0.0),
        ("RE2_IN", Drive::Bits(1), |pins, level| pins.re2_in = level > 0.0),
        ("RSTR", Drive::Bits(1), |pins, level| pins.rstr = level > 0.0),
        ("UPCL", Drive::Bits(1), |pins, level| pins.upcl = level > 0.0),
        ("UPDA", Drive::Bits(1), |pins, level| pins.upda = level > 0.0),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        ("AY", Kind::Bits(9), |(pins, _)| bits(pins.ay)),
        ("AU", Kind::Bits(8), |(pins, _)| bits(pins.au)),
        ("AV", Kind::Bits(8), |(pins, _)| bits(pins.av)),
        ("Y0", Kind::Bits(8), |(pins, _)| pins.y0.map_or(Value::FLOATING, bits)),
        ("UV0", Kind::Bits(4), |(pins, _)| pins.uv0.map_or(Value::FLOATING, bits)),
        ("RE1_OUT", Kind::Bits(1), |(pins, _)| bits(pins.re1_out)),
        ("RE2_OUT", Kind::Bits(1), |(pins, _)| bits(pins.re2_out)),
        ("UPDA_OUT", Kind::Bits(1), |(pins, _)| bits(pins.upda_out)),
        ("AY_VOLTS", Kind::Real, |(_, analog)| volts(analog.y)),
        ("AU_VOLTS", Kind::Real, |(_, analog)| volts(analog.u)),
        ("AV_VOLTS", Kind::Real, |(_, analog)| volts(analog.v)),
    ];

    fn new(options: &Options) -> Result<Self, Error> {
        let mut chip = saa7158::Saa7158::new();
        chip.set_registers(with_fields(chip.registers(), options)?);
        Ok(Self { chip, analog: Analog::ideal() })
    }

    fn tick(&mut self, pins: Self::Inputs) -> Self::Outputs {
        let outputs = self.chip.tick(pins);
        (outputs, self.analog.volts(outputs))
    }
}
