//! The SAA7158's pins. A row is a CLK cycle.

use featurebox_boards::Backend;
use featurebox_core::{Volts, Yuv};
use saa7158::analog::Analog;
use serde::{Deserialize, Serialize};

use super::Memory;
use super::pins::{self, Chip, InputPin, OutputPin};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::port::{Clock, Port, UNDRIVEN};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    pins::declare(Saa7158 { chip: saa7158::Saa7158::new(), analog: Analog::ideal() }, fields)
}

#[derive(Serialize, Deserialize)]
struct Saa7158 {
    chip: saa7158::Saa7158,
    #[serde(skip, default = "Analog::ideal")]
    analog: Analog,
}

impl Chip for Saa7158 {
    type Inputs = saa7158::Inputs;
    type Outputs = (saa7158::Outputs, Yuv<Volts>);
    type Registers = saa7158::Registers;

    const CLOCK: Clock = Clock { pin: "CLK", hertz: 27_000_000 };

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        (Port::new("Y1", 8), |pins, level| pins.y1 = level as u8),
        (Port::new("UV1", 4), |pins, level| pins.uv1 = level as u8),
        (Port::new("Y2", 8), |pins, level| pins.y2 = level as u8),
        (Port::new("UV2", 4), |pins, level| pins.uv2 = level as u8),
        (Port::new("BLN", 1), |pins, level| pins.bln = level == 1),
        (Port::new("RE1_IN", 1), |pins, level| pins.re1_in = level == 1),
        (Port::new("RE2_IN", 1), |pins, level| pins.re2_in = level == 1),
        (Port::new("RSTR", 1), |pins, level| pins.rstr = level == 1),
        (Port::new("UPCL", 1), |pins, level| pins.upcl = level == 1),
        (Port::new("UPDA", 1), |pins, level| pins.upda = level == 1),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        (Port::new("AY", 9), |(pins, _)| pins.ay.into()),
        (Port::new("AU", 8), |(pins, _)| pins.au.into()),
        (Port::new("AV", 8), |(pins, _)| pins.av.into()),
        (Port::new("Y0", 8), |(pins, _)| pins.y0.map_or(UNDRIVEN, i64::from)),
        (Port::new("UV0", 4), |(pins, _)| pins.uv0.map_or(UNDRIVEN, i64::from)),
        (Port::new("RE1_OUT", 1), |(pins, _)| pins.re1_out.into()),
        (Port::new("RE2_OUT", 1), |(pins, _)| pins.re2_out.into()),
        (Port::new("UPDA_OUT", 1), |(pins, _)| pins.upda_out.into()),
        (Port::volts("AY_VOLTS"), |(_, analog)| analog.y.to_bits().into()),
        (Port::volts("AU_VOLTS"), |(_, analog)| analog.u.to_bits().into()),
        (Port::volts("AV_VOLTS"), |(_, analog)| analog.v.to_bits().into()),
    ];

    fn registers(&self) -> Self::Registers {
        self.chip.registers()
    }

    fn set_registers(&mut self, registers: Self::Registers) {
        self.chip.set_registers(registers);
    }

    fn tick(&mut self, pins: Self::Inputs) -> Self::Outputs {
        let outputs = self.chip.tick(pins);
        (outputs, self.analog.volts(outputs))
    }

    fn run(
        &mut self,
        backend: Backend,
        inputs: &[Self::Inputs],
        _: Option<&mut Memory>,
        mut show: impl FnMut(&Self::Outputs),
    ) {
        for outputs in pins::outputs_of(inputs, |it| self.chip.run(backend, inputs, it)) {
            show(&(outputs, self.analog.volts(outputs)));
        }
    }
}
