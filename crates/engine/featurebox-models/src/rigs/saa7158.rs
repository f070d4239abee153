//! The SAA7158 alone. The rig stands for its memories and their controller, and shows each field once.

use std::mem;

use featurebox_core::{FieldOrder, Sampling, Yuv};
use pixel_bus::{nibbles, words};
use saa7158::{LINE_WORDS, Registers, Saa7158};

use super::pins::{Input, Output, Pins, Row};
use super::{Rig, Setup, black_picture, paint, pixel};
use crate::error::Result;
use crate::video::{Frame, Picture, Screen};

/// The clocks in a line of 32 µs, unless the picture needs more.
const LINE: usize = 864;
/// BLN comes early by `bln_d`, so the data starts this many clocks into a line.
const LEAD: usize = 3;
const GROUP: usize = 4;

pub(crate) fn declare(setup: &mut Setup) -> Result<Box<dyn Rig>> {
    setup.check_size((LINE_WORDS, setup.clip.height), "the line memory")?;
    setup.configure("uv8bit=1,uvbin=1,yclip=1,field1=1")?;
    let registers: Registers = setup.registers();
    let screen = setup.screen(sampling(&registers));
    let socket = &mut setup.socket;
    Ok(Box::new(Controller {
        screen,
        registers,
        order: setup.clip.order,
        memories: Default::default(),
        buses: [["Y1", "UV1"], ["Y2", "UV2"]].map(|bus| bus.map(|name| socket.input(name))),
        control: ["BLN", "RE1_IN", "RE2_IN", "RSTR"].map(|name| socket.input(name)),
        dac: Yuv { y: "AY", u: "AU", v: "AV" }.map(|name| socket.output(name)),
        re1_out: socket.output("RE1_OUT"),
    }))
}

pub(super) const fn sampling(registers: &Registers) -> Sampling {
    if registers.yuv444() { Sampling::Yuv444 } else { Sampling::Yuv411 }
}

/// The words on the two buses for pixel `x` of a line. Only 4:4:4 uses the second.
#[inline]
pub(super) fn bus_words(registers: &Registers, pixel: Yuv<u8>, x: usize) -> [u16; 2] {
    let chroma = pixel.split().1.map(|it| registers.coding().encode(it));
    match registers.yuv444() {
        true => [words::word(pixel.y, chroma.u >> 4), words::word(chroma.v, chroma.u)],
        false => [words::word(pixel.y, nibbles::nibble(chroma, x)), 0],
    }
}

/// The DAC codes, in 10 bits.
#[inline]
pub(super) fn on_screen(dac: Yuv<Output>, row: Row) -> Yuv<u16> {
    dac.zip(Yuv { y: 1, u: 2, v: 2 }).map(|(pin, bits)| (row.get(pin) as u16) << bits)
}

struct Controller {
    screen: Screen,
    registers: Registers,
    order: FieldOrder,
    /// The lines of the newest field and of the one before, or the two halves of a 4:4:4 field.
    memories: [Vec<Vec<u16>>; 2],
    buses: [[Input; 2]; 2],
    control: [Input; 4],
    dac: Yuv<Output>,
    re1_out: Output,
}

impl Controller {
    fn store(&mut self, frame: Frame, first_row: usize) {
        let (Screen { width, height, sampling, .. }, registers) = (self.screen, self.registers);
        let [new, half] = [0, 1].map(|bus| {
            let line = |number: usize| {
                let at = |x| pixel(frame.video, sampling, x, 2 * number + first_row);
                (0..width.next_multiple_of(GROUP))
                    .map(|x| bus_words(&registers, at(x), x)[bus])
                    .collect()
            };
            Vec::from_iter((0..height.div_ceil(2)).map(line))
        });
        let old = mem::replace(&mut self.memories[0], new);
        self.memories[1] = match (registers.yuv444(), old.is_empty()) {
            (true, _) => half,
            (false, true) => self.memories[0].clone(),
            (false, false) => old,
        };
    }

    /// Sends a line of each memory. Returns whether RE1_OUT let the first one be read.
    fn line(
        &self,
        lines: [&[u16]; 2],
        pins: &mut Pins,
        mut show: impl FnMut(usize, Yuv<u16>),
    ) -> bool {
        let ([bln, re1, re2, _], width, mut read) = (self.control, lines[0].len(), false);
        let drive = |pins: &mut Pins, clock: usize| {
            let place = |start: usize| clock.checked_sub(start).filter(|&x| x < width);
            pins.set(bln, place(LEAD - usize::from(self.registers.bln_d())).is_some());
            [re1, re2].into_iter().for_each(|re| pins.set(re, place(LEAD).is_some()));
            for ([y, uv], line) in self.buses.into_iter().zip(lines) {
                let word = words::split(place(LEAD).map_or(0, |x| line[x]));
                pins.set(y, word.0);
                pins.set(uv, word.1);
            }
        };
        let mut clock = 0_usize;
        pins.run(0..LINE.max(2 * LEAD + width + Saa7158::LATENCY), drive, |row| {
            read |= row.is_high(self.re1_out) != self.registers.inv_re1();
            if let Some(x) = clock.checked_sub(LEAD + Saa7158::LATENCY).filter(|&x| x < width) {
                show(x, on_screen(self.dac, row));
            }
            clock += 1;
        });
        read
    }
}

impl Rig for Controller {
    fn screen(&self) -> Screen {
        self.screen
    }

    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String> {
        let (Screen { width, height, .. }, [.., rstr]) = (self.screen, self.control);
        let mut picture = black_picture(width, height);
        for parity in self.order.fields() {
            self.store(frame, parity.first_row());
            let mut next = 0;
            for (number, row) in (parity.first_row()..height).step_by(2).enumerate() {
                let lines = [&self.memories[0][next][..], &self.memories[1][number]];
                next += usize::from(self.line(lines, pins, |x, pixel| {
                    if x < width {
                        paint(&mut picture, row * width + x, pixel);
                    }
                }));
            }
            for level in [true, false] {
                pins.set(rstr, level);
                pins.tick();
            }
        }
        Ok(vec![picture])
    }
}
