//! The pins of the board `tv1994`. A row is a cycle of its display clock.

use featurebox_boards::tv1994::{Board, FIELD_WORDS, Inputs, Outputs, Settings};
use featurebox_boards::{Backend, FieldOrder};
use featurebox_core::{Volts, Yuv};
use saa7158::analog::Analog;
use saa7158::{LINE_WORDS, Registers};
use serde::{Deserialize, Serialize};

use super::Memory;
use super::pins::{self, Chip, InputPin, OutputPin};
use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::port::{Clock, Port, UNDRIVEN};
use crate::settings;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let width =
        fields.number("width", "Pixels in a line: a multiple of 4.", 4..=LINE_WORDS, 720)?;
    let height = fields.number("height", "Rows in a frame.", 2..=576, 576)?;
    let rasters = [("625", 625), ("525", 525)];
    let lines =
        fields.choice("lines", "Lines in a frame of the source, with its blanking.", &rasters)?;
    let orders = [("tff", FieldOrder::TopFirst), ("bff", FieldOrder::BottomFirst)];
    let order = fields.choice("order", "Which field of a frame comes first.", &orders)?;
    let meaning = "Whether to change to ABAB when the movie phase shows film.";
    let film = fields.choice("film", meaning, &[("auto", true), ("off", false)])?;
    let registers = settings::registers("uv8bit=1,uvbin=1,feedback=1,median=1");
    let board = Settings::new(width, height, order, registers)
        .and_then(|it| it.with_film(film).with_raster(it.line_clocks(), lines))
        .and_then(|it| Board::new(&it, [(); 2].map(|()| vec![0; FIELD_WORDS])))
        .map_err(|cause| fields.bad(cause))?;
    Ok(pins::declare(Tv1994 { board, analog: Analog::ideal() }, fields)?.built_in(|_| true))
}

#[derive(Serialize, Deserialize)]
struct Tv1994 {
    board: Board<Vec<u16>>,
    #[serde(skip, default = "Analog::ideal")]
    analog: Analog,
}

impl Chip for Tv1994 {
    type Inputs = Inputs;
    type Outputs = (Outputs, Yuv<Volts>);
    type Registers = Registers;

    const CLOCK: Clock = Clock { pin: "CLK", hertz: 32_000_000 };
    const BUILT_IN: &[&str] = &["width", "height", "lines", "order", "film"];

    const INPUTS: &[InputPin<Inputs>] = &[
        (Port::new("Y", 8), |pins, level| pins.y = level as u8),
        (Port::new("UV", 4), |pins, level| pins.uv = level as u8),
        (Port::new("Y2", 8), |pins, level| pins.y2 = level as u8),
        (Port::new("UV2", 4), |pins, level| pins.uv2 = level as u8),
        (Port::new("HREF", 1), |pins, level| pins.href = level == 1),
        (Port::new("VA", 1), |pins, level| pins.va = level == 1),
    ];

    const OUTPUTS: &[OutputPin<Self::Outputs>] = &[
        (Port::new("AY", 9), |(pins, _)| pins.chip.ay.into()),
        (Port::new("AU", 8), |(pins, _)| pins.chip.au.into()),
        (Port::new("AV", 8), |(pins, _)| pins.chip.av.into()),
        (Port::new("BLND", 1), |(pins, _)| pins.blnd.into()),
        (Port::new("HDFL", 1), |(pins, _)| pins.hdfl.into()),
        (Port::new("VDFL", 1), |(pins, _)| pins.vdfl.into()),
        (Port::new("BLN", 1), |(pins, _)| pins.driven.bln.into()),
        (Port::new("RE_IN", 1), |(pins, _)| pins.driven.re1_in.into()),
        (Port::new("RE1_OUT", 1), |(pins, _)| pins.chip.re1_out.into()),
        (Port::new("RE2_OUT", 1), |(pins, _)| pins.chip.re2_out.into()),
        (Port::new("Y0", 8), |(pins, _)| pins.chip.y0.map_or(UNDRIVEN, i64::from)),
        (Port::new("UV0", 4), |(pins, _)| pins.chip.uv0.map_or(UNDRIVEN, i64::from)),
        (Port::new("RSTR", 1), |(pins, _)| pins.driven.rstr.into()),
        (Port::new("UPCL", 1), |(pins, _)| pins.driven.upcl.into()),
        (Port::new("UPDA", 1), |(pins, _)| (pins.driven.upda && pins.chip.upda_out).into()),
        (Port::volts("AY_VOLTS"), |(_, analog)| analog.y.to_bits().into()),
        (Port::volts("AU_VOLTS"), |(_, analog)| analog.u.to_bits().into()),
        (Port::volts("AV_VOLTS"), |(_, analog)| analog.v.to_bits().into()),
    ];

    fn registers(&self) -> Registers {
        self.board.settings().registers()
    }

    fn set_registers(&mut self, registers: Registers) {
        self.board.set_registers(registers);
    }

    fn tick(&mut self, pins: Inputs) -> Self::Outputs {
        let outputs = self.board.tick(pins);
        (outputs, self.analog.volts(outputs.chip))
    }

    fn run(
        &mut self,
        backend: Backend,
        inputs: &[Inputs],
        _: Option<&mut Memory>,
        mut show: impl FnMut(&Self::Outputs),
    ) {
        for outputs in pins::outputs_of(inputs, |it| self.board.run(backend, inputs, it)) {
            show(&(outputs, self.analog.volts(outputs.chip)));
        }
    }
}
