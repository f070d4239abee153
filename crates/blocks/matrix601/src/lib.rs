#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod filter;
pub mod from_rgb;
mod line;
mod pack;
mod settings;

pub use featurebox_core::{Clocked, LengthError, Rgb, Sampling, Yuv};
pub use featurebox_simd::{Backend, Sample, depth};
pub use filter::Filter;
pub use line::{Output, line};
pub use settings::{Gain, Range, Settings, Standard};

use settings::FRACTION_BITS;

/// The clocked form, which has no state and no latency: one pixel, whatever the subsampling.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`].
#[inline]
pub fn step<T: Sample>(settings: &Settings, input: Yuv<T>) -> Rgb<u8> {
    let matrix = settings.matrix::<T>();
    let Yuv { y, u, v } = input.map(T::code);
    let times = |code: i32, gain: Gain| settings::times(code, gain, T::BITS);
    let luma = times(y, matrix.luma);
    let sums = Rgb {
        r: luma + times(v, matrix.red_v),
        g: luma + times(u, matrix.green_u) + times(v, matrix.green_v),
        b: luma + times(u, matrix.blue_u),
    };
    sums.zip(matrix.bias).map(|(sum, bias)| u8::clipped((sum + i32::from(bias)) >> FRACTION_BITS))
}
