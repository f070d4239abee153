//! The side that runs on LLA: from the ADCs to the memory's write port.

use adc_model::correction::Corrector;
use adc_model::overload::Counter;
use featurebox_core::{Clocked, Uv};
use line_scaler::compress::Compressor;
use line_scaler::downsample;
use linemem::Delay;
use pixel_bus::{Coding, nibbles};
use video_timing::acquisition::Controller;

use crate::settings::Settings;
use crate::{BLACK, GROUP, Inputs, Outputs, Yuv};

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
        let registers = &settings.registers;
        let signals = self.controller.step(&settings.timing.write, reference, inputs.va);
        let (y, uv) = if registers.standby_f() { BLACK } else { inputs.adc }.split();
        self.clamp_pulse = signals.clamp;
        if signals.field_start {
            self.overload = self.counter.finish();
        }
        if signals.we {
            self.counter.step(&settings.overload, y);
            if !self.enables.tap(0) {
                self.downsamplers.restart();
            }
        }

        let uv = self.correctors.each_mut().zip(settings.correction).zip(uv);
        let uv = uv.map(|((corrector, settings), sample)| {
            corrector.step(&settings, sample, signals.clamp)
        });
        let uv = self.downsamplers.step(&settings.downsample, uv);
        let y = self.luma.step_by(CHROMA_LATENCY + usize::from(registers.ydelay_f()) - ALIGNED, y);
        let (mut pixel, mut enable) = (Yuv::join(y, uv), self.enables.step(signals.we));
        if let Some(ratio) = settings.compression {
            let compressed = self.compressor.step(ratio, enable, pixel);
            (pixel, enable) = (compressed.unwrap_or(BLACK), compressed.is_some());
        }

        let (y, uv) = if registers.fill_mem() { BLACK } else { pixel }.split();
        self.phase = if enable && !pins.we { 0 } else { (self.phase + 1) % GROUP };
        let nibble =
            nibbles::nibble(uv.map(|value| Coding::TWOS_COMPLEMENT.encode(value)), self.phase);
        (pins.yo, pins.uvo) = core::mem::replace(&mut self.word, (y, nibble));
        (pins.swc, pins.we, pins.rstw) = (true, enable, signals.rstw);
    }
}
