//! How strong a plane's noise is, and how coarse.

use fixed::types::{I2F14, U8F8};
use mc_filter::Network;

/// How strong a plane's noise is, and how coarse.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Noise {
    sigma: U8F8,
    correlation: I2F14,
}

impl Noise {
    /// The least sigma that is worth reducing. A picture without noise can read nearly as much, since
    /// no warp is exact.
    pub const FAINTEST: U8F8 = U8F8::lit("1.5");
    /// The greatest sigma that the reducer tells apart.
    pub const STRONGEST: U8F8 = U8F8::lit("16");

    /// Its standard deviation in 8-bit codes, whatever the samples' depth.
    pub const fn sigma(&self) -> U8F8 {
        self.sigma
    }

    /// The correlation between neighbours along a row: 0 for white noise, and near 1 for a tape's.
    pub const fn correlation(&self) -> I2F14 {
        self.correlation
    }

    /// The same with another [sigma](Noise::sigma).
    #[must_use]
    pub const fn with_sigma(self, sigma: U8F8) -> Self {
        Self { sigma, ..self }
    }

    /// The same with another [correlation](Noise::correlation).
    #[must_use]
    pub const fn with_correlation(self, correlation: I2F14) -> Self {
        Self { correlation, ..self }
    }

    /// Whether it is under [`Noise::FAINTEST`], so that the plane is better left alone.
    pub fn is_faint(&self) -> bool {
        self.sigma < Self::FAINTEST
    }
}

/// The networks' two settings: the logarithms of sigma, and of the noise's share that is not correlated.
pub fn settings(noise: Noise) -> [i16; 2] {
    // Half the base-2 logarithm, with straight lines between the powers of two.
    let logarithm = |value: u32, one: u32| {
        let (whole, bits) = (value.ilog2(), Network::INPUT_BITS - 1);
        ((whole << bits) + (value << (31 - whole) >> (31 - bits))) as i16
            - ((one + 1) << bits) as i16
    };
    let sigma = noise.sigma.clamp(U8F8::lit("0.5"), Noise::STRONGEST);
    let white = I2F14::ONE - noise.correlation.clamp(I2F14::ZERO, I2F14::lit("0.96875"));
    [logarithm(sigma.to_bits().into(), 10), logarithm(white.to_bits() as u32, 13)]
}
