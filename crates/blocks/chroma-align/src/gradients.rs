//! The gradients along a row, each scaled by the strength of the block that it is in.

use crate::Sample;

/// The pixels over which chroma is taken to follow luma in a straight line.
pub(crate) const BLOCK: usize = 8;
/// Added to a block's energy, so that a flat one does not count. Gradients are in halves of a 10-bit code.
const LUMA_FLOOR: u32 = 2048;
const CHROMA_FLOOR: u32 = 256;

/// The change to the right and the change downward, between two pixels.
pub(crate) type Gradient = [i16; 2];

#[inline(always)]
fn level<T: Sample>(sample: T) -> i16 {
    (sample.code() << (10 - T::BITS)) as i16
}

#[inline(always)]
fn energy([across, down]: Gradient) -> u32 {
    (i32::from(across).pow(2) + i32::from(down).pow(2)) as u32
}

/// `2^20 / sqrt(energy)` to within 1 %, for an energy of 256 or more.
#[inline(always)]
fn scale(energy: u32) -> i32 {
    const INVERSE_ROOTS: [u16; 256] = {
        let (mut table, mut index) = ([0; 256], 64);
        while index < 256 {
            table[index] = ((1_u64 << 37) / (2 * index as u64 + 1)).isqrt() as u16;
            index += 1;
        }
        table
    };
    let halves = (energy | 256).ilog2() / 2 - 3;
    (i32::from(INVERSE_ROOTS[(energy >> (2 * halves)) as u8 as usize]) << 2) >> halves
}

/// Gives the gradient at each pixel, and the scale of the block that starts there.
///
/// `rows` are successive rows of a field, from one pixel before the first gradient.
#[inline(always)]
pub(crate) fn of_luma<T: Sample>(rows: [&[T]; 2], gradients: &mut [Gradient], scales: &mut [i32]) {
    let (own, below) = (&rows[0][..gradients.len() + 3], &rows[1][..gradients.len() + 3]);
    for x in 0..gradients.len() {
        let across = level(own[x + 2]) + level(own[x + 3]) - level(own[x]) - level(own[x + 1]);
        let down =
            level(below[x + 1]) + level(below[x + 2]) - level(own[x + 1]) - level(own[x + 2]);
        gradients[x] = [across, down];
    }
    for (sum, block) in scales.iter_mut().zip(gradients.array_windows::<BLOCK>()) {
        *sum = LUMA_FLOOR as i32;
        for &gradient in block {
            *sum += energy(gradient) as i32;
        }
    }
    for sum in scales {
        *sum = scale(*sum as u32);
    }
}

/// The gradients of U and of V at each pixel of the block at `x`, scaled to a length of 256 in all.
#[inline(always)]
pub(crate) fn of_chroma<T: Sample>(
    planes: [[&[T]; 2]; 2],
    span: usize,
    x: usize,
) -> [[Gradient; BLOCK]; 2] {
    let (mut block, mut total) = ([[[0; 2]; BLOCK]; 2], CHROMA_FLOOR);
    for (gradients, [own, below]) in block.iter_mut().zip(planes) {
        for (pixel, gradient) in gradients.iter_mut().enumerate() {
            let at = (x + pixel) >> span.ilog2();
            let (left, right) = (level(own[at]), level(own[at + 1]));
            *gradient =
                [2 * (right - left), level(below[at]) + level(below[at + 1]) - left - right];
            total += energy(*gradient);
        }
    }
    let scale = scale(total);
    for part in block.as_flattened_mut().as_flattened_mut() {
        *part = ((i32::from(*part) * scale + (1 << 11)) >> 12) as i16;
    }
    block
}
