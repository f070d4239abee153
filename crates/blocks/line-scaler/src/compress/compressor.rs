//! Runs the compression filters over a line, and regroups what they give for the 4:1:1 bus.

use featurebox_core::{Uv, saved_state};

use super::{Filter, Length, Ratio, Settings};
use crate::{Clocked, Factor, Sample, Yuv};

const GROUP: usize = Factor::Four.get();
const LATENCY: usize = Filter::<u8>::LATENCY;

/// Luma waits here for its chroma, whose filter runs at a quarter of the rate.
const QUEUE: usize = 32;

/// The clocked form for whole 4:1:1 pixels: ten taps on luma, six on chroma, and both ends of each
/// line padded.
///
/// Whole groups of four pixels come out, with a gap of one group wherever chroma skips a sample. A
/// line's first pixel comes out 20 steps after it went in, and the next line must not start before
/// the last one has left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Compressor<T> {
    filters: Yuv<Filter<T>>,
    /// The last pixel of the line so far, which stands for those after its end.
    held: Yuv<T>,
    /// Steps since the line began.
    clock: u32,
    /// Bit n: the group that began n groups ago was part of the line.
    groups: u8,
    was_enabled: bool,
    queue: [T; QUEUE],
    queued: usize,
    sent: usize,
    chroma: Option<Uv<T>>,
}

impl<T: Sample> Compressor<T> {
    /// A compressor between lines, with `blank` in its registers.
    pub fn new(blank: Yuv<T>) -> Self {
        Self {
            filters: Yuv::default(),
            held: blank,
            clock: 0,
            groups: 0,
            was_enabled: false,
            queue: [blank.y; QUEUE],
            queued: 0,
            sent: 0,
            chroma: None,
        }
    }

    /// Takes a pixel and whether it is in the line. Gives a pixel if one is to be written.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    pub fn step(&mut self, ratio: Ratio, enable: bool, pixel: Yuv<T>) -> Option<Yuv<T>> {
        let [luma, chroma] = [Length::Ten, Length::Six].map(|length| Settings { ratio, length });
        if enable {
            self.held = pixel;
            if !self.was_enabled {
                self.start_line(&luma);
            }
        }
        self.was_enabled = enable;
        if let Some(y) = self.filters.y.step(&luma, self.held.y)
            && self.clock >= LATENCY as u32
        {
            self.queue[self.queued] = y;
            self.queued = (self.queued + 1) % QUEUE;
        }
        if self.clock.is_multiple_of(GROUP as u32) {
            self.groups = self.groups << 1 | u8::from(enable);
            let u = self.filters.u.step(&chroma, self.held.u);
            let v = self.filters.v.step(&chroma, self.held.v);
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
    fn start_line(&mut self, settings: &Settings) {
        self.filters.each_mut().zip(self.held).map(|(filter, first)| filter.fill(settings, first));
        (self.clock, self.groups, self.queued, self.sent) = (0, 0, 0, 0);
    }
}

saved_state! {
    impl[T: Sample + Part] Compressor<T>, "a line compressor", version 1:
    { filters, held, clock, groups, was_enabled, queue, queued, sent, chroma }
}
