//! How much two thumbnails differ by noise alone.

use crate::LengthError;

/// Rounding alone can make this difference.
const LOWEST_FLOOR: u64 = 2;
/// A difference of 12 codes in 8 bits is motion, however common it is.
const HIGHEST_FLOOR: usize = 48;

/// The difference that noise seldom exceeds in a cell, from 2 to 48.
///
/// The thumbnails are of the same field in two successive frames. Noise is the least of what
/// changes between them, and unlike smooth motion it differs from one cell to the next. The work is
/// a histogram, so this function has no SIMD form.
pub fn noise_floor(earlier: &[u16], later: &[u16]) -> Result<u8, LengthError> {
    LengthError::check("the later thumbnail", later.len(), earlier.len())?;
    let mut histograms = [[0; HIGHEST_FLOOR]; 2];
    for (earlier, later) in earlier.as_chunks::<3>().0.iter().zip(later.as_chunks::<3>().0) {
        let change = |x: usize| i32::from(earlier[x]) - i32::from(later[x]);
        let bin = |value: i32| (value.unsigned_abs() as usize).min(HIGHEST_FLOOR - 1);
        histograms[0][bin(change(1))] += 1;
        histograms[1][bin(change(0) - 2 * change(1) + change(2))] += 1;
    }
    let [level, roughness] = histograms.each_ref().map(eight_lower_quartiles);
    // A second difference at least doubles noise, even if that is a little smooth.
    Ok(level.min(roughness / 2).clamp(LOWEST_FLOOR, HIGHEST_FLOOR as u64) as u8)
}

/// Eight times the lower quartile, which Gaussian noise exceeds in about one cell of a hundred.
///
/// Zeros are left out, since black bars may surround a noisy picture. If three quarters are zeros,
/// the source is clean and the answer is 0.
fn eight_lower_quartiles(histogram: &[u64; HIGHEST_FLOOR]) -> u64 {
    let changed: u64 = histogram[1..].iter().sum();
    if 3 * changed <= histogram[0] {
        return 0;
    }
    // Bin 1 starts at a half. A bin's values are taken to be spread evenly over it.
    let (mut eighths, mut wanted) = (4, 2 * changed);
    for &count in &histogram[1..] {
        if 8 * count >= wanted {
            return eighths + wanted / count;
        }
        (eighths, wanted) = (eighths + 8, wanted - 8 * count);
    }
    eighths
}
