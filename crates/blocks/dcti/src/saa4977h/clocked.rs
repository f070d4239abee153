//! The definition.

use core::marker::PhantomData;

use featurebox_core::saved_state;

use super::{REACH, SIGHT, Settings, sharpen};
use crate::sampling::Interpolated;
use crate::{Backend, Clocked, LengthError, Sample, Uv, run};

/// The clocked form: one step a pixel, with each input held over the pixels that share it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    channels: Uv<Channel>,
    depth: PhantomData<T>,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output, with the post-filter on or off.
    pub const LATENCY: usize = Interpolated::LATENCY + SIGHT + 1;

    /// The power-up state: no colour.
    pub fn new() -> Self {
        Self { channels: Uv::splat(()).map(|()| Channel::new::<T>()), depth: PhantomData }
    }

    /// Takes one pixel's chroma, and gives that of [`Filter::LATENCY`] pixels before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: Uv<T>) -> Uv<T> {
        self.channels.each_mut().zip(input).map(|(channel, input)| channel.push(settings, input));
        let steepness = |n: i32| {
            let own = self.channels.each_ref().map(|channel| channel.steepness(settings, n));
            let chosen = if settings.separate() { own } else { Uv::splat(own.u.max(own.v)) };
            chosen.map(|steepness| (steepness - settings.noise::<T>()).max(0))
        };
        let sides = steepness(-2).zip(steepness(2));
        self.channels.each_mut().zip(sides).map(|(channel, (behind, ahead))| {
            let room = channel.room();
            let shift = settings.law.shift::<T>(behind, ahead).clamp(-room, room);
            T::clipped(channel.post_filter(settings, channel.x(shift)))
        })
    }

    /// A [`Filter::step`] for each pixel, most of which go through the line form.
    ///
    /// # Errors
    /// If the four slices differ in length.
    pub fn run(
        &mut self,
        backend: Backend,
        settings: &Settings,
        input: Uv<&[T]>,
        output: Uv<&mut [T]>,
    ) -> Result<(), LengthError> {
        run::held(
            backend,
            (self, settings),
            settings.sampling(),
            input,
            output,
            |strips, output| {
                sharpen(backend, settings, strips, output);
            },
        )
    }
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = Uv<T>;
    type Output = Uv<T>;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: Uv<T>) -> Uv<T> {
        self.step(settings, input)
    }
}

saved_state! {
    impl[T: Sample] Filter<T>, "the SAA4977H's DCTI", version 1:
    { channels } => Self { channels, depth: PhantomData }
}

/// The memory of U or of V. In each shift register of flags, bit 0 is the newest.
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Channel {
    line: Interpolated,
    /// Whether each of the last `2 * REACH` pixels was above the one before it, or below.
    rises: u16,
    falls: u16,
    /// The pixels that no shift may pass, from [`REACH`] before the newest.
    stops: u16,
    /// The last two reads, oldest first.
    reads: [i32; 2],
}

impl Channel {
    fn new<T: Sample>() -> Self {
        let line = Interpolated::new::<T>();
        Self { rises: 0, falls: 0, stops: 0, reads: [line.pixels.tap(0); 2], line }
    }

    #[inline(always)]
    fn push<T: Sample>(&mut self, settings: &Settings, input: T) {
        const BOTH_SIDES: u16 = 0b11 << (REACH - 1);
        self.line.push(settings.sampling(), input);
        let slope = self.line.pixels.tap(0) - self.line.pixels.tap(1);
        self.rises = self.rises << 1 | u16::from(slope > 0);
        self.falls = self.falls << 1 | u16::from(slope < 0);
        let on_slope =
            self.rises & BOTH_SIDES == BOTH_SIDES || self.falls & BOTH_SIDES == BOTH_SIDES;
        let near_hill = self.rises != 0 && self.falls != 0;
        let guarded = settings.super_hill() || (settings.protection() && near_hill);
        self.stops = self.stops << 1 | u16::from(guarded && !on_slope);
    }

    /// The pixel `n` after the one being worked on.
    #[inline(always)]
    fn x(&self, n: i32) -> i32 {
        self.line.pixels.tap(SIGHT as i32 - n)
    }

    #[inline(always)]
    fn steepness(&self, settings: &Settings, n: i32) -> i32 {
        let side = |towards: i32| match settings.improved() {
            true => (self.x(n + 2 * towards) + self.x(n + 4 * towards) + 1) >> 1,
            false => self.x(n + 2 * towards),
        };
        (side(1) - side(-1)).abs()
    }

    /// The distance to the nearest stop, on either side.
    #[inline(always)]
    fn room(&self) -> i32 {
        let own = SIGHT - REACH;
        let behind = (self.stops >> own).trailing_zeros();
        let ahead = (self.stops << (u16::BITS as usize - 1 - own)).leading_zeros();
        behind.min(ahead) as i32
    }

    #[inline(always)]
    fn post_filter(&mut self, settings: &Settings, next: i32) -> i32 {
        let [previous, own] = self.reads;
        self.reads = [own, next];
        if settings.post_filter() { (previous + 2 * own + next + 2) >> 2 } else { own }
    }
}
