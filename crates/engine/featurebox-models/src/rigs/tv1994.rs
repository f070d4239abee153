//! A 100 Hz set around `tv1994`: a digital bus, HREF and VA in; DAC codes, HDFL and VDFL out.

use featurebox_boards::tv1994::{DISPLAY_LEFT, DISPLAY_TOP, SOURCE_TOP};
use featurebox_core::{FieldOrder, Yuv};
use saa7158::Registers;

use super::broadcast::{Broadcast, Signal};
use super::pins::{Input, Output, Pins};
use super::saa7158::{bus_words, on_screen, sampling};
use super::tube::{Tube, Window};
use super::{Rig, Setup};
use crate::error::Result;
use crate::video::{Frame, Picture, Screen};

/// The clocks in a display line.
const LINE: usize = 1024;
const DEFLECTION: [&str; 2] = ["HDFL", "VDFL"];

pub(crate) fn declare(setup: &mut Setup) -> Result<Box<dyn Rig>> {
    let (lines, clip) = (setup.stored_frame_lines()?, setup.clip);
    let (width, height) = (clip.width.next_multiple_of(4), clip.height.max(2));
    let order = if clip.order == FieldOrder::TopFirst { "tff" } else { "bff" };
    setup.configure(&format!(
        "yclip=1,black16=1,width={width},height={height},lines={lines},order={order}"
    ))?;

    let registers: Registers = setup.registers();
    let (order, sampling) = (clip.order, sampling(&registers));
    let source = Broadcast {
        lines,
        line: 2 * LINE,
        clocks_per_sample: 2,
        left: 0,
        top: SOURCE_TOP,
        order,
        sampling,
    };
    let (width, height) = (clip.width, clip.height);
    let window = Window { width, height, line: LINE, left: DISPLAY_LEFT, top: 2 * DISPLAY_TOP };
    // The run-in, and most of the first field: a frame starts with that field's second showing.
    let tube = Tube::new(window, 11 * source.frame_clocks() / 8);
    let (screen, socket) = (setup.screen(sampling), &mut setup.socket);
    Ok(Box::new(Television {
        screen: Screen { pictures_per_frame: 4, ..screen },
        registers,
        source,
        tube,
        buses: [["Y", "UV"], ["Y2", "UV2"]].map(|bus| bus.map(|name| socket.input(name))),
        sync: ["HREF", "VA"].map(|name| socket.input(name)),
        dac: Yuv { y: "AY", u: "AU", v: "AV" }.map(|name| socket.output(name)),
        deflection: DEFLECTION.map(|name| socket.output(name)),
    }))
}

struct Television {
    screen: Screen,
    registers: Registers,
    source: Broadcast,
    tube: Tube,
    buses: [[Input; 2]; 2],
    sync: [Input; 2],
    dac: Yuv<Output>,
    deflection: [Output; 2],
}

impl Rig for Television {
    fn screen(&self) -> Screen {
        self.screen
    }

    fn play(&mut self, frame: Frame, pins: &mut Pins) -> Result<Vec<Picture>, String> {
        // A frame starts with a line or half way through one, and so with a group of nibbles.
        let drive = |pins: &mut Pins, (clock, Signal { h, v, pixel }): (usize, _)| {
            for ([y, uv], word) in
                self.buses.into_iter().zip(bus_words(&self.registers, pixel, clock / 2))
            {
                let word = pixel_bus::words::split(word);
                pins.set(y, word.0);
                pins.set(uv, word.1);
            }
            pins.set(self.sync[0], h);
            pins.set(self.sync[1], v);
        };
        pins.run(self.source.frame(frame.video).enumerate(), drive, |row| {
            self.tube.step(self.deflection.map(|pin| row.is_high(pin)), on_screen(self.dac, row));
        });
        self.tube.take(DEFLECTION)
    }

    fn needs_run_in(&self) -> bool {
        true
    }
}
