//! From composite video to the two bytes of each field.

use featurebox_core::saved_state;
use line21_slicer::{Causal, Window};
use video_timing::sync::{self, SteadySeparator};

use crate::{CLOCK_HZ, Field, Volts};

const CAPTION_LINE: u16 = 21;

/// Behind the coupling capacitor, the chip holds the middle of sync at this level.
const SWITCHING_LEVEL: Volts = Volts::lit("2");

/// The samples kept of a line. A nominal one has 762⅔.
const LINE_SAMPLES: usize = 756;

/// What one field carried.
pub(crate) type Data = (Field, Option<[u8; 2]>);

pub(crate) fn slicer_settings() -> line21_slicer::Settings {
    let settings = line21_slicer::Settings::default().with_repair(false);
    settings.with_sample_rate_hertz(CLOCK_HZ).expect("the slicer takes 12 MHz")
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Acquisition {
    separator: SteadySeparator,
    slicers: [Causal; 2],
    samples: [u16; LINE_SAMPLES],
    /// The data found in this field so far, and how far from line 21.
    found: Option<(u16, [u8; 2])>,
}

saved_state! {
    impl[] Acquisition, "the SAA5252's acquisition", version 2:
    { separator, slicers, samples as Array, found }
}

impl Acquisition {
    pub(crate) const fn new() -> Self {
        let slicers = [Causal::new(), Causal::new()];
        Self { separator: SteadySeparator::new(), slicers, samples: [0; LINE_SAMPLES], found: None }
    }

    pub(crate) const fn black(&self) -> Volts {
        SWITCHING_LEVEL.saturating_add(self.separator.slice_height())
    }

    pub(crate) const fn cvbs_black(&self) -> Volts {
        self.separator.black()
    }

    /// Takes one sample, and gives each field's data at the end of its window.
    #[inline]
    pub(crate) fn step(&mut self, wide: bool, cvbs: Volts) -> Option<Data> {
        let timing = self.separator.step(&sync::Settings::DEFAULT, cvbs);
        let data = if timing.new_line { self.end_line(wide, timing) } else { None };
        if let Some(sample) = self.samples.get_mut(timing.position as usize) {
            *sample = timing.clamped;
        }
        data
    }

    #[cold]
    fn end_line(&mut self, wide: bool, next: sync::Timing) -> Option<Data> {
        let window = if wide { Window::Wide } else { Window::Narrow };
        let line = next.line.checked_sub(1).filter(|line| window.lines().contains(line))?;
        let field = if next.second_field { Field::Two } else { Field::One };
        let reading =
            self.slicers[field.index()].read(&slicer_settings(), window, line, &self.samples);
        let reading = reading.expect("the buffer holds one line").filter(|_| next.locked);
        let here = reading.map(|reading| (line.abs_diff(CAPTION_LINE), reading.bytes));
        self.found = [self.found, here].into_iter().flatten().min_by_key(|&(distance, _)| distance);
        (line == *window.lines().end()).then(|| (field, self.found.take().map(|(_, bytes)| bytes)))
    }
}
