//! The side that runs on LLA: from the ADCs to the memory's write port.

use core::ops::Range;

use adc_model::correction::Corrector;
use adc_model::overload::Counter;
use featurebox_core::run::{LONGEST, levels};
use featurebox_core::{Clocked, Uv};
use line_scaler::compress::Compressor;
use line_scaler::downsample;
use linemem::Delay;
use pixel_bus::{Coding, nibbles};
use video_timing::acquisition::{Controller, Signals};

use crate::settings::Settings;
use crate::{BLACK, Backend, GROUP, Inputs, LengthError, Outputs, Yuv};

const CHROMA_LATENCY: usize = downsample::Filter::<u8>::LATENCY;

/// The code of `ydelay_f` that lines Y up with U and V, and the highest code.
pub(crate) const ALIGNED: usize = 4;
const LATEST: usize = 7;

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Acquisition {
    pub(crate) controller: Controller,
    pub(crate) clamp_pulse: bool,
    pub(crate) counter: Counter,
    /// The counter's reading for the last whole field.
    pub(crate) overload: u8,
    pub(crate) correctors: Uv<Corrector>,
    downsamplers: Uv<downsample::Filter<u8>>,
    luma: Delay<u8, { CHROMA_LATENCY + LATEST - ALIGNED }>,
    enables: Delay<bool, CHROMA_LATENCY>,
    compressor: Compressor<u8>,
    phase: usize,
    /// YO and UVO for the next clock: they follow WE by one.
    word: (u8, u8),
}

impl Acquisition {
    pub(crate) fn new() -> Self {
        Self {
            controller: Controller::new(),
            clamp_pulse: false,
            counter: Counter::new(),
            overload: 0,
            correctors: Uv::default(),
            downsamplers: Uv::default(),
            luma: Delay::filled(BLACK.y),
            enables: Delay::new(),
            compressor: Compressor::new(BLACK),
            phase: 0,
            word: (BLACK.y, 0),
        }
    }

    /// One clock. `reference` is HA, or the PLL's copy of it.
    #[inline]
    pub(crate) fn step(
        &mut self,
        settings: &Settings,
        inputs: &Inputs,
        reference: bool,
        pins: &mut Outputs,
    ) {
        let signals = self.controller.step(&settings.timing.write, reference, inputs.va);
        let (y, uv) = if settings.registers.standby_f() { BLACK } else { inputs.adc }.split();
        self.follow(signals);
        if signals.we {
            self.counter.step(&settings.overload, y);
        }
        let uv = self.correctors.each_mut().zip(settings.correction).zip(uv);
        let uv = uv.map(|((corrector, settings), sample)| {
            corrector.step(&settings, sample, signals.clamp)
        });
        let uv = self.downsamplers.step(&settings.downsample, uv);
        let pixel = Yuv::join(self.luma.step_by(luma_delay(settings), y), uv);
        let enable = self.enables.step(signals.we);
        self.send(settings, Filtered { pixel, enable, rstw: signals.rstw }, pins);
    }

    /// The first part of a [`step`](Self::step) for each of `samples`, with VA at one level.
    pub(crate) fn filter(
        &mut self,
        backend: Backend,
        settings: &Settings,
        va: bool,
        samples: &mut Samples,
    ) -> Result<(), LengthError> {
        let Samples { len, adc, references, pixels, enables, rstw } = samples;
        if settings.registers.standby_f() {
            adc.each_mut().zip(BLACK).map(|(line, black)| line.fill(black));
        }
        let write = &settings.timing.write;
        for (reference, Range { start: mut at, end }) in levels(&references[..*len]) {
            while at < end {
                let signals = self.controller.step(write, reference, va);
                let part = at..at + 1 + self.controller.repeat(write, end - at - 1);
                let (y, uv) = adc.each_mut().map(|line| &mut line[part.clone()]).split();
                self.follow(signals);
                if signals.we {
                    self.counter.extend(&settings.overload, y);
                }
                let filters = self.correctors.each_mut().zip(self.downsamplers.each_mut());
                let lines = uv.zip(pixels.each_mut().split().1).zip(settings.correction);
                let Uv { u, v } =
                    filters.zip(lines).map(|(filters, ((full, held), correction))| {
                        filters.0.run(&correction, full, signals.clamp);
                        filters.1.run(backend, &settings.downsample, full, &mut held[part.clone()])
                    });
                u.and(v)?;
                self.enables
                    .line(&[signals.we; LONGEST][..part.len()], &mut enables[part.clone()])?;
                at = part.end;
                rstw[part].fill(signals.rstw);
            }
        }
        self.luma.line_by(luma_delay(settings), &adc.y[..*len], &mut pixels.y[..*len])
    }

    /// What the pulses do in their first clock.
    #[inline]
    fn follow(&mut self, signals: Signals) {
        self.clamp_pulse = signals.clamp;
        if signals.field_start {
            self.overload = self.counter.finish();
        }
        if signals.we && !self.enables.tap(0) {
            self.downsamplers.restart();
        }
    }

    /// The rest of a [`step`](Self::step): compression, and the output bus.
    #[inline(always)]
    pub(crate) fn send(&mut self, settings: &Settings, filtered: Filtered, pins: &mut Outputs) {
        let Filtered { mut pixel, mut enable, rstw } = filtered;
        if let Some(ratio) = settings.compression {
            let compressed = self.compressor.step(ratio, enable, pixel);
            (pixel, enable) = (compressed.unwrap_or(BLACK), compressed.is_some());
        }

        let (y, uv) = if settings.registers.fill_mem() { BLACK } else { pixel }.split();
        self.phase = if enable && !pins.we { 0 } else { (self.phase + 1) % GROUP };
        let nibble =
            nibbles::nibble(uv.map(|value| Coding::TWOS_COMPLEMENT.encode(value)), self.phase);
        (pins.yo, pins.uvo) = core::mem::replace(&mut self.word, (y, nibble));
        (pins.swc, pins.we, pins.rstw) = (true, enable, rstw);
    }
}

#[inline]
fn luma_delay(settings: &Settings) -> usize {
    CHROMA_LATENCY + usize::from(settings.registers.ydelay_f()) - ALIGNED
}

/// What leaves the filters in one clock.
#[derive(Clone, Copy)]
pub(crate) struct Filtered {
    pixel: Yuv<u8>,
    enable: bool,
    rstw: bool,
}

/// The clocks of this side in one stretch: what they take, and what the filters make of it.
pub(crate) struct Samples {
    len: usize,
    adc: Yuv<[u8; LONGEST]>,
    references: [bool; LONGEST],
    pixels: Yuv<[u8; LONGEST]>,
    enables: [bool; LONGEST],
    rstw: [bool; LONGEST],
}

impl Samples {
    pub(crate) const EMPTY: Self = Self {
        len: 0,
        adc: Yuv::splat([0; _]),
        references: [false; _],
        pixels: Yuv::splat([0; _]),
        enables: [false; _],
        rstw: [false; _],
    };

    #[inline]
    pub(crate) fn push(&mut self, adc: Yuv<u8>, reference: bool) {
        let at = self.len;
        self.adc.each_mut().zip(adc).map(|(line, code)| line[at] = code);
        (self.references[at], self.len) = (reference, at + 1);
    }

    #[inline]
    pub(crate) fn filtered(&self, at: usize) -> Filtered {
        let pixel = self.pixels.each_ref().map(|line| line[at]);
        Filtered { pixel, enable: self.enables[at], rstw: self.rstw[at] }
    }
}
