//! One halving of the rate, or two, on the even and the odd samples apart.

use featurebox_simd::lanes::{
    Lanes, MAX_STEP, Padded, fearless_simd::prelude::*, load_even_odd, starts, store_in_order,
};

use super::{AFTER, BEFORE, HALVING_BITS, Settings};
use crate::{Factor, Sample};

const SPAN: usize = BEFORE + Factor::Four.get() * MAX_STEP + AFTER;

#[inline(always)]
pub(super) fn line<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    input: &[T],
    output: &mut [T],
) {
    let padded = Padded::<T, SPAN>::new(input, BEFORE);
    for at in starts(output.len(), S::STEP) {
        let window = padded.window(at * settings.factor.get());
        let mut halves = [simd.words(0); 2];
        for (half, lanes) in halves.iter_mut().enumerate() {
            *lanes = match settings.factor {
                Factor::Two => {
                    let sum = cored(simd, settings, window, half * S::STEP + BEFORE - 1);
                    rounded::<S>(sum, HALVING_BITS)
                }
                Factor::Four => {
                    let early = cored_even_odd(simd, settings, window, 2 * half * S::STEP);
                    let late = cored_even_odd(simd, settings, window, 2 * half * S::STEP + 4);
                    rounded::<S>(halve::<S>(settings, early, late), 2 * HALVING_BITS)
                }
            };
        }
        store_in_order::<S, T>(halves, output, at);
    }
}

#[inline(always)]
fn halve<S: Lanes>(settings: &Settings, early: [S::i16s; 2], late: [S::i16s; 2]) -> S::i16s {
    let weights = settings.weights();
    early[0] * weights[0] + early[1] * weights[1] + late[0] * weights[2] + late[1] * weights[3]
}

/// The first halving, with its first tap at `first`.
#[inline(always)]
fn cored<S: Lanes, T: Sample>(simd: S, settings: &Settings, window: &[T], first: usize) -> S::i16s {
    let (early, late) =
        (load_even_odd(simd, window, first), load_even_odd(simd, window, first + 2));
    let sum = halve::<S>(settings, early, late);
    let (grey, level) = settings.dead_zone::<T>();
    (sum - grey).abs().simd_gt(level).select(sum, simd.words(grey))
}

#[inline(always)]
fn cored_even_odd<S: Lanes, T: Sample>(
    simd: S,
    settings: &Settings,
    window: &[T],
    first: usize,
) -> [S::i16s; 2] {
    let low = cored(simd, settings, window, first);
    low.deinterleave(cored(simd, settings, window, first + S::STEP)).into()
}

/// Two halvings of 10 bits fill all 16, so the shift is unsigned.
#[inline(always)]
fn rounded<S: Lanes>(sum: S::i16s, bits: u32) -> S::i16s {
    let sum: S::u16s = sum.bitcast();
    ((sum + (1 << (bits - 1))) >> bits).bitcast()
}
