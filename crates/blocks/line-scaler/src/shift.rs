//! Moves a line sideways, in steps of 1/32 of a sample. It is in no chip.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::{Form, LengthError, Sample};

/// A distance to the right, in samples.
pub type Distance = fixed::types::I11F5;

/// The samples that one output is made from.
pub const LENGTH: usize = 12;
/// Those of them that come before the sample on the output's left.
const BEFORE: usize = 5;
const PHASES: usize = 1 << Distance::FRAC_NBITS;
/// The farthest move to the right that a padded line reaches.
const FARTHEST: isize = 64;

/// In 1024ths, for the phases up to a half. Each row is the least-squares delay for a spectrum that
/// falls with frequency, as a picture's does.
const WEIGHTS: [[i16; LENGTH]; PHASES / 2 + 1] = [
    [0, 0, 0, 0, 0, 1024, 0, 0, 0, 0, 0, 0],
    [-2, 4, -7, 13, -29, 1022, 33, -15, 9, -6, 3, -1],
    [-3, 8, -14, 25, -56, 1016, 68, -31, 18, -11, 7, -3],
    [-4, 12, -21, 38, -81, 1007, 104, -47, 27, -17, 10, -4],
    [-6, 15, -27, 49, -104, 995, 143, -63, 36, -22, 13, -5],
    [-7, 19, -33, 59, -125, 980, 182, -79, 46, -28, 16, -6],
    [-8, 22, -39, 69, -143, 962, 223, -94, 54, -33, 19, -8],
    [-10, 25, -44, 78, -159, 942, 264, -110, 63, -38, 22, -9],
    [-11, 27, -48, 85, -173, 918, 307, -124, 70, -42, 25, -10],
    [-12, 30, -52, 92, -185, 892, 350, -138, 78, -47, 27, -11],
    [-12, 32, -56, 97, -194, 863, 393, -151, 85, -51, 30, -12],
    [-13, 34, -59, 102, -201, 832, 436, -163, 91, -54, 32, -13],
    [-14, 35, -61, 105, -205, 799, 480, -174, 96, -57, 33, -13],
    [-14, 36, -63, 108, -208, 764, 523, -184, 101, -60, 35, -14],
    [-14, 37, -64, 109, -209, 727, 566, -192, 104, -62, 36, -14],
    [-15, 37, -64, 109, -207, 689, 608, -199, 107, -63, 36, -14],
    [-14, 37, -64, 109, -204, 648, 648, -204, 109, -64, 37, -14],
];

/// The whole samples from an output to the input on its left, and the weights in 16384ths.
#[inline]
fn taps(distance: Distance) -> (isize, [i16; LENGTH]) {
    let source = -isize::from(distance.to_bits());
    let phase = source.rem_euclid(PHASES as isize) as usize;
    let mut weights = WEIGHTS[phase.min(PHASES - phase)].map(|weight| weight << 4);
    if phase > PHASES / 2 {
        weights.reverse();
    }
    (source >> Distance::FRAC_NBITS, weights)
}

/// The clocked form, which has no state and no latency. It gives the value that lies between the
/// middle two of `samples`, and so uses only the fraction of `distance`.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
#[inline]
pub fn step<T: Sample>(distance: Distance, samples: [T; LENGTH]) -> T {
    let term = |(sample, weight): (&T, i16)| {
        ((sample.code() << (15 - T::BITS)) * i32::from(weight) + (1 << 14)) >> 15
    };
    let sum: i32 = samples.iter().zip(taps(distance).1).map(term).sum();
    T::clipped((sum + (1 << (13 - T::BITS))) >> (14 - T::BITS))
}

/// Moves a whole line, whose ends repeat. The reference form makes each sample by [`step`].
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If the lines differ in length.
pub fn line<T: Sample>(
    form: Form,
    distance: Distance,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check("output", output.len(), input.len())?;
    let Some(first) = input.first() else { return Ok(()) };
    let (whole, weights) = taps(distance);
    let Form::Simd(backend) = form else {
        for (x, made) in output.iter_mut().enumerate() {
            let at = |tap: usize| (x + tap).saturating_add_signed(whole - BEFORE as isize);
            *made = step(distance, core::array::from_fn(|tap| input[at(tap).min(input.len() - 1)]));
        }
        return Ok(());
    };
    let vacated = ((-whole - FARTHEST).max(0) as usize).min(input.len());
    let (vacated, output) = output.split_at_mut(vacated);
    vacated.fill(T::clipped(first.code()));
    let first_tap = whole.max(-FARTHEST) - BEFORE as isize;
    dispatch!(backend, simd => kernel(simd, first_tap, &weights, input, output));
    Ok(())
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(
    simd: S,
    first_tap: isize,
    weights: &[i16; LENGTH],
    input: &[T],
    output: &mut [T],
) {
    let padded = Padded::<T, { MAX_STEP + LENGTH }>::new(input, (-first_tap).max(0) as usize);
    for at in starts(output.len(), S::STEP) {
        let window = padded.window(at + first_tap.max(0) as usize);
        let mut sums = [simd.words(1 << (13 - T::BITS)); 2];
        for (tap, &weight) in weights.iter().enumerate() {
            let samples = load_any_order(simd, window, tap);
            for half in 0..2 {
                sums[half] += simd.mul_round(samples[half] << (15 - T::BITS), simd.words(weight));
            }
        }
        store_any_order::<S, T>([sums[0] >> (14 - T::BITS), sums[1] >> (14 - T::BITS)], output, at);
    }
}
