//! The line form's two kernels.

use featurebox_simd::lanes::*;

use super::{BEFORE, FACTOR, LENGTH, WEIGHTS, taps};
use crate::Sample;
use crate::taps::round_and_pack;
use crate::upsample::store_phases;

/// Makes a vector for each phase, and then puts their pixels in order.
#[inline(always)]
pub(super) fn by_phase<S: Lanes, T: Sample>(simd: S, input: &[T], output: &mut [T]) {
    let padded = Padded::<T, { MAX_STEP + LENGTH }>::new(input, BEFORE);
    for at in starts(input.len(), Samples::<S, T>::LEN) {
        let window = padded.window(at);
        let mut samples = [Samples::splat(simd, 0); LENGTH];
        for (tap, samples) in samples.iter_mut().enumerate() {
            *samples = Samples::load(simd, window, tap);
        }
        let mut phases = [samples[0]; FACTOR];
        for (phase, pixels) in phases.iter_mut().enumerate() {
            *pixels = taps(phase).apply_lanes(simd, samples);
        }
        store_phases(phases, output, at);
    }
}

/// Bytes that a shuffle can choose from.
const BLOCK: usize = 16;
/// The pixels of a step of [`bytes`], and their own samples.
const PIXELS: usize = 2 * BLOCK;
const SAMPLES: usize = PIXELS / FACTOR;
/// The taps go two to a 16-bit lane.
const PAIRS: usize = LENGTH / 2;

/// For each pair of taps, the samples that it takes for the first half of each block of pixels.
/// The second half takes those of the next pair.
const PLACES: [[u8; PIXELS]; PAIRS + 1] = {
    let (mut places, mut index) = ([[0; _]; _], 0);
    while index < (PAIRS + 1) * PIXELS {
        let (pair, byte) = (index / PIXELS, index % PIXELS);
        let own = byte / BLOCK * (BLOCK / FACTOR) + byte % BLOCK / 2 / FACTOR;
        places[pair][byte] = (own + 2 * pair + byte % 2) as u8;
        index += 1;
    }
    places
};

/// For each pair of taps, the weights of each lane's pixel.
const PAIR_WEIGHTS: [[i8; PIXELS]; PAIRS] = {
    let (mut weights, mut index) = ([[0; _]; _], 0);
    while index < PAIRS * PIXELS {
        let (pair, byte) = (index / PIXELS, index % PIXELS);
        weights[pair][byte] = WEIGHTS[byte / 2 % FACTOR][2 * pair + byte % 2];
        index += 1;
    }
    weights
};

type Places<S> = [<S as Simd>::u8s; PAIRS + 1];

/// Makes the pixels in order from shuffled samples, so the line's ends need no copy.
///
/// It is for vectors of two blocks: the samples of a wider one do not fit a block, and a narrower
/// one gains nothing.
#[inline(always)]
pub(super) fn bytes<S: Lanes>(simd: S, input: &[u8], output: &mut [u8]) {
    if S::STEP != PIXELS || input.len() < BLOCK {
        return by_phase(simd, input, output);
    }
    let mut places: Places<S> = [S::u8s::splat(simd, 0); _];
    for (places, table) in places.iter_mut().zip(&PLACES) {
        *places = load(simd, table, 0);
    }

    let (mut from, mut to) = (&input[SAMPLES - BEFORE..], &mut output[PIXELS..]);
    while from.len() >= BLOCK && to.len() >= PIXELS {
        store::<S, S::u8s>(step(simd, from, places), &mut to[..PIXELS], 0);
        (from, to) = (&from[SAMPLES..], &mut to[PIXELS..]);
    }

    // In the first step and the last few, a place beyond the line's end moves to that end.
    let rest = input.len() - from.len() + BEFORE;
    for at in core::iter::once(0).chain((rest..input.len()).step_by(SAMPLES)) {
        let at = at.min(input.len() - SAMPLES);
        let start = at.saturating_sub(BEFORE).min(input.len() - BLOCK);
        let mut places = places;
        for places in &mut places {
            let moved = (*places + (at - start) as u8).saturating_sub(BEFORE as u8);
            *places = moved.min(BLOCK as u8 - 1);
        }
        store::<S, S::u8s>(step(simd, &input[start..], places), output, FACTOR * at);
    }
}

#[inline(always)]
fn step<S: Lanes>(simd: S, samples: &[u8], mut places: Places<S>) -> S::u8s {
    let block: [u8; BLOCK] = *samples.first_chunk().expect("the caller leaves a block");
    let block = S::u8s::block_splat(block.simd_into(simd));
    for places in &mut places {
        *places = block.swizzle_dyn_within_blocks(*places);
    }
    let (mut low, mut high) = (simd.words(0), simd.words(0));
    for (pair, weights) in PAIR_WEIGHTS.iter().enumerate() {
        let weights = load(simd, weights, 0);
        low += simd.dot_pairs(places[pair], weights);
        high += simd.dot_pairs(places[pair + 1], weights);
    }
    round_and_pack(simd, low, high)
}
