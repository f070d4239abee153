//! The SAA4977H's columns. A row is an LLD cycle.

use std::path::Path;

use featurebox_core::{Volts, Yuv};
use featurebox_io::Input;
use saa4977h::analog::{Analog, typical};
use saa4977h_mcu::{Mcu, Rom};

use super::{bits, volts, with_fields};
use crate::fault::invalid;
use crate::sim::model::{Drive, InputPin, Model, OutputPin};
use crate::sim::{Error, Options};
use crate::vcd::Kind;

pub(super) struct Saa4977h {
    chip: saa4977h::Saa4977h,
    analog: Analog,
    mcu: Option<Mcu>,
    lla_was_high: bool,
}

pub(super) struct Inputs {
    pins: saa4977h::Inputs,
    /// A channel that is given a voltage takes its code from the ADC.
    sources: Yuv<Option<Volts>>,
    lla: Lla,
}

/// The acquisition clock in one row.
#[derive(Clone, Copy)]
enum Lla {
    HalfOfLld,
    Level(bool),
}

impl Default for Inputs {
    fn default() -> Self {
        let pins = saa4977h::Inputs { yi: 0, ..Default::default() };
        Self { pins, sources: Yuv::default(), lla: Lla::HalfOfLld }
    }
}

impl Model for Saa4977h {
    type Inputs = Inputs;
    type Outputs = (saa4977h::Outputs, Yuv<Volts>);

    const CLOCK: &str = "LLD";
    const HERTZ: u32 = 32_000_000;

    const INPUTS: &[InputPin<Inputs>] = &[
        ("YIN", Drive::Volts, |it, level| it.sources.y = Some(Volts::from_num(level))),
        ("UIN", Drive::Volts, |it, level| it.sources.u = Some(Volts::from_num(level))),
        ("VIN", Drive::Volts, |it, level| it.sources.v = Some(Volts::from_num(level))),
        ("YADC", Drive::Bits(8), |it, level| it.pins.adc.y = level as u8),
        ("UADC", Drive::Bits(8), |it, level| it.pins.adc.u = level as u8),
        ("VADC", Drive::Bits(8), |it, level| it.pins.adc.v = level as u8),
        ("HA", Drive::Bits(1), |it, level| it.pins.ha = level > 0.0),
        ("VA", Drive::Bits(1), |it, level| it.pins.va = level > 0.0),
        ("LLA", Drive::Bits(1), |it, level| it.lla = Lla::Level(level > 0.0)),
        ("SELCLK", Drive::Bits(1), |it, level| it.pins.selclk = level > 0.0),
        ("YI", Drive::Bits(8), |it, level| it.pins.yi = level as u8),
        ("UVI", Drive::Bits(4), |it, level| it.pins.uvi = level as u8),
        ("SCL", Drive::Bits(1), |it, level| it.pins.scl = level > 0.0),
        ("SDA", Drive::Bits(1), |it, level| it.pins.sda = level > 0.0),
        ("SNDA", Drive::Bits(1), |it, level| it.pins.snda = level > 0.0),
        ("P1", Drive::Bits(8), |it, level| it.pins.p1 = level as u8),
        ("RST", Drive::Bits(1), |it, level| it.pins.rst = level > 0.0),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        ("SWC", Kind::Bits(1), |(pins, _)| bits(pins.swc)),
        ("YO", Kind::Bits(8), |(pins, _)| bits(pins.yo)),
        ("UVO", Kind::Bits(4), |(pins, _)| bits(pins.uvo)),
        ("WE", Kind::Bits(1), |(pins, _)| bits(pins.we)),
        ("RSTW", Kind::Bits(1), |(pins, _)| bits(pins.rstw)),
        ("AY", Kind::Bits(10), |(pins, _)| bits(pins.dac.y)),
        ("AU", Kind::Bits(10), |(pins, _)| bits(pins.dac.u)),
        ("AV", Kind::Bits(10), |(pins, _)| bits(pins.dac.v)),
        ("HRD", Kind::Bits(1), |(pins, _)| bits(pins.hrd)),
        ("RE", Kind::Bits(1), |(pins, _)| bits(pins.re)),
        ("IE2", Kind::Bits(1), |(pins, _)| bits(pins.ie2)),
        ("BLND", Kind::Bits(1), |(pins, _)| bits(pins.blnd)),
        ("HDFL", Kind::Bits(1), |(pins, _)| bits(pins.hdfl)),
        ("VDFL", Kind::Bits(1), |(pins, _)| bits(pins.vdfl)),
        ("SCL_OUT", Kind::Bits(1), |(pins, _)| bits(pins.scl_out)),
        ("SDA_OUT", Kind::Bits(1), |(pins, _)| bits(pins.sda_out)),
        ("SNCL", Kind::Bits(1), |(pins, _)| bits(pins.sncl)),
        ("SNDA_OUT", Kind::Bits(1), |(pins, _)| bits(pins.snda_out)),
        ("SNRST", Kind::Bits(1), |(pins, _)| bits(pins.snrst)),
        ("P1_OUT", Kind::Bits(8), |(pins, _)| bits(pins.p1_out)),
        ("YOUT", Kind::Real, |(_, analog)| volts(analog.y)),
        ("UOUT", Kind::Real, |(_, analog)| volts(analog.u)),
        ("VOUT", Kind::Real, |(_, analog)| volts(analog.v)),
    ];

    fn new(options: &Options) -> Result<Self, Error> {
        let mut chip = saa4977h::Saa4977h::new();
        chip.set_registers(with_fields(chip.registers(), options)?);
        let mcu = options.rom.as_deref().map(read_rom).transpose()?.map(Mcu::new);
        Ok(Self { chip, analog: Analog::ideal(), mcu, lla_was_high: false })
    }

    fn tick(&mut self, Inputs { mut pins, sources, lla }: Inputs) -> Self::Outputs {
        if sources != Yuv::default() {
            let codes =
                self.analog.convert(&self.chip, [sources.map(Option::unwrap_or_default); 2]);
            pins.adc = sources.zip(codes.zip(pins.adc)).map(|(source, (converted, given))| {
                if source.is_some() { converted } else { given }
            });
        }
        if let Some(mcu) = &mut self.mcu {
            mcu.clock(&mut self.chip);
        }
        let outputs = match lla {
            Lla::HalfOfLld => self.chip.tick(pins),
            Lla::Level(is_high) => {
                let outputs = self.chip.tick_lld(pins);
                if !std::mem::replace(&mut self.lla_was_high, is_high) && is_high {
                    self.chip.tick_lla(pins);
                }
                outputs
            }
        };
        (outputs, self.analog.volts(outputs).map(|open| typical().at_pin(open)))
    }
}

fn read_rom(path: &Path) -> featurebox_io::Result<Rom> {
    let mut input = Input::open(path)?;
    let rom = Rom::parse(input.peek(Rom::LONGEST_FILE + 1)?);
    rom.map_err(|cause| invalid(input.name(), cause))
}
