//! A gentle form, in no chip, that brings upsampled chroma closer to the original picture.
//!
//! It takes one plane at one sample a pixel, and shifts by quarters of a pixel, at most two pixels.

use core::marker::PhantomData;

use featurebox_core::{Codes, coded_settings, saved_settings, saved_state};
use featurebox_simd::dispatch;
use featurebox_simd::lanes::{Lanes, MAX_STEP, Samples, fearless_simd::prelude::*, starts};

use crate::read::{DelayLine, read};
use crate::shift::{Law, steepness};
use crate::strip::{self, MARGIN, Strip};
use crate::{Backend, Clocked, LengthError, Sample, Sampling};

/// Pixels of shift for each 8-bit step of bend.
pub type Gain = fixed::types::U2F6;
/// A shift, to a quarter of a pixel.
pub type Pixels = fixed::types::U6F2;

/// The largest shift, in pixels.
const REACH: usize = 2;
const GAINS: usize = 16;
/// In quarters of a pixel.
const HALF_PIXEL: u8 = 2;
/// Pixels on each side that a shift so short depends on, and the widest step with them.
const SIDE: usize = 3;
const SPAN: usize = MAX_STEP + 2 * SIDE;

/// The default, gain 8 and limit 3, gave the least error on cubic interpolation of 4:1:1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    law: Law,
}

impl Default for Settings {
    fn default() -> Self {
        Self { law: Law { gain: 8, limit: 3 } }
    }
}

impl Settings {
    coded_settings! {
        /// The pixels of shift for each 8-bit step of bend: 0 to 15 64ths, which is the code.
        "gain" in law.gain: Gain = Codes::multiples(GAINS as u8 - 1, 1);
        gain_code, with_gain_code; gain_factor, with_gain_factor;

        /// The largest shift: 0 to 2 pixels, whose code counts quarters of a pixel.
        "limit" in law.limit: Pixels = Codes::multiples(4 * REACH as u8, 1);
        limit_code, with_limit_code; limit_pixels, with_limit_pixels;
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { gain_code: with_gain_code, limit_code: with_limit_code }
}

/// The clocked form: one step a pixel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Filter<T> {
    pixels: DelayLine,
    depth: PhantomData<T>,
}

impl<T: Sample> Filter<T> {
    /// Steps from a pixel's input to its output.
    pub const LATENCY: usize = REACH + 1;

    /// The power-up state: no colour.
    pub fn new() -> Self {
        Self { pixels: DelayLine::new::<T>(), depth: PhantomData }
    }

    /// Takes one pixel's chroma, and gives that of [`Filter::LATENCY`] pixels before.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    #[inline]
    pub fn step(&mut self, settings: &Settings, input: T) -> T {
        self.pixels.push(input.code());
        let x = |n: i32| self.pixels.tap(Self::LATENCY as i32 - n);
        let steepness = |n: i32| (x(n + 2) - x(n - 2)).abs();
        let quarters = settings.law.shift::<T>(steepness(-1), steepness(1));
        let (whole, part) = (quarters >> 2, quarters & 3);
        T::clipped(((4 - part) * x(whole) + part * x(whole + 1) + 2) >> 2)
    }
}

impl<T: Sample> Default for Filter<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Sample> Clocked for Filter<T> {
    type Settings = Settings;
    type Input = T;
    type Output = T;
    const LATENCY: usize = Self::LATENCY;

    #[inline(always)]
    fn step(&mut self, settings: &Settings, input: T) -> T {
        self.step(settings, input)
    }
}

saved_state! {
    impl[T: Sample] Filter<T>, "the mild DCTI", version 1:
    { pixels } => Self { pixels, depth: PhantomData }
}

/// The line form.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If the lines differ in length.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("output", output.len(), input.len())?;
    if settings.law.limit <= HALF_PIXEL && settings.law.gain > 0 && input.len() >= SPAN {
        dispatch!(backend, simd => short_kernel(simd, settings.law, input, output));
        return Ok(());
    }
    let mut strip = strip::blank();
    for pixels in strip::ranges(input.len()) {
        strip::fill(backend, Sampling::Yuv444, input, &pixels, &mut strip)?;
        dispatch!(backend, simd => kernel(simd, settings.law, &strip, &mut output[pixels]));
    }
    Ok(())
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, law: Law, strip: &Strip<T>, output: &mut [T]) {
    let full_bend = Samples::splat(simd, law.full_bend::<T>());
    let (one, two) = (Samples::splat(simd, 1), Samples::splat(simd, 2));
    for at in starts(output.len(), Samples::<S, T>::LEN) {
        let window = strip::window(strip, at);
        let shifts = law.shifts(full_bend, steepness(simd, window, MARGIN, 1));
        let quarters = shifts.offsets(simd, 4 * REACH);
        // The mask drops what the word shift carries in from the next byte.
        let whole = Samples::of((quarters.words() >> 2).bitcast()) & Samples::splat(simd, 7);
        let early = read(simd, &window[MARGIN - REACH..], whole, 2 * REACH + 1);
        let late = read(simd, &window[MARGIN - REACH..], whole + one, 2 * REACH + 1);
        let half = (quarters & two).equals(two).select(late, early);
        let quarter = (quarters & one).equals(one).select(late, early);
        half.blend(quarter, early).store(output, at);
    }
}

/// A shift of half a pixel or less only blends in one neighbour, and needs no variable read.
#[inline(always)]
fn short_kernel<S: Lanes, T: Sample>(simd: S, law: Law, input: &[T], output: &mut [T]) {
    let reaching = const { short_bends::<T>() }[usize::from(law.gain) % GAINS];
    let bends = [
        Samples::splat(simd, i32::from(reaching[1]) - 1),
        Samples::splat(simd, i32::from(reaching[2]) - 1),
        Samples::splat(simd, reaching[usize::from(law.limit.min(HALF_PIXEL))].into()),
    ];
    let step = Samples::<S, T>::LEN;
    let last = input.len() - step;
    // The ends are padded first and read last, by when the stores have landed.
    let (mut head, mut tail) = ([input[0]; SPAN], [input[input.len() - 1]; SPAN]);
    head[SIDE..][..step + SIDE].copy_from_slice(&input[..step + SIDE]);
    tail[..step + SIDE].copy_from_slice(&input[last - SIDE..][..step + SIDE]);
    let (mut from, mut to) = (&input[step - SIDE..], &mut output[step..]);
    while from.len() >= step + 2 * SIDE && to.len() >= step {
        short_step(simd, bends, from).store(&mut to[..step], 0);
        (from, to) = (&from[step..], &mut to[step..]);
    }
    if to.len() > step {
        let at = last - SIDE;
        short_step(simd, bends, &input[at - SIDE..]).store(&mut output[at..][..step], 0);
    }
    short_step(simd, bends, &head).store(&mut output[..step], 0);
    short_step(simd, bends, &tail).store(&mut output[last..][..step], 0);
}

/// For each gain, the bends that reach 0, 1 and 2 quarters of a pixel. A line is too short to divide for.
const fn short_bends<T: Sample>() -> [[u8; HALF_PIXEL as usize + 1]; GAINS] {
    let (mut bends, mut gain) = ([[0; _]; _], 0);
    while gain < GAINS {
        bends[gain][1] = Law { gain: gain as u8, limit: 1 }.full_bend::<T>() as u8;
        bends[gain][2] = Law { gain: gain as u8, limit: 2 }.full_bend::<T>() as u8;
        gain += 1;
    }
    bends
}

/// The bends are the last under a quarter of a pixel, the last under half a pixel, and the limit's.
#[inline(always)]
fn short_step<S: Lanes, T: Sample>(
    simd: S,
    [quarter_bend, half_bend, full_bend]: [Samples<S, T>; 3],
    window: &[T],
) -> Samples<S, T> {
    let window = &window[..Samples::<S, T>::LEN + 2 * SIDE];
    let mut x = [full_bend; 2 * SIDE + 1];
    for (offset, pixels) in x.iter_mut().enumerate() {
        *pixels = Samples::load(simd, window, offset).clip();
    }
    let [first, _, before, own, after, _, last] = x;
    let (behind, ahead) = (after.abs_diff(first), last.abs_diff(before));
    let steeper = behind.max(ahead);
    let bend = (steeper - behind.min(ahead)).min(full_bend);
    let neighbour = steeper.equals(ahead).select(before, after);
    let quarter = bend.exceeds(quarter_bend).select(neighbour, own);
    let half = bend.exceeds(half_bend).select(neighbour, own);
    own.blend(quarter, half)
}
