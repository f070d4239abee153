//! The inverse matrix: 8-bit RGB to 4:4:4 YUV of 8 or 10 bits.
//!
//! Each of Y, U and V is `clamp((r R + g G + b B + offset) >> 16)`. The weights are the real ones times
//! 65536, to the nearest integer. The offset moves black to its code, and rounds. The result is within
//! 0.51 LSB of the real-valued matrix. There is no state and no latency.

use featurebox_core::saved_settings;
use featurebox_simd::dispatch;

use crate::settings::ONE;
use crate::{Backend, LengthError, Range, Rgb, Sample, Standard, Yuv};

const FRACTION_BITS: u32 = 16;

/// The weights of red, green and blue in one plane's code, and its offset.
type Weights = [i32; 4];

/// What goes in and comes out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    input: Range,
    output: Range,
    standard: Standard,
    /// For 8 and for 10 bits.
    weights: [[Weights; 3]; 2],
}

impl Settings {
    /// From RGB in the range `input` to YUV in the range `output`, with the weights of `standard`.
    pub const fn new(input: Range, output: Range, standard: Standard) -> Self {
        let weights = [matrix(input, output, standard, 8), matrix(input, output, standard, 10)];
        Self { input, output, standard, weights }
    }

    /// The range of the RGB.
    pub const fn input(&self) -> Range {
        self.input
    }

    /// The range of the YUV.
    pub const fn output(&self) -> Range {
        self.output
    }

    /// The luma weights.
    pub const fn standard(&self) -> Standard {
        self.standard
    }

    #[inline(always)]
    fn weights<T: Sample>(&self) -> Yuv<Weights> {
        let [y, u, v] = self.weights[usize::from(T::BITS > 8)];
        Yuv { y, u, v }
    }
}

saved_settings! {
    impl[] Settings, version 1: { input, output, standard } => Self::new(input, output, standard)
}

/// The clocked form: one pixel. A `u16` result has 10 bits.
#[inline]
pub fn step<T: Sample>(settings: &Settings, Rgb { r, g, b }: Rgb<u8>) -> Yuv<T> {
    settings.weights::<T>().map(|weights| weigh(weights, [r, g, b]))
}

/// A line of packed red, green and blue bytes, with the same bits as [`step`]. A `u16` result
/// has 10 bits.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    input: &[u8],
    Yuv { y, u, v }: Yuv<&mut [T]>,
) -> Result<(), LengthError> {
    LengthError::check("the RGB line", input.len(), 3 * y.len())?;
    LengthError::check("the U line", u.len(), y.len())?;
    LengthError::check("the V line", v.len(), y.len())?;
    let (weights, pixels) = (settings.weights::<T>(), input.as_chunks().0);
    dispatch!(backend, _simd => {
        for (weights, plane) in [(weights.y, y), (weights.u, u), (weights.v, v)] {
            for (sample, &pixel) in plane.iter_mut().zip(pixels) {
                *sample = weigh(weights, pixel);
            }
        }
    });
    Ok(())
}

#[inline(always)]
fn weigh<T: Sample>([red, green, blue, offset]: Weights, [r, g, b]: [u8; 3]) -> T {
    let sum = red * i32::from(r) + green * i32::from(g) + blue * i32::from(b);
    T::clipped((sum + offset) >> FRACTION_BITS)
}

const fn matrix(input: Range, output: Range, standard: Standard, bits: u32) -> [Weights; 3] {
    let (red, blue) = standard.red_and_blue();
    let (green, grey) = (ONE - red - blue, 1 << (bits - 1));
    let (black, luma, chroma) = output.levels(bits);
    [
        row(input, [red, green, blue], ONE, (black, luma)),
        row(input, [-red, -green, ONE - blue], 2 * (ONE - blue), (grey, chroma)),
        row(input, [ONE - red, -green, -blue], 2 * (ONE - red), (grey, chroma)),
    ]
}

/// The weights of a signal with these shares of `whole`, whose codes start at `zero` and cover `span`.
const fn row(input: Range, [r, g, b]: [i64; 3], whole: i64, (zero, span): (i64, i64)) -> Weights {
    const fn nearest(numerator: i64, denominator: i64) -> i32 {
        ((numerator << FRACTION_BITS) + denominator / 2).div_euclid(denominator) as i32
    }
    let (black_in, span_in, _) = input.levels(8);
    let whole = whole * span_in;
    let offset = nearest(2 * zero + 1, 2) + nearest(-(r + g + b) * span * black_in, whole);
    [nearest(r * span, whole), nearest(g * span, whole), nearest(b * span, whole), offset]
}
