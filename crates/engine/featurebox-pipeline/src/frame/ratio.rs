//! Frame rates and aspect ratios.

use std::fmt;

/// A positive fraction in its lowest terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Ratio {
    num: u32,
    den: u32,
}

impl Ratio {
    /// Square pixels.
    pub const ONE: Self = Self { num: 1, den: 1 };
    /// The frame rate of 625-line television.
    pub const PAL: Self = Self { num: 25, den: 1 };
    /// The frame rate of 525-line television.
    pub const NTSC: Self = Self { num: 30_000, den: 1001 };

    /// The largest term that other programs read.
    const MAX_TERM: u64 = i32::MAX as u64;

    /// `num / den`, unless either is 0. Terms that do not fit 31 bits are rounded.
    pub const fn new(num: u64, den: u64) -> Option<Self> {
        if num == 0 || den == 0 {
            return None;
        }
        let (mut divisor, mut rest) = (num, den);
        while rest != 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        let (num, den) = (num / divisor, den / divisor);
        if num > Self::MAX_TERM || den > Self::MAX_TERM {
            return Self::new(num.div_ceil(2), den.div_ceil(2));
        }
        Some(Self { num: num as u32, den: den as u32 })
    }

    /// Reads `num:den` or `num/den`.
    pub fn parse(text: &str) -> Option<Self> {
        let (num, den) = text.split_once([':', '/'])?;
        Self::new(num.parse().ok()?, den.parse().ok()?)
    }

    /// The numerator.
    pub const fn num(self) -> u32 {
        self.num
    }

    /// The denominator.
    pub const fn den(self) -> u32 {
        self.den
    }

    /// This times `num / den`; unchanged if either is 0.
    #[must_use]
    pub fn times(self, num: u32, den: u32) -> Self {
        let product = |a: u32, b: u32| u64::from(a) * u64::from(b);
        Self::new(product(self.num, num), product(self.den, den)).unwrap_or(self)
    }

    /// The nearest floating-point value.
    pub fn to_f64(self) -> f64 {
        f64::from(self.num) / f64::from(self.den)
    }

    /// The NTSC rate n/1001 that this frame rate is a rounding of, such as 29.97, or else itself.
    #[must_use]
    pub fn snapped(self) -> Self {
        /// Under half of the 0.1 % that parts an NTSC rate from a whole one.
        const TOLERANCE: f64 = 0.0004;
        let family = [15, 24, 30, 48, 60, 120].map(|whole| Self::ONE.times(whole * 1000, 1001));
        let near = |ntsc: &Self| (self.to_f64() / ntsc.to_f64() - 1.0).abs() < TOLERANCE;
        family.into_iter().find(near).unwrap_or(self)
    }
}

impl fmt::Display for Ratio {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.num, self.den)
    }
}
