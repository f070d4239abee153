//! The SAF7167AHW's columns. A row is a VCLK cycle.

use featurebox_core::{Rgb, Volts};
use saf7167ahw::analog::Analog;

use super::{bits, volts, with_fields};
use crate::sim::model::{Drive, InputPin, Model, OutputPin};
use crate::sim::{Error, Options};
use crate::vcd::Kind;

pub(super) struct Saf7167ahw {
    chip: saf7167ahw::Saf7167ahw,
    analog: Analog,
}

impl Model for Saf7167ahw {
    type Inputs = (saf7167ahw::Inputs, Rgb<Volts>);
    type Outputs = (saf7167ahw::Outputs, Rgb<Volts>);

    const CLOCK: &str = "VCLK";
    const HERTZ: u32 = 27_000_000;

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        ("YUV", Drive::Bits(8), |(pins, _), level| pins.yuv = level as u8),
        ("UV", Drive::Bits(8), |(pins, _), level| pins.uv = level as u8),
        ("HREF", Drive::Bits(1), |(pins, _), level| pins.href = level > 0.0),
        ("PCLK", Drive::Clock, |(pins, _), level| pins.pclk = Some(level > 0.0)),
        ("P", Drive::Bits(8), |(pins, _), level| pins.p = level as u8),
        ("EXTKEY", Drive::Bits(1), |(pins, _), level| pins.extkey = level > 0.0),
        ("SCL", Drive::Bits(1), |(pins, _), level| pins.scl = level > 0.0),
        ("SDA", Drive::Bits(1), |(pins, _), level| pins.sda = level > 0.0),
        ("RES_N", Drive::Bits(1), |(pins, _), level| pins.res_n = level > 0.0),
        ("R_IN", Drive::Volts, |(_, analog), level| analog.r = Volts::from_num(level)),
        ("G_IN", Drive::Volts, |(_, analog), level| analog.g = Volts::from_num(level)),
        ("B_IN", Drive::Volts, |(_, analog), level| analog.b = Volts::from_num(level)),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        ("R", Kind::Bits(8), |(pins, _)| bits(pins.r)),
        ("G", Kind::Bits(8), |(pins, _)| bits(pins.g)),
        ("B", Kind::Bits(8), |(pins, _)| bits(pins.b)),
        ("KEY", Kind::Bits(1), |(pins, _)| bits(pins.key)),
        ("SDA_OUT", Kind::Bits(1), |(pins, _)| bits(pins.sda_out)),
        ("R_OUT", Kind::Real, |(_, analog)| volts(analog.r)),
        ("G_OUT", Kind::Real, |(_, analog)| volts(analog.g)),
        ("B_OUT", Kind::Real, |(_, analog)| volts(analog.b)),
    ];

    fn new(options: &Options) -> Result<Self, Error> {
        let mut chip = saf7167ahw::Saf7167ahw::new();
        chip.set_registers(with_fields(chip.registers(), options)?);
        Ok(Self { chip, analog: Analog::ideal() })
    }

    fn tick(&mut self, (pins, analog): Self::Inputs) -> Self::Outputs {
        let outputs = self.chip.tick(pins);
        (outputs, self.analog.volts(outputs, analog))
    }
}
