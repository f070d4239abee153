//! How well one block of chroma fits the luma at each of many offsets along a row.

use featurebox_simd::lanes::*;

use crate::gradients::{BLOCK, Gradient};

/// The offsets that are tried along a row.
pub(crate) const OFFSETS: usize = 24;

/// A block of chroma, and the luma under it at every offset.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    pub(crate) chroma: &'a [[Gradient; BLOCK]; 2],
    pub(crate) luma: &'a [Gradient; OFFSETS + BLOCK - 1],
    pub(crate) scales: &'a [i32; OFFSETS],
}

/// Adds the fourth power of the correlation at each offset, where 65536 is a perfect fit.
///
/// So high a power lets a block whose shape matches outweigh many that only have an edge too.
pub(crate) fn reference(Pair { chroma, luma, scales }: Pair<'_>, sums: &mut [i32; OFFSETS]) {
    for (offset, sum) in sums.iter_mut().enumerate() {
        let [u, v] = chroma.map(|plane| {
            let pairs = plane.as_flattened().iter().zip(luma[offset..].as_flattened());
            let product: i32 = pairs.map(|(&a, &b)| i32::from(a) * i32::from(b)).sum();
            (product * scales[offset]) >> 20
        });
        *sum += ((u * u + v * v) >> 8).pow(2);
    }
}

#[inline(always)]
pub(crate) fn kernel<S: Lanes>(simd: S, pair: Pair<'_>, sums: &mut [i32; OFFSETS]) {
    for at in (0..OFFSETS).step_by(S::STEP / 4) {
        let mut products = [S::i32s::splat(simd, 0); 2];
        for pixel in 0..BLOCK {
            let luma: S::i16s = load(simd, pair.luma.as_flattened(), 2 * (at + pixel));
            for (plane, product) in products.iter_mut().enumerate() {
                let [across, down] = pair.chroma[plane][pixel];
                let both = i32::from(across as u16) | i32::from(down) << 16;
                let chroma: S::i16s = S::i32s::splat(simd, both).bitcast();
                *product += luma.pairwise_dot_product(chroma);
            }
        }
        let scales: S::i32s = load(simd, pair.scales, at);
        let (u, v) = ((products[0] * scales) >> 20, (products[1] * scales) >> 20);
        let square = (u * u + v * v) >> 8;
        store::<S, S::i32s>(load::<S, S::i32s>(simd, sums, at) + square * square, sums, at);
    }
}
