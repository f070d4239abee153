//! The SAF7167AHW's pins. A row is a VCLK cycle.

use featurebox_boards::Backend;
use featurebox_core::{Rgb, Volts};
use saf7167ahw::analog::Analog;
use serde::{Deserialize, Serialize};

use super::Memory;
use super::pins::{self, Chip, InputPin, OutputPin, analog};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::port::{Clock, Port, volts};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    pins::declare(
        Saf7167ahw { chip: saf7167ahw::Saf7167ahw::new(), analog: Analog::ideal() },
        fields,
    )
}

#[derive(Serialize, Deserialize)]
struct Saf7167ahw {
    chip: saf7167ahw::Saf7167ahw,
    #[serde(skip, default = "Analog::ideal")]
    analog: Analog,
}

impl Chip for Saf7167ahw {
    type Inputs = (saf7167ahw::Inputs, Rgb<Volts>);
    type Outputs = (saf7167ahw::Outputs, Rgb<Volts>);
    type Registers = saf7167ahw::Registers;

    const CLOCK: Clock = Clock { pin: "VCLK", hertz: 27_000_000 };

    const INPUTS: &[InputPin<Self::Inputs>] = &[
        (Port::new("YUV", 8), |(pins, _), level| pins.yuv = level as u8),
        (Port::new("UV", 8), |(pins, _), level| pins.uv = level as u8),
        (Port::new("HREF", 1), |(pins, _), level| pins.href = level == 1),
        (Port { is_clock: true, ..Port::new("PCLK", 1) }, |(pins, _), level| {
            pins.pclk = Some(level == 1)
        }),
        (Port::new("P", 8), |(pins, _), level| pins.p = level as u8),
        (Port::new("EXTKEY", 1), |(pins, _), level| pins.extkey = level == 1),
        (Port::new("SCL", 1), |(pins, _), level| pins.scl = level == 1),
        (Port::new("SDA", 1), |(pins, _), level| pins.sda = level == 1),
        (Port::new("RES_N", 1), |(pins, _), level| pins.res_n = level == 1),
        (analog("R_IN"), |(_, analog), level| analog.r = volts(level)),
        (analog("G_IN"), |(_, analog), level| analog.g = volts(level)),
        (analog("B_IN"), |(_, analog), level| analog.b = volts(level)),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        (Port::new("R", 8), |(pins, _)| pins.r.into()),
        (Port::new("G", 8), |(pins, _)| pins.g.into()),
        (Port::new("B", 8), |(pins, _)| pins.b.into()),
        (Port::new("KEY", 1), |(pins, _)| pins.key.into()),
        (Port::new("SDA_OUT", 1), |(pins, _)| pins.sda_out.into()),
        (Port::volts("R_OUT"), |(_, analog)| analog.r.to_bits().into()),
        (Port::volts("G_OUT"), |(_, analog)| analog.g.to_bits().into()),
        (Port::volts("B_OUT"), |(_, analog)| analog.b.to_bits().into()),
    ];

    fn registers(&self) -> Self::Registers {
        self.chip.registers()
    }

    fn set_registers(&mut self, registers: Self::Registers) {
        self.chip.set_registers(registers);
    }

    fn tick(&mut self, (pins, analog): Self::Inputs) -> Self::Outputs {
        let outputs = self.chip.tick(pins);
        (outputs, self.analog.volts(outputs, analog))
    }

    fn run(
        &mut self,
        backend: Backend,
        inputs: &[Self::Inputs],
        _: Option<&mut Memory>,
        mut show: impl FnMut(&Self::Outputs),
    ) {
        let digital = Vec::from_iter(inputs.iter().map(|&(pins, _)| pins));
        let all = pins::outputs_of(&digital, |it| self.chip.run(backend, &digital, it));
        for (outputs, &(_, analog)) in all.into_iter().zip(inputs) {
            show(&(outputs, self.analog.volts(outputs, analog)));
        }
    }

    fn tick_between(&mut self, (pins, analog): Self::Inputs) -> Option<Self::Outputs> {
        let outputs = self.chip.tick_pclk(pins);
        Some((outputs, self.analog.volts(outputs, analog)))
    }
}
