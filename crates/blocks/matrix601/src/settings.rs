//! The ranges and formats, and the matrix that follows from them.

use featurebox_core::saved_settings;

use crate::{Rgb, Sample, Sampling};

/// A coefficient of the matrix, for 8-bit codes.
pub type Gain = fixed::types::I3F13;

/// The bits below an output code that the sums keep: a gain's 13, less the 8 of a code.
pub(crate) const FRACTION_BITS: u32 = Gain::FRAC_NBITS - 8;

/// Which codes are black and white.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Range {
    /// 16 and 235 at 8 bits, with chroma from 16 to 240. Codes outside them are kept where they fit.
    Studio,
    /// The lowest and the highest.
    Full,
}

/// The weights of red and blue in luma.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Standard {
    /// 0.299 and 0.114.
    Bt601,
    /// 0.2126 and 0.0722.
    Bt709,
    /// 0.2627 and 0.0593.
    Bt2020,
}

/// What goes in and comes out. The default is studio-range BT.601 4:4:4 to full-range RGB.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Settings {
    input: Range,
    output: Range,
    standard: Standard,
    sampling: Sampling,
    /// For 8 and for 10 bits.
    matrices: [Matrix; 2],
}

impl Default for Settings {
    fn default() -> Self {
        Self::new(Range::Studio, Range::Full)
    }
}

impl Settings {
    /// BT.601 4:4:4, from YUV in the range `input` to RGB in the range `output`.
    pub const fn new(input: Range, output: Range) -> Self {
        let standard = Standard::Bt601;
        let matrices = Matrix::for_both_depths(input, output, standard);
        Self { input, output, standard, sampling: Sampling::Yuv444, matrices }
    }

    /// Takes the luma weights of another standard.
    #[must_use]
    pub const fn with_standard(self, standard: Standard) -> Self {
        let matrices = Matrix::for_both_depths(self.input, self.output, standard);
        Self { standard, matrices, ..self }
    }

    /// Takes lines with fewer chroma samples than pixels, and repeats them.
    #[must_use]
    pub const fn with_sampling(self, sampling: Sampling) -> Self {
        Self { sampling, ..self }
    }

    /// The range of the YUV.
    pub const fn input(&self) -> Range {
        self.input
    }

    /// The range of the RGB.
    pub const fn output(&self) -> Range {
        self.output
    }

    /// The luma weights.
    pub const fn standard(&self) -> Standard {
        self.standard
    }

    /// The chroma format of a line.
    #[inline]
    pub const fn sampling(&self) -> Sampling {
        self.sampling
    }

    /// The gains for samples of type `T`: of luma, V in red, U and V in green, and U in blue.
    pub const fn gains<T: Sample>(&self) -> [Gain; 5] {
        let matrix = self.matrix::<T>();
        [matrix.luma, matrix.red_v, matrix.green_u, matrix.green_v, matrix.blue_u]
    }

    #[inline(always)]
    pub(crate) const fn matrix<T: Sample>(&self) -> &Matrix {
        &self.matrices[(T::BITS > 8) as usize]
    }
}

saved_settings! {
    impl[] Settings, version 1: { input, output, standard, sampling } =>
    Self::new(input, output).with_standard(standard).with_sampling(sampling)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matrix {
    pub(crate) luma: Gain,
    pub(crate) red_v: Gain,
    pub(crate) green_u: Gain,
    pub(crate) green_v: Gain,
    pub(crate) blue_u: Gain,
    /// Moves black to its output code, and rounds.
    pub(crate) bias: Rgb<i16>,
}

impl Matrix {
    const fn for_both_depths(input: Range, output: Range, standard: Standard) -> [Self; 2] {
        [Self::new(input, output, standard, 8), Self::new(input, output, standard, 10)]
    }

    const fn new(input: Range, output: Range, standard: Standard, bits: u32) -> Self {
        let (red, blue) = standard.red_and_blue();
        let green = ONE - red - blue;
        let (black_in, luma_in, chroma_in) = input.levels(bits);
        let (black_out, span_out, _) = output.levels(8);
        let out = span_out << (bits - 8);
        let luma = gain(out, luma_in);
        let red_v = gain(2 * (ONE - red) * out, ONE * chroma_in);
        let green_u = gain(-2 * (ONE - blue) * blue * out, ONE * green * chroma_in);
        let green_v = gain(-2 * (ONE - red) * red * out, ONE * green * chroma_in);
        let blue_u = gain(2 * (ONE - blue) * out, ONE * chroma_in);

        let half_a_code = 1 << (FRACTION_BITS - 1);
        let black = (black_out << FRACTION_BITS) as i32 + half_a_code;
        let (black, grey) = (black - times(black_in as i32, luma, bits), 1 << (bits - 1));
        let bias = Rgb {
            r: (black - times(grey, red_v, bits)) as i16,
            g: (black - times(grey, green_u, bits) - times(grey, green_v, bits)) as i16,
            b: (black - times(grey, blue_u, bits)) as i16,
        };
        Self { luma, red_v, green_u, green_v, blue_u, bias }
    }
}

/// A code of `bits` bits times a gain, to the nearest 1/32 of an output code.
#[inline(always)]
pub(crate) const fn times(code: i32, gain: Gain, bits: u32) -> i32 {
    (code * gain.to_bits() as i32 + (1 << (bits - 1))) >> bits
}

/// The sum of the three weights in luma.
pub(crate) const ONE: i64 = 10_000;

impl Standard {
    /// The weights of red and blue in luma, out of [`ONE`].
    pub(crate) const fn red_and_blue(self) -> (i64, i64) {
        match self {
            Self::Bt601 => (2990, 1140),
            Self::Bt709 => (2126, 722),
            Self::Bt2020 => (2627, 593),
        }
    }
}

impl Range {
    /// Black, and the spans of luma and of chroma.
    pub(crate) const fn levels(self, bits: u32) -> (i64, i64, i64) {
        let (scale, top) = (1 << (bits - 8), (1 << bits) - 1);
        match self {
            Self::Studio => (16 * scale, 219 * scale, 224 * scale),
            Self::Full => (0, top, top),
        }
    }
}

/// The gain nearest to a fraction.
const fn gain(numerator: i64, denominator: i64) -> Gain {
    let scaled = (numerator << Gain::FRAC_NBITS) + denominator / 2;
    Gain::from_bits(scaled.div_euclid(denominator) as i16)
}
