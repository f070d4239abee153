//! A 100 Hz set around the SAA4977H's pins: ADC codes, HA and VA in; DAC codes, HDFL and VDFL out.

use featurebox_core::{Sampling, Yuv};
use featurebox_regmap::RegisterFile;
use linemem::{FIELD_WORDS, FieldMemory, ReadPort, WritePort};
use pixel_bus::words;
use saa4977h::Registers;
use video_timing::display::CLOCKS_PER_LINE;

use super::broadcast::{Broadcast, Signal};
use super::pins::{Input, Output, Pins, Socket};
use super::tube::{Tube, Window};
use super::{Rig, Setup};
use crate::error::Result;
use crate::video::{Frame, Picture, Screen};

/// LLD cycles in a line of the source.
pub(super) const SOURCE_LINE: usize = 2 * CLOCKS_PER_LINE as usize;
/// The clocks in a step of a horizontal position register.
const UNIT: usize = 4;
const DEFLECTION: [&str; 2] = ["HDFL", "VDFL"];

/// For a model that first shows a field `DELAY` display fields after the field's VA.
pub(crate) fn declare<const DELAY: usize>(setup: &mut Setup) -> Result<Box<dyn Rig>> {
    Ok(Box::new(Television::new(setup, DELAY)?))
}

pub(super) struct Television {
    screen: Screen,
    source: Broadcast,
    tube: Tube,
    adc: Yuv<Input>,
    sync: [Input; 2],
    dac: Yuv<Output>,
    deflection: [Output; 2],
    memory: Option<Memory>,
}

impl Television {
    pub(super) fn new(setup: &mut Setup, delay: usize) -> Result<Self> {
        let (lines, clip) = (setup.stored_frame_lines()?, setup.clip);
        let placed =
            Registers::RESET.with_picture(clip.width as u16, clip.height.div_ceil(2) as u16)?;
        let moved = Registers::MAP.fields.iter().filter_map(|field| {
            let code = placed.get(field.name).filter(|&code| code != field.reset)?;
            Some(format!(",{}={code}", field.name))
        });
        setup.configure(&format!("output_range=1{}", String::from_iter(moved)))?;

        let (left, top) = (usize::from(placed.we_start()) * UNIT, usize::from(placed.we_top()));
        let (order, sampling) = (clip.order, Sampling::Yuv444);
        let source = Broadcast {
            lines,
            line: SOURCE_LINE,
            clocks_per_sample: 2,
            left,
            top,
            order,
            sampling,
        };
        let (width, height) = (clip.width, clip.height);
        let window = Window { width, height, line: SOURCE_LINE / 2, left, top: 2 * top };
        // The run-in, and then up to the middle of the display field before the first that counts.
        let eighth = source.frame_clocks() / 8;
        let (screen, socket) = (setup.screen(sampling), &mut setup.socket);
        Ok(Self {
            screen: Screen { pictures_per_frame: 4, ..screen },
            source,
            tube: Tube::new(window, (7 + 2 * delay) * eighth),
            adc: Yuv { y: "YADC", u: "UADC", v: "VADC" }.map(|name| socket.input(name)),
            sync: ["HA", "VA"].map(|name| socket.input(name)),
            dac: Yuv { y: "AY", u: "AU", v: "AV" }.map(|name| socket.output(name)),
            deflection: DEFLECTION.map(|name| socket.output(name)),
            memory: socket.has_input("YI").then(|| Memory::new(socket)),
        })
    }

    /// As [`Rig::play`]. In each clock, `overlay` is given HDFL and VDFL, and may replace the video.
    pub(super) fn play_under(
        &mut self,
        frame: Frame,
        pins: &mut Pins,
        mut overlay: impl FnMut([bool; 2]) -> Option<Yuv<u16>>,
    ) -> Result<Vec<Picture>, String> {
        for Signal { h, v, pixel } in self.source.frame(frame.video) {
            self.adc.zip(pixel).map(|(pin, code)| pins.set(pin, code));
            pins.set(self.sync[0], h);
            pins.set(self.sync[1], v);
            pins.tick();
            if let Some(memory) = &mut self.memory {
                memory.step(pins);
            }
            let pulses = self.deflection.map(|pin| pins.is_high(pin));
            let video = self.dac.map(|pin| pins.get(pin) as u16);
            self.tube.step(pulses, overlay(pulses).unwrap_or(video));
        }
        self.tube.take(DEFLECTION)
    }
}

impl Rig for Television {
    fn screen(&self) -> Screen {
        self.screen
    }

    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String> {
        self.play_under(frame, pins, |_| None)
    }

    fn needs_run_in(&self) -> bool {
        true
    }
}

/// The field memory that a chip without a board needs between its two halves.
struct Memory {
    words: FieldMemory<Vec<u16>>,
    /// WE in the last write clock. The memory stores the word that follows it.
    writing: bool,
    ports: [Output; 7],
    data: [Input; 2],
}

impl Memory {
    fn new(socket: &mut Socket) -> Self {
        Self {
            words: FieldMemory::new(vec![0; FIELD_WORDS]).expect("the memory has its real size"),
            writing: false,
            ports: ["SWC", "YO", "UVO", "WE", "RSTW", "RE", "VDFL"].map(|name| socket.output(name)),
            data: ["YI", "UVI"].map(|name| socket.input(name)),
        }
    }

    fn step(&mut self, pins: &mut Pins) {
        let [swc, yo, uvo, we, rstw, re, vdfl] = self.ports.map(|pin| pins.get(pin) as u8);
        if swc == 1 {
            let (word, enable) =
                (words::word(yo, uvo), std::mem::replace(&mut self.writing, we == 1));
            self.words.write(WritePort { reset: rstw == 1, enable, masked: false, word });
        }
        let (y, uv) = words::split(self.words.read(ReadPort { reset: vdfl == 1, enable: re == 1 }));
        pins.set(self.data[0], y);
        pins.set(self.data[1], uv);
    }
}
