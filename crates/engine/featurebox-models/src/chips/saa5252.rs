//! The SAA5252's pins. A row is a cycle of the 12 MHz oscillator.

use featurebox_core::{Rgb, Volts};
use saa5252::analog::Analog;

use super::pins::{self, Chip, InputPin, OutputPin, analog};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::port::{Clock, Port, volts};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    pins::declare(Saa5252(saa5252::Saa5252::new()), fields)
}

struct Saa5252(saa5252::Saa5252);

struct Outputs {
    pins: saa5252::Outputs,
    colour: Rgb<Volts>,
    black: Volts,
}

impl Chip for Saa5252 {
    type Inputs = (saa5252::Inputs, Analog);
    type Outputs = Outputs;
    type Registers = saa5252::Registers;

    const CLOCK: Clock = Clock { pin: "OSCIN", hertz: 12_000_000 };

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        (analog("CVBS"), |(pins, _), level| pins.cvbs = volts(level)),
        (Port::new("H", 1), |(pins, _), level| pins.h = level == 1),
        (Port::new("V", 1), |(pins, _), level| pins.v = level == 1),
        (Port::new("I2C_DC", 1), |(pins, _), level| pins.i2c_dc = level == 1),
        (Port::new("SCL", 1), |(pins, _), level| pins.scl = level == 1),
        (Port::new("SDA", 1), |(pins, _), level| pins.sda = level == 1),
        (Port::new("DR", 1), |(pins, _), level| pins.dr = level == 1),
        (Port::new("BLANIN", 1), |(pins, _), level| pins.blanin = level == 1),
        (Port::new("RIN", 1), |(pins, _), level| pins.rin = level == 1),
        (Port::new("GIN", 1), |(pins, _), level| pins.gin = level == 1),
        (Port::new("BIN", 1), |(pins, _), level| pins.bin = level == 1),
        (analog("RGBREF"), |(_, it), level| it.rgbref = volts(level)),
        (analog("RIN_VOLTS"), |(_, it), level| it.external.r = volts(level)),
        (analog("GIN_VOLTS"), |(_, it), level| it.external.g = volts(level)),
        (analog("BIN_VOLTS"), |(_, it), level| it.external.b = volts(level)),
    ];

    const OUTPUTS: &[OutputPin<Outputs>] = &[
        (Port::new("R", 1), |it| it.pins.r.into()),
        (Port::new("G", 1), |it| it.pins.g.into()),
        (Port::new("B", 1), |it| it.pins.b.into()),
        (Port::new("BLAN", 1), |it| it.pins.blan.into()),
        (Port::new("DR_OUT", 1), |it| it.pins.dr_out.into()),
        (Port::new("SDA_OUT", 1), |it| it.pins.sda_out.into()),
        (Port::volts("BLACK"), |it| it.black.to_bits().into()),
        (Port::volts("R_VOLTS"), |it| it.colour.r.to_bits().into()),
        (Port::volts("G_VOLTS"), |it| it.colour.g.to_bits().into()),
        (Port::volts("B_VOLTS"), |it| it.colour.b.to_bits().into()),
    ];

    fn registers(&self) -> Self::Registers {
        self.0.registers()
    }

    fn set_registers(&mut self, registers: Self::Registers) {
        self.0.set_registers(registers);
    }

    fn tick(&mut self, (pins, analog): Self::Inputs) -> Outputs {
        let black = self.0.black();
        let pins = self.0.tick(pins);
        Outputs { pins, colour: analog.volts(pins), black }
    }
}
