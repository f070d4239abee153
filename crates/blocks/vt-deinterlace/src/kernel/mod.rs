//! The line form. A 16-bit lane stands for a pair of columns, which share their class and weights.

mod filter;
mod measure;

use featurebox_core::LengthError;
use featurebox_simd::lanes::*;
use featurebox_simd::{Backend, Sample, dispatch};

use self::filter::filter;
use self::measure::measure;
use crate::plain::{self, REACH, TERM_BITS};
use crate::rows::Taps;
use crate::{Rows, Settings};

/// A long line is done in strips of at most this many steps and columns, to bound the stack.
const STRIP_STEPS: usize = 24;
const STRIP_COLUMNS: usize = 1024;
/// Columns at the end of a strip that would need samples from beyond it.
const MARGIN: usize = 2 * REACH + 2;

/// The even columns of a step, and the odd ones.
type Pair<S> = [<S as Simd>::i16s; 2];
/// A measure for each pair of columns of a strip, with zeros on both sides.
type Measure = [i16; STRIP_COLUMNS / 2 + 2 * REACH];

/// Makes one missing row, with the same result as [`reference`](crate::reference).
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If a row's length is not that of `output`.
pub fn line<T: Sample>(
    backend: Backend,
    settings: &Settings,
    rows: &Rows<'_, T>,
    output: &mut [T],
) -> Result<(), LengthError> {
    rows.check(output.len())?;
    let taps = Taps::new(settings, rows);
    dispatch!(backend, simd => Workspace::new(simd).make(simd, settings, &taps, output));
    Ok(())
}

impl<S: Lanes> Workspace<S> {
    #[inline(always)]
    pub(crate) fn new(simd: S) -> Self {
        let zeros = [simd.words(0); 2];
        Self {
            steps: [Step { weave: zeros, terms: [zeros; 4] }; _],
            slants: [[[zeros; 2]; 2]; _],
            motion: [0; _],
            detail: [0; _],
            mismatches: [[[0; _]; 2]; 2],
        }
    }

    /// Makes one row. A workspace serves any number of them.
    #[inline(always)]
    pub(crate) fn make<T: Sample>(
        &mut self,
        simd: S,
        settings: &Settings,
        taps: &Taps<'_, T>,
        output: &mut [T],
    ) {
        let done = if settings.steering() {
            strips::<S, T, true>(simd, self, taps, output)
        } else {
            strips::<S, T, false>(simd, self, taps, output)
        };
        if done < output.len() {
            // With a copy made here, the usual path can keep `taps` in registers.
            plain::fill_from(done, settings, &taps.columns(0..output.len()), output);
        }
    }
}

/// Returns how many columns it made: none of a very short line, and not the last few of an odd one.
#[inline(always)]
fn strips<S: Lanes, T: Sample, const STEER: bool>(
    simd: S,
    work: &mut Workspace<S>,
    taps: &Taps<'_, T>,
    output: &mut [T],
) -> usize {
    let width = output.len() & !1;
    let Some(last_start) = width.checked_sub(S::STEP) else { return 0 };
    let mut start = 0;
    loop {
        let end = width.min(start + STRIP_COLUMNS.min(STRIP_STEPS * S::STEP));
        let part = &mut output[start..end];
        let made: [T; MARGIN] = *part.first_chunk().expect("a step is longer than the margin");
        measure::<S, T, STEER>(simd, work, &taps.columns(start..end));
        filter::<S, T, STEER>(simd, work, taps.table, part);
        if start > 0 {
            part[..MARGIN].copy_from_slice(&made);
        }
        if end == width {
            return if width == output.len() { width } else { width - MARGIN };
        }
        start = last_start.min(end - 2 * MARGIN);
    }
}

/// What the first pass over a strip leaves for the second.
pub(crate) struct Workspace<S: Lanes> {
    steps: [Step<S>; STRIP_STEPS],
    /// For each step, for the edge and for the drift, the terms of both slants.
    slants: [[[Pair<S>; 2]; 2]; STRIP_STEPS],
    motion: Measure,
    detail: Measure,
    /// For the edge and for the drift, along both slants.
    mismatches: [[Measure; 2]; 2],
}

#[derive(Clone, Copy)]
struct Step<S: Lanes> {
    weave: Pair<S>,
    terms: [Pair<S>; 4],
}

/// A difference between sums of `count` samples, scaled to fill a lane.
#[inline(always)]
fn scale<S: Lanes, T: Sample>(difference: S::i16s, count: u32) -> S::i16s {
    difference << (TERM_BITS - T::BITS - count.ilog2())
}
