//! The SAA4977H's pins, alone or on a board. A row is an LLD cycle.

use std::sync::LazyLock;

use featurebox_boards::Backend;
use featurebox_core::{Volts, Yuv};
use featurebox_regmap::RegisterFile;
use saa4977h::analog::{Analog, typical};
use saa4977h::{Inputs as Pins, Outputs, Saa4977h, Wiring};
use saa4977h_mcu::{Mcu, Rom};
use serde::{Deserialize, Serialize};

use super::host::Host;
use super::memory::{Memory, Wired};
use super::pins::{self, Chip, InputPin, OutputPin, analog};
use crate::design::Design;
use crate::error::{Error, Result};
use crate::fields::Fields;
use crate::port::{Clock, Port, volts};

const DAC_BITS: u32 = 10;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    declare_on(Saa4977h::new(), fields)
}

pub(super) fn declare_on(host: impl Host, fields: &mut Fields) -> Result<Design> {
    pins::declare(System { host, analog: Analog::ideal(), mcu: None, lla_was_high: false }, fields)
}

#[derive(Serialize, Deserialize)]
struct System<H> {
    host: H,
    analog: Analog,
    mcu: Option<Mcu>,
    lla_was_high: bool,
}

#[derive(Clone, Copy)]
struct Inputs {
    pins: Pins,
    /// A channel that is given a voltage takes its code from the ADC.
    sources: Yuv<Option<Volts>>,
    lla: Lla,
}

/// The acquisition clock in one row.
#[derive(Clone, Copy, PartialEq)]
enum Lla {
    HalfOfLld,
    Level(bool),
}

impl Default for Inputs {
    fn default() -> Self {
        let pins = Pins { yi: 0, ..Default::default() };
        Self { pins, sources: Yuv::default(), lla: Lla::HalfOfLld }
    }
}

impl<H: Host> Chip for System<H> {
    type Inputs = Inputs;
    type Outputs = (Outputs, Yuv<Volts>);
    type Registers = saa4977h::Registers;

    const CLOCK: Clock = Clock { pin: "LLD", hertz: 32_000_000 };
    const INTERNAL: &[&str] = H::INTERNAL;
    const RUNS_FIRMWARE: bool = true;

    const INPUTS: &[InputPin<Inputs>] = &[
        (analog("YIN"), |it, level| it.sources.y = Some(volts(level))),
        (analog("UIN"), |it, level| it.sources.u = Some(volts(level))),
        (analog("VIN"), |it, level| it.sources.v = Some(volts(level))),
        (Port::new("YADC", 8), |it, level| it.pins.adc.y = level as u8),
        (Port::new("UADC", 8), |it, level| it.pins.adc.u = level as u8),
        (Port::new("VADC", 8), |it, level| it.pins.adc.v = level as u8),
        (Port::new("HA", 1), |it, level| it.pins.ha = level == 1),
        (Port::new("VA", 1), |it, level| it.pins.va = level == 1),
        (Port::new("LLA", 1), |it, level| it.lla = Lla::Level(level == 1)),
        (Port::new("SELCLK", 1), |it, level| it.pins.selclk = level == 1),
        (Port::new("YI", 8), |it, level| it.pins.yi = level as u8),
        (Port::new("UVI", 4), |it, level| it.pins.uvi = level as u8),
        (Port::new("SCL", 1), |it, level| it.pins.scl = level == 1),
        (Port::new("SDA", 1), |it, level| it.pins.sda = level == 1),
        (Port::new("SNDA", 1), |it, level| it.pins.snda = level == 1),
        (Port::new("P1", 8), |it, level| it.pins.p1 = level as u8),
        (Port::new("RST", 1), |it, level| it.pins.rst = level == 1),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        (Port::new("SWC", 1), |(pins, _)| pins.swc.into()),
        (Port::new("YO", 8), |(pins, _)| pins.yo.into()),
        (Port::new("UVO", 4), |(pins, _)| pins.uvo.into()),
        (Port::new("WE", 1), |(pins, _)| pins.we.into()),
        (Port::new("RSTW", 1), |(pins, _)| pins.rstw.into()),
        (Port::new("AY", DAC_BITS), |(pins, _)| pins.dac.y.into()),
        (Port::new("AU", DAC_BITS), |(pins, _)| pins.dac.u.into()),
        (Port::new("AV", DAC_BITS), |(pins, _)| pins.dac.v.into()),
        (Port::new("HRD", 1), |(pins, _)| pins.hrd.into()),
        (Port::new("RE", 1), |(pins, _)| pins.re.into()),
        (Port::new("IE2", 1), |(pins, _)| pins.ie2.into()),
        (Port::new("BLND", 1), |(pins, _)| pins.blnd.into()),
        (Port::new("HDFL", 1), |(pins, _)| pins.hdfl.into()),
        (Port::new("VDFL", 1), |(pins, _)| pins.vdfl.into()),
        (Port::new("SCL_OUT", 1), |(pins, _)| pins.scl_out.into()),
        (Port::new("SDA_OUT", 1), |(pins, _)| pins.sda_out.into()),
        (Port::new("SNCL", 1), |(pins, _)| pins.sncl.into()),
        (Port::new("SNDA_OUT", 1), |(pins, _)| pins.snda_out.into()),
        (Port::new("SNRST", 1), |(pins, _)| pins.snrst.into()),
        (Port::new("P1_OUT", 8), |(pins, _)| pins.p1_out.into()),
        (Port::volts("YOUT"), |(_, analog)| analog.y.to_bits().into()),
        (Port::volts("UOUT"), |(_, analog)| analog.u.to_bits().into()),
        (Port::volts("VOUT"), |(_, analog)| analog.v.to_bits().into()),
    ];

    fn registers(&self) -> Self::Registers {
        self.host.chip().registers()
    }

    fn set_registers(&mut self, registers: Self::Registers) {
        self.host.chip_mut().set_registers(registers);
    }

    fn register(&self, name: &str) -> Option<u16> {
        self.registers().get(name).or_else(|| self.host.companion()?.get(name))
    }

    fn write_registers(&mut self, list: &str) -> Result<()> {
        let (mut own, mut others, companion) = (Vec::new(), Vec::new(), self.host.companion());
        for item in list.split(',').filter(|item| !item.trim().is_empty()) {
            let name = item.split_once('=').map_or(item, |(name, _)| name).trim();
            match &companion {
                Some(companion) if companion.get(name).is_some() => others.push(item),
                Some(companion) if self.registers().get(name).is_none() => {
                    let fields = Self::Registers::MAP.fields.iter().chain(companion.map().fields);
                    let names = fields.filter(|it| it.access.is_writable()).map(|it| it.name);
                    let names = Vec::from_iter(names).join(", ");
                    let cause =
                        format!("the board has no field `{name}`; the fields to set are {names}");
                    return Err(Error::Setting(cause));
                }
                _ => own.push(item),
            }
        }
        let registers = pins::applied(self.registers(), &own.join(","))?;
        self.host.set_companion_fields(&others.join(","))?;
        self.set_registers(registers);
        Ok(())
    }

    fn set_backend(&mut self, backend: Backend) {
        self.host.set_backend(backend);
    }

    fn load_firmware(&mut self, rom: Rom) {
        self.mcu = Some(Mcu::new(rom));
    }

    fn tick(&mut self, Inputs { mut pins, sources, lla }: Inputs) -> Self::Outputs {
        if sources != Yuv::default() {
            let codes =
                self.analog.convert(self.host.chip(), [sources.map(Option::unwrap_or_default); 2]);
            pins.adc = sources.zip(codes.zip(pins.adc)).map(|(source, (converted, given))| {
                if source.is_some() { converted } else { given }
            });
        }
        if let Some(mcu) = &mut self.mcu {
            mcu.clock(self.host.chip_mut());
        }
        let outputs = match lla {
            Lla::HalfOfLld => self.host.tick_with(pins, Saa4977h::tick),
            Lla::Level(is_high) => {
                let outputs = self.host.tick_with(pins, Saa4977h::tick_lld);
                if !std::mem::replace(&mut self.lla_was_high, is_high) && is_high {
                    self.host.tick_lla(pins);
                }
                outputs
            }
        };
        with_volts(outputs)
    }

    fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        mut memory: Option<&mut Memory>,
        mut show: impl FnMut(&Self::Outputs),
    ) {
        // Firmware and the ADCs' clamps answer the chip in every clock, and `run` has no LLA of its own.
        let is_plain = |it: &Inputs| it.sources == Yuv::default() && it.lla == Lla::HalfOfLld;
        if self.mcu.is_none() && inputs.iter().all(is_plain) {
            let pins = Vec::from_iter(inputs.iter().map(|it| it.pins));
            let all = match memory {
                Some(memory) => pins::outputs_of(&pins, |outputs| {
                    Wired(self.host.chip_mut(), memory).run(backend, &pins, outputs)
                }),
                None => self.host.run(backend, &pins),
            };
            return all.into_iter().for_each(|outputs| show(&with_volts(outputs)));
        }
        for &inputs in inputs {
            let pins = memory.as_ref().map_or(inputs.pins, |memory| memory.drive(inputs.pins));
            let outputs = self.tick(Inputs { pins, ..inputs });
            if let Some(memory) = &mut memory {
                memory.follow(&outputs.0);
            }
            show(&outputs);
        }
    }
}

/// Adds the voltages of ideal DACs into the typical load.
#[inline]
fn with_volts(outputs: Outputs) -> (Outputs, Yuv<Volts>) {
    // Dividing by the load in every clock would take longer than the chip does.
    static LEVELS: LazyLock<Vec<Yuv<Volts>>> = LazyLock::new(|| {
        let (analog, mut pins) = (Analog::ideal(), Outputs::default());
        let level = |code| {
            pins.dac = Yuv::splat(code);
            analog.volts(pins).map(|open| typical().at_pin(open))
        };
        (0..1 << DAC_BITS).map(level).collect()
    });
    let (levels, Yuv { y, u, v }) = (&*LEVELS, outputs.dac.map(usize::from));
    (outputs, Yuv { y: levels[y].y, u: levels[u].u, v: levels[v].v })
}
