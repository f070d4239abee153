//! The SAA5252's columns. A row is a cycle of the 12 MHz oscillator.

use featurebox_core::{Rgb, Volts};
use saa5252::analog::Analog;

use super::{bits, volts, with_fields};
use crate::sim::model::{Drive, InputPin, Model, OutputPin};
use crate::sim::{Error, Options};
use crate::vcd::Kind;

pub(super) struct Saa5252(saa5252::Saa5252);

pub(super) struct Outputs {
    pins: saa5252::Outputs,
    colour: Rgb<Volts>,
    black: Volts,
}

impl Model for Saa5252 {
    type Inputs = (saa5252::Inputs, Analog);
    type Outputs = Outputs;

    const CLOCK: &str = "OSCIN";
    const HERTZ: u32 = 12_000_000;

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        ("CVBS", Drive::Volts, |(pins, _), level| pins.cvbs = Volts::from_num(level)),
        ("H", Drive::Bits(1), |(pins, _), level| pins.h = level > 0.0),
        ("V", Drive::Bits(1), |(pins, _), level| pins.v = level > 0.0),
        ("I2C_DC", Drive::Bits(1), |(pins, _), level| pins.i2c_dc = level > 0.0),
        ("SCL", Drive::Bits(1), |(pins, _), level| pins.scl = level > 0.0),
        ("SDA", Drive::Bits(1), |(pins, _), level| pins.sda = level > 0.0),
        ("DR", Drive::Bits(1), |(pins, _), level| pins.dr = level > 0.0),
        ("BLANIN", Drive::Bits(1), |(pins, _), level| pins.blanin = level > 0.0),
        ("RIN", Drive::Bits(1), |(pins, _), level| pins.rin = level > 0.0),
        ("GIN", Drive::Bits(1), |(pins, _), level| pins.gin = level > 0.0),
        ("BIN", Drive::Bits(1), |(pins, _), level| pins.bin = level > 0.0),
        ("RGBREF", Drive::Volts, |(_, it), level| it.rgbref = Volts::from_num(level)),
        ("RIN_VOLTS", Drive::Volts, |(_, it), level| it.external.r = Volts::from_num(level)),
        ("GIN_VOLTS", Drive::Volts, |(_, it), level| it.external.g = Volts::from_num(level)),
        ("BIN_VOLTS", Drive::Volts, |(_, it), level| it.external.b = Volts::from_num(level)),
    ];

    const OUTPUTS: &[OutputPin<Outputs>] = &[
        ("R", Kind::Bits(1), |it| bits(it.pins.r)),
        ("G", Kind::Bits(1), |it| bits(it.pins.g)),
        ("B", Kind::Bits(1), |it| bits(it.pins.b)),
        ("BLAN", Kind::Bits(1), |it| bits(it.pins.blan)),
        ("DR_OUT", Kind::Bits(1), |it| bits(it.pins.dr_out)),
        ("SDA_OUT", Kind::Bits(1), |it| bits(it.pins.sda_out)),
        ("BLACK", Kind::Real, |it| volts(it.black)),
        ("R_VOLTS", Kind::Real, |it| volts(it.colour.r)),
        ("G_VOLTS", Kind::Real, |it| volts(it.colour.g)),
        ("B_VOLTS", Kind::Real, |it| volts(it.colour.b)),
    ];

    fn new(options: &Options) -> Result<Self, Error> {
        let mut chip = saa5252::Saa5252::new();
        chip.set_registers(with_fields(chip.registers(), options)?);
        Ok(Self(chip))
    }

    fn tick(&mut self, (pins, analog): Self::Inputs) -> Outputs {
        let black = self.0.black();
        let pins = self.0.tick(pins);
        Outputs { pins, colour: analog.volts(pins), black }
    }
}
