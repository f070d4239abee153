//! A 100 Hz set around the SAA4977H's pins: ADC codes, HA and VA in; DAC codes, HDFL and VDFL out.

use featurebox_core::{Sampling, Yuv};
use featurebox_regmap::RegisterFile;
use saa4977h::Registers;
use video_timing::display::CLOCKS_PER_LINE;

use super::broadcast::{Broadcast, Signal};
use super::pins::{Input, Output, Pins};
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
        socket.add_memory();
        Ok(Self {
            screen: Screen { pictures_per_frame: 4, ..screen },
            source,
            tube: Tube::new(window, (7 + 2 * delay) * eighth),
            adc: Yuv { y: "YADC", u: "UADC", v: "VADC" }.map(|name| socket.input(name)),
            sync: ["HA", "VA"].map(|name| socket.input(name)),
            dac: Yuv { y: "AY", u: "AU", v: "AV" }.map(|name| socket.output(name)),
            deflection: DEFLECTION.map(|name| socket.output(name)),
        })
    }

    /// As [`Rig::play`]. In each clock, `overlay` is given HDFL and VDFL, and may replace the video.
    pub(super) fn play_under(
        &mut self,
        frame: Frame,
        pins: &mut Pins,
        mut overlay: impl FnMut([bool; 2]) -> Option<Yuv<u16>>,
    ) -> Result<Vec<Picture>, String> {
        let drive = |pins: &mut Pins, Signal { h, v, pixel }| {
            self.adc.zip(pixel).map(|(pin, code)| pins.set(pin, code));
            pins.set(self.sync[0], h);
            pins.set(self.sync[1], v);
        };
        pins.run(self.source.frame(frame.video), drive, |row| {
            let pulses = self.deflection.map(|pin| row.is_high(pin));
            let video = self.dac.map(|pin| row.get(pin) as u16);
            self.tube.step(pulses, overlay(pulses).unwrap_or(video));
        });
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
