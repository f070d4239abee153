//! The SAA5252's pins. A row is a cycle of the 12 MHz oscillator.

use featurebox_core::{Rgb, Volts};
use saa5252::analog::{Analog, SUPPLY};
use serde::{Deserialize, Serialize};

use super::pins::{self, Chip, InputPin, OutputPin, analog};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::port::{Clock, Port, volts};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    pins::declare(Saa5252(saa5252::Saa5252::new()), fields)
}

#[derive(Serialize, Deserialize)]
struct Saa5252(saa5252::Saa5252);

#[derive(Clone, Copy, Default)]
struct Inputs {
    pins: saa5252::Inputs,
    rgbref: Volts,
    /// RIN, GIN and BIN, as logic levels and in volts. Either one gives the other.
    logic: Rgb<Option<bool>>,
    external: Rgb<Option<Volts>>,
}

struct Outputs {
    pins: saa5252::Outputs,
    late: saa5252::Outputs,
    colour: Rgb<Volts>,
    black: Volts,
}

impl Chip for Saa5252 {
    type Inputs = Inputs;
    type Outputs = Outputs;
    type Registers = saa5252::Registers;

    const CLOCK: Clock = Clock { pin: "OSCIN", hertz: 12_000_000 };

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        (analog("CVBS"), |it, level| it.pins.cvbs = volts(level)),
        (Port::new("H", 1), |it, level| it.pins.h = level == 1),
        (Port::new("V", 1), |it, level| it.pins.v = level == 1),
        (Port::new("I2C_DC", 1), |it, level| it.pins.i2c_dc = level == 1),
        (Port::new("SCL", 1), |it, level| it.pins.scl = level == 1),
        (Port::new("SDA", 1), |it, level| it.pins.sda = level == 1),
        (Port::new("DR", 1), |it, level| it.pins.dr = level == 1),
        (Port::new("BLANIN", 1), |it, level| it.pins.blanin = level == 1),
        (Port::new("RIN", 1), |it, level| it.logic.r = Some(level == 1)),
        (Port::new("GIN", 1), |it, level| it.logic.g = Some(level == 1)),
        (Port::new("BIN", 1), |it, level| it.logic.b = Some(level == 1)),
        (analog("RGBREF"), |it, level| it.rgbref = volts(level)),
        (analog("RIN_VOLTS"), |it, level| it.external.r = Some(volts(level))),
        (analog("GIN_VOLTS"), |it, level| it.external.g = Some(volts(level))),
        (analog("BIN_VOLTS"), |it, level| it.external.b = Some(volts(level))),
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
        (Port::new("R_LATE", 1), |it| it.late.r.into()),
        (Port::new("G_LATE", 1), |it| it.late.g.into()),
        (Port::new("B_LATE", 1), |it| it.late.b.into()),
        (Port::new("BLAN_LATE", 1), |it| it.late.blan.into()),
    ];

    fn registers(&self) -> Self::Registers {
        self.0.registers()
    }

    fn set_registers(&mut self, registers: Self::Registers) {
        self.0.set_registers(registers);
    }

    fn tick(&mut self, Inputs { pins, rgbref, logic, external }: Inputs) -> Outputs {
        let digital = logic.map(|level| if level == Some(true) { SUPPLY } else { Volts::ZERO });
        let external = external.zip(digital).map(|(given, digital)| given.unwrap_or(digital));
        let analog = Analog { rgbref, external };
        let mut pins = analog.drive(pins);
        let levels = Rgb { r: &mut pins.rin, g: &mut pins.gin, b: &mut pins.bin };
        levels.zip(logic).map(|(level, given)| *level = given.unwrap_or(*level));
        let (black, late) = (self.0.black(), self.0.late_outputs_with(pins));
        let pins = self.0.tick(pins);
        Outputs { pins, late, colour: analog.volts(pins), black }
    }
}
