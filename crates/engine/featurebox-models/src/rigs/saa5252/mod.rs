//! The SAA5252 in a television set: composite volts in, and its R, G, B and BLAN over the picture.

mod composite;

use featurebox_core::{FieldOrder, Rgb, Sampling, Yuv};
use matrix601::Range;
use saa5252::Registers;
use saa5252::geometry::Framing;
use saa5252::raster::{FRAME_CLOCKS, line_start};

use self::composite::Composite;
use super::pins::{Input, Output, Pins, Socket};
use super::saa4977h::{SOURCE_LINE, Television};
use super::{Rig, Setup, black_picture, on_screen, paint, pixel};
use crate::error::Result;
use crate::model::Model;
use crate::video::{Frame, Picture, Screen};

const LINES: usize = 525;
/// The 100 Hz board's clocks in a frame.
const BOARD_CLOCKS: usize = LINES * SOURCE_LINE;
/// A whole line at four times the subcarrier.
const WIDEST: usize = 910;
/// The line in which field 1 has its vertical sync.
const FIRST_BROAD_LINE: usize = 4;

pub(crate) fn declare(setup: &mut Setup) -> Result<Box<dyn Rig>> {
    let meaning = "The 100 Hz board that makes the picture, and H and V.";
    let has_board = setup.fields.choice("board", meaning, &[("none", false), ("tv2000", true)])?;
    setup.configure(if has_board { "m=2,h_pos=1,v_pos=1" } else { "m=2" })?;
    let (clip, registers): (_, Registers) = (setup.clip, setup.registers());
    if setup.frame_lines()? != LINES {
        return Err(setup.refuse(format!(
            "the chip takes 525-line video at 29.97 frames a second, not {:.2}",
            clip.rate
        )));
    }
    setup.check_size((WIDEST, LINES), "a 525-line raster")?;
    let board = has_board.then(|| -> Result<_> {
        let model = Model::new("tv2000")?.with_backend(setup.socket.model.backend());
        let mut setup = Setup::new(model, "", clip);
        Ok((Television::new(&mut setup, 1)?, setup.socket))
    });
    let (screen, socket) = (setup.screen(Sampling::Yuv444), &mut setup.socket);
    let chip = Decoder {
        inputs: ["CVBS", "H", "V"].map(|name| socket.input(name)),
        halves: [["R", "G", "B", "BLAN"], ["R_LATE", "G_LATE", "B_LATE", "BLAN_LATE"]]
            .map(|half| half.map(|name| socket.output(name))),
        out_neg: registers.out_neg(),
    };
    let framing = Framing::new(clip.width, clip.height);
    let composite = Composite::new(framing, registers);
    Ok(Box::new(Set {
        screen,
        order: clip.order,
        framing,
        composite,
        chip,
        board: board.transpose()?,
    }))
}

struct Decoder {
    inputs: [Input; 3],
    /// R, G, B and BLAN in each half of a clock.
    halves: [[Output; 4]; 2],
    out_neg: bool,
}

impl Decoder {
    /// One clock. Returns what a colour decoder shows in place of the picture, in each half.
    #[inline]
    fn step(&self, pins: &mut Pins, inputs: saa5252::Inputs) -> [Option<Yuv<u16>>; 2] {
        let [cvbs, h, v] = self.inputs;
        pins.set(cvbs, inputs.cvbs.to_bits());
        pins.set(h, inputs.h);
        pins.set(v, inputs.v);
        let row = pins.tick();
        self.halves.map(|half| {
            let [r, g, b, blan] = half.map(|pin| row.is_high(pin) != self.out_neg);
            blan.then(|| on_screen(Range::Full, Rgb { r, g, b }.map(|lit| u8::MAX * u8::from(lit))))
        })
    }
}

struct Set {
    screen: Screen,
    order: FieldOrder,
    framing: Framing,
    composite: Composite,
    chip: Decoder,
    board: Option<(Television, Socket)>,
}

impl Set {
    /// The picture of a set whose H and V are the video's own.
    fn at_1h(&self, frame: Frame, pins: &mut Pins) -> Picture {
        let step = |&inputs| self.chip.step(pins, inputs)[0];
        let overlay: Vec<_> = self.composite.frame().iter().map(step).collect();
        let Screen { width, height, sampling, .. } = self.screen;
        let clocks = Vec::from_iter((0..width).map(|x| self.framing.clock(x) + 1));
        let mut picture = black_picture(width, height);
        for y in 0..height {
            let line = &overlay[line_start(self.framing.raster_line(y))..];
            for (x, &clock) in clocks.iter().enumerate() {
                let video = pixel(frame.video, sampling, x, y).map(|code| u16::from(code) << 2);
                let shown = line.get(clock).copied().flatten().unwrap_or(video);
                paint(&mut picture, y * width + x, shown);
            }
        }
        picture
    }
}

impl Rig for Set {
    fn screen(&self) -> Screen {
        let board = self.board.as_ref().map(|(television, _)| television.screen());
        Screen { hertz: self.screen.hertz, ..board.unwrap_or(self.screen) }
    }

    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String> {
        // The run-in carries no data, or the first pair would be read twice.
        self.composite.load(frame.video.y, !self.needs_run_in() || pins.socket.rows > 0);
        let Some((television, socket)) = &mut self.board else {
            return Ok(vec![self.at_1h(frame, pins)]);
        };
        // The board's frame starts with the vertical sync of its first field.
        let is_late = self.order == FieldOrder::BottomFirst;
        let start = line_start(FIRST_BROAD_LINE) + usize::from(is_late) * FRAME_CLOCKS / 2;
        let mut video = self.composite.frame().iter().cycle().skip(start);
        // The halves of each clock since HDFL rose, and the board's clocks since then.
        let (mut halves, mut since_h, mut was_h, mut phase) = (Vec::new(), 0, false, 0);
        television.play_under(frame, &mut Pins { socket, watch: &mut |_| {} }, |[h, v]| {
            if !std::mem::replace(&mut was_h, h) && h {
                halves.clear();
                since_h = 0;
            }
            (phase, since_h) = (phase + FRAME_CLOCKS, since_h + 1);
            if phase >= BOARD_CLOCKS {
                phase -= BOARD_CLOCKS;
                halves.extend(self.chip.step(pins, saa5252::Inputs { h, v, ..*video.next()? }));
            }
            // A line is no whole number of clocks. Dots are timed from H, or text would be ragged.
            *halves.get((2 * since_h * FRAME_CLOCKS / BOARD_CLOCKS).checked_sub(2)?)?
        })
    }

    fn needs_run_in(&self) -> bool {
        self.board.is_some()
    }

    fn notice(&self) -> Option<String> {
        self.composite.notice()
    }
}
