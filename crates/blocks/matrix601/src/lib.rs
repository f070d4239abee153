#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod line;
mod pack;
mod settings;

pub use featurebox_core::{LengthError, Rgb, Yuv};
pub use featurebox_simd::{Backend, Sample};
pub use line::{Output, line};
pub use settings::{Gain, Range, Settings, Standard, Subsampling};

use settings::FRACTION_BITS;

/// The clocked form, which has no state and no latency: one pixel, whatever the subsampling.
#[inline]
pub fn pixel<T: Sample>(settings: &Settings, input: Yuv<T>) -> Rgb<u8> {
    let matrix = settings.matrix::<T>();
    let Yuv { y, u, v } = input.map(T::code);
    let (u, v) = (u - (1 << (T::BITS - 1)), v - (1 << (T::BITS - 1)));
    let times = |code: i32, gain: Gain| (code * i32::from(gain.to_bits())) >> T::BITS;
    let luma = times(y, matrix.luma) + i32::from(matrix.bias);
    let sums = Rgb {
        r: luma + times(v, matrix.red_v),
        g: luma + times(u, matrix.green_u) + times(v, matrix.green_v),
        b: luma + times(u, matrix.blue_u),
    };
    sums.map(|sum| u8::clipped(sum >> FRACTION_BITS))
}
