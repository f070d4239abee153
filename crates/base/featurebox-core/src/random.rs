//! Seeded numbers whose sequence never changes.

/// The SplitMix64 generator, for device tolerances and test vectors.
///
/// Stored vectors depend on the sequence, so it cannot come from a library that may change it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SplitMix64(u64);

impl SplitMix64 {
    /// The generator for `seed`.
    pub const fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    #[inline]
    pub const fn next_u64(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    /// The next number below `bound`, or 0 if `bound` is 0.
    #[inline]
    pub const fn below(&mut self, bound: u32) -> u32 {
        (((self.next_u64() >> 32) * bound as u64) >> 32) as u32
    }

    /// The next number of a nearly normal distribution, with a mean of 0 and a variance of 1. It is
    /// made from the sum of eight bytes.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        const MEAN: f64 = 8.0 * 127.5;
        const DEVIATION: f64 = 209.0;
        (self.next_u64().to_le_bytes().map(f64::from).iter().sum::<f64>() - MEAN) / DEVIATION
    }
}
