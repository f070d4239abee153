//! The `tv1994` board, which works a field at a time, behind a buffer of one field.
//!
//! A row is one pixel of the active picture, and fields follow each other without blanking. Each
//! field is shown twice, so a row gives one pixel of each showing, one field late.

use featurebox_boards::tv1994::{Board, FIELD_WORDS, Settings};
use featurebox_boards::{Backend, FieldOrder, LengthError, Plane, Yuv};

use crate::design::Design;
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Clock, Port, UNDRIVEN};
use crate::settings;

/// Pixels that share a chroma sample, unless the chip is set to 4:4:4.
const GROUP: usize = 4;
const BLACK: Yuv<u8> = Yuv { y: 16, u: 128, v: 128 };

struct State {
    board: Board<Vec<u16>>,
    width: usize,
    hold: usize,
    field: Yuv<Vec<u8>>,
    /// The DAC codes of the last field's two showings, side by side.
    shown: Vec<[u16; 6]>,
}

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    let width = fields.number("width", "Pixels in a line: a multiple of 4.", 4..=852, 720)?;
    let lines = fields.number("field_lines", "Lines in a field.", 1..=288, 288)?;
    let orders = [("tff", FieldOrder::TopFirst), ("bff", FieldOrder::BottomFirst)];
    let order = fields.choice("order", "Which field of a frame comes first.", &orders)?;
    let meaning = "Whether to change to ABAB when the movie phase shows film.";
    let film = fields.choice("film", meaning, &[("auto", true), ("off", false)])?;
    let defaults = settings::registers("uv8bit=1,uvbin=1,feedback=1,median=1");
    let registers: saa7158::Registers = fields.registers(defaults, |_| true)?;
    let board = Settings::new(width, 2 * lines, order, registers)
        .and_then(|it| Board::new(&it.with_film(film), [(); 2].map(|()| vec![0; FIELD_WORDS])))
        .map_err(|cause| fields.bad(cause))?;

    let hold = if registers.yuv444() { 1 } else { GROUP };
    let state =
        State { board, width, hold, field: Yuv::default(), shown: vec![[0; 6]; width * lines] };
    let inputs =
        [("Y", 1), ("U", hold), ("V", hold)].map(|(name, hold)| Pin::samples(name, 8).held(hold));
    let outputs = [("AY1", 9), ("AU1", 8), ("AV1", 8), ("AY2", 9), ("AU2", 8), ("AV2", 8)]
        .map(|(name, bits)| Port::new(name, bits));
    let design = Design::new(inputs, outputs, state, |state, [y, u, v]| {
        let level = |(level, idle)| if level == UNDRIVEN { idle } else { level as u8 };
        state.step(Yuv { y, u, v }.zip(BLACK).map(level)).map(i64::from)
    });
    let clock = Some(Clock { pin: "CLK", hertz: 13_500_000 });
    let design = Design { clock, rows: 3 * (width * lines) as u64, ..design };
    Ok(design.timed(width * lines, 0).built_in(|_| true))
}

impl State {
    fn step(&mut self, pixel: Yuv<u8>) -> [u16; 6] {
        let index = self.field.y.len();
        let output = self.shown[index];
        self.field.y.push(pixel.y);
        if index.is_multiple_of(self.hold) {
            self.field.u.push(pixel.u);
            self.field.v.push(pixel.v);
        }
        if self.field.y.len() == self.shown.len() {
            self.show().expect("the field has the board's size");
            self.field.each_mut().map(Vec::clear);
        }
        output
    }

    fn show(&mut self) -> Result<(), LengthError> {
        let (width, lines, backend) =
            (self.width, self.shown.len() / self.width, Backend::detect());
        let [y, u, v] = [&self.field.y, &self.field.u, &self.field.v]
            .map(|samples| Plane::new(samples, samples.len() / lines, lines));
        self.board.write(backend, Yuv { y: y?, u: u?, v: v? })?;
        for first_port in [0, 3] {
            self.board.read(backend, |row, codes| {
                for (x, pixel) in self.shown[row / 2 * width..][..width].iter_mut().enumerate() {
                    let codes = [codes.y[x], codes.u[x].into(), codes.v[x].into()];
                    pixel[first_port..][..3].copy_from_slice(&codes);
                }
            })?;
        }
        Ok(())
    }
}
