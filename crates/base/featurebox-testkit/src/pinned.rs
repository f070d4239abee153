//! Inputs and text for the files that pin a block's bits.

use std::fmt::{Display, Write};

use featurebox_core::SplitMix64;
use featurebox_simd::Sample;

/// The [`samples`](crate::samples) of `seed`, all within their depth.
pub fn noise<T: Sample>(seed: u64, len: usize) -> Vec<T> {
    let samples = crate::samples::<T>(&mut SplitMix64::new(seed), len);
    samples.into_iter().map(|sample| T::clipped(sample.code())).collect()
}

/// A line for each named row: the name, its first 48 values, and the [`digest`] of them all.
pub fn table<Name: Display, T: Copy + Into<i64>>(
    rows: impl IntoIterator<Item = (Name, Vec<T>)>,
) -> String {
    const SHOWN: usize = 48;
    let mut text = String::new();
    for (name, row) in rows {
        let shown: Vec<_> = row.iter().take(SHOWN).map(|&value| value.into().to_string()).collect();
        let _ = writeln!(text, "{name}: {} #{:016x}", shown.join(" "), digest(row));
    }
    text
}

/// FNV-1a, a value at a time.
pub fn digest<T: Into<i64>>(values: impl IntoIterator<Item = T>) -> u64 {
    let mix = |hash: u64, value: T| (hash ^ value.into() as u64).wrapping_mul(0x100_0000_01B3);
    values.into_iter().fold(0xCBF2_9CE4_8422_2325, mix)
}
