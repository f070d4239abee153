//! Runs the compression filters over a line, and regroups what they give for the 4:1:1 bus.

use featurebox_core::Uv;
use line_scaler::compress::Filter;

use crate::settings::Compression;
use crate::{BLACK, GROUP, Yuv};

const LATENCY: usize = Filter::<u8>::LATENCY;

/// Luma waits here for its chroma, whose filter runs at a quarter of the rate.
const QUEUE: usize = 32;

/// Whole groups of four pixels come out, with a gap of one group wherever chroma skips a sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Compressor {
    filters: Yuv<Filter<u8>>,
    /// The last pixel of the line so far, which stands for those after its end.
    held: Yuv<u8>,
    clock: usize,
    /// Bit n: the group that began n groups ago was part of the line.
    groups: u8,
    was_enabled: bool,
    queue: [u8; QUEUE],
    queued: usize,
    sent: usize,
    chroma: Option<Uv<u8>>,
}

impl Compressor {
    pub(crate) fn new() -> Self {
        Self {
            filters: Yuv::default(),
            held: BLACK,
            clock: 0,
            groups: 0,
            was_enabled: false,
            queue: [BLACK.y; QUEUE],
            queued: 0,
            sent: 0,
            chroma: None,
        }
    }

    /// Takes a pixel and whether it is in the line. Gives a pixel if one is to be written.
    pub(crate) fn step(
        &mut self,
        settings: &Compression,
        enable: bool,
        pixel: Yuv<u8>,
    ) -> Option<Yuv<u8>> {
        if enable {
            self.held = pixel;
            if !self.was_enabled {
                self.start_line(settings);
            }
        }
        self.was_enabled = enable;
        if let Some(y) = self.filters.y.step(&settings.luma, self.held.y)
            && self.clock >= LATENCY
        {
            self.queue[self.queued] = y;
            self.queued = (self.queued + 1) % QUEUE;
        }
        if self.clock.is_multiple_of(GROUP) {
            self.groups = self.groups << 1 | u8::from(enable);
            let u = self.filters.u.step(&settings.chroma, self.held.u);
            let v = self.filters.v.step(&settings.chroma, self.held.v);
            self.chroma =
                u.zip(v).map(|(u, v)| Uv { u, v }).filter(|_| self.groups >> LATENCY & 1 == 1);
        }
        self.clock = self.clock.wrapping_add(1);
        let pixel = Yuv::join(self.queue[self.sent], self.chroma?);
        self.sent = (self.sent + 1) % QUEUE;
        Some(pixel)
    }

    /// Fills the filters with the first pixel, which stands for those before it.
    #[cold]
    fn start_line(&mut self, settings: &Compression) {
        self.filters.each_mut().zip(self.held).map(|(filter, first)| {
            for _ in 0..LATENCY {
                filter.step(&settings.luma, first);
            }
            filter.restart();
        });
        (self.clock, self.groups, self.queued, self.sent) = (0, 0, 0, 0);
    }
}
