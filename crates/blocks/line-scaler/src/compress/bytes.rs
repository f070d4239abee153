//! The filter for 8-bit samples, two taps to a multiplication, with sums of 16 bits.
//!
//! Taken from mid-grey, the largest tap's part of a sum fits 16 bits, and so does the rest. Adding the
//! two then saturates just where the result is clipped.

use featurebox_simd::lanes::*;

use super::{BEFORE, Length, Ratio, Settings, TAPS, weights};

const GREY: i16 = 128;
/// Inputs after which both ratios' weights repeat.
const PERIOD: usize = 28;
const LEN: usize = PERIOD + MAX_STEP;
/// The first of each pair of taps beside the middle two.
const SIDES: [usize; 4] = [0, 2, BEFORE + 2, BEFORE + 4];

/// The weights of every second input, each as a pair of bytes.
struct Pairs {
    sides: [[i8; LEN]; SIDES.len()],
    /// The two middle taps, which are unsigned: the larger beside a 0, and the smaller beside a 0.
    middle: [[u8; LEN]; 2],
    /// The rounding, less what the sides make of mid-grey.
    offsets: [i16; LEN / 2],
}

const fn pairs(ratio: Ratio, length: Length, first: usize) -> Pairs {
    let phases = weights::phases(ratio, length);
    let mut pairs = Pairs { sides: [[0; _]; _], middle: [[0; _]; _], offsets: [0; _] };
    let mut byte = 0;
    while byte < LEN {
        let (place, second) = ((first + byte / 2 * 2) % ratio.group(), byte % 2);
        if place < phases.len() {
            let (weights, mut side) = (&phases[place], 0);
            while side < SIDES.len() {
                pairs.sides[side][byte] = weights[SIDES[side] + second] as i8;
                side += 1;
            }
            let (early, late) = (weights[BEFORE], weights[BEFORE + 1]);
            pairs.middle[second ^ (late > early) as usize][byte] = weights[BEFORE + second] as u8;
            let unit = 1 << weights::BITS;
            pairs.offsets[byte / 2] = unit / 2 - GREY * (unit - early - late);
        }
        byte += 1;
    }
    pairs
}

const fn even_and_odd(ratio: Ratio, length: Length) -> [Pairs; 2] {
    [pairs(ratio, length, 0), pairs(ratio, length, 1)]
}

static FOUR_THIRDS: [[Pairs; 2]; 2] =
    [even_and_odd(Ratio::FourThirds, Length::Ten), even_and_odd(Ratio::FourThirds, Length::Six)];
static SEVEN_SIXTHS: [[Pairs; 2]; 2] =
    [even_and_odd(Ratio::SevenSixths, Length::Ten), even_and_odd(Ratio::SevenSixths, Length::Six)];

/// Filters at `len` inputs from `start`, and on to the end of a step.
#[inline(always)]
pub(super) fn filter<S: Lanes>(
    simd: S,
    settings: &Settings,
    input: &[u8],
    (start, len): (usize, usize),
    filtered: &mut [u8],
) {
    let tables = match settings.ratio {
        Ratio::FourThirds => &FOUR_THIRDS[settings.length as usize],
        Ratio::SevenSixths => &SEVEN_SIXTHS[settings.length as usize],
    };
    let padded = Padded::<u8, { MAX_STEP + TAPS }>::new(input, BEFORE);
    for at in (0..len).step_by(S::STEP) {
        let (window, place) = (padded.window(start + at), at % PERIOD);
        let mut halves = [simd.words(0); 2];
        for (half, pairs) in tables.iter().enumerate() {
            let mut rest: S::i16s = load(simd, &pairs.offsets, place / 2);
            for (tap, weights) in SIDES.into_iter().zip(&pairs.sides) {
                rest += simd.dot_pairs(load(simd, window, tap + half), load(simd, weights, place));
            }
            let middle = (load::<S, S::u8s>(simd, window, BEFORE + half) ^ GREY as u8).bitcast();
            rest += simd.dot_pairs(load(simd, &pairs.middle[1], place), middle);
            let largest = simd.dot_pairs(load(simd, &pairs.middle[0], place), middle);
            halves[half] = (largest.saturating_add(rest) >> weights::BITS) + GREY;
        }
        store_even_odd::<S, u8>(halves, filtered, at);
    }
}
