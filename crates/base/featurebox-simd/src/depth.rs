//! A checked way between the blocks' 10 bits and the 12 or 16 of other pictures.
//!
//! In every block a `u16` sample has 10 bits, and a larger value counts as 1023. The filters do not
//! check this, so a 16-bit picture would come back nearly white. Convert it with [`to_10_bits`]
//! first, or use [`check`] on samples that should have 10 bits already.
//!
//! The conversions shift, as video levels do: black is 64 in 10 bits, 256 in 12 and 4096 in 16.
//!
//! ```
//! use featurebox_simd::{Backend, depth::{self, Depth}};
//!
//! let mut line = [4096, 60160, 65535];
//! assert!(depth::check(Backend::detect(), &line).is_err());
//! depth::to_10_bits(Backend::detect(), Depth::Bits16, &mut line)?;
//! assert_eq!(line, [64, 940, 1023]);
//! depth::from_10_bits(Backend::detect(), Depth::Bits12, &mut line)?;
//! assert_eq!(line, [256, 3760, 4092]);
//! # Ok::<(), depth::DepthError>(())
//! ```

use core::fmt;

use crate::{Backend, Sample, dispatch};

/// The bits that a picture's `u16` samples use, counted from the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Depth {
    /// Samples from 0 to 4095.
    Bits12,
    /// Samples from 0 to 65535. This is also right for formats that keep fewer bits at the top of
    /// each word, such as P010.
    Bits16,
}

impl Depth {
    const fn bits(self) -> u32 {
        match self {
            Self::Bits12 => 12,
            Self::Bits16 => 16,
        }
    }
}

/// A sample that does not fit its depth.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DepthError {
    /// The place of the first such sample.
    pub index: usize,
    /// Its value.
    pub value: u16,
    /// The bits that it should fit in.
    pub bits: u32,
}

impl fmt::Display for DepthError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { index, value, bits } = self;
        write!(f, "sample {index} is {value}, which does not fit in {bits} bits")
    }
}

impl core::error::Error for DepthError {}

/// Succeeds if every sample fits in 10 bits.
pub fn check(backend: Backend, samples: &[u16]) -> Result<(), DepthError> {
    fits(backend, <u16 as Sample>::BITS, samples)
}

/// Rounds samples of `depth` to 10 bits, in place.
///
/// # Errors
/// If a sample does not fit in `depth`. Nothing has changed then.
pub fn to_10_bits(backend: Backend, depth: Depth, samples: &mut [u16]) -> Result<(), DepthError> {
    fits(backend, depth.bits(), samples)?;
    let dropped = depth.bits() - <u16 as Sample>::BITS;
    dispatch!(backend, _simd => for sample in samples {
        *sample = (sample.saturating_add(1 << (dropped - 1)) >> dropped).min(u16::TOP as u16);
    });
    Ok(())
}

/// Widens samples of 10 bits to `depth`, in place. [`to_10_bits`] gives them back exactly.
///
/// # Errors
/// If a sample does not fit in 10 bits. Nothing has changed then.
pub fn from_10_bits(backend: Backend, depth: Depth, samples: &mut [u16]) -> Result<(), DepthError> {
    check(backend, samples)?;
    let added = depth.bits() - <u16 as Sample>::BITS;
    dispatch!(backend, _simd => for sample in samples { *sample <<= added });
    Ok(())
}

fn fits(backend: Backend, bits: u32, samples: &[u16]) -> Result<(), DepthError> {
    let is_over = |sample: u16| u32::from(sample) >> bits != 0;
    // A loop that can stop early is not vectorised, so the search runs only if it will succeed.
    let used = dispatch!(backend, _simd => samples.iter().fold(0, |used, sample| used | sample));
    match is_over(used).then(|| samples.iter().position(|&sample| is_over(sample))).flatten() {
        Some(index) => Err(DepthError { index, value: samples[index], bits }),
        None => Ok(()),
    }
}
