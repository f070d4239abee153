//! The SIMD form. In the network a lane is a cell, so a tile of four vectors of samples is one of cells.

mod measure;
mod predict;

use featurebox_simd::lanes::*;
use motion_search::Canvas;

use self::measure::{Cells, Sums};
use self::predict::Predictor;
use crate::design::{MAX_MEASURES, MAX_TAPS};
use crate::plain::MAX_LIMIT;
use crate::{At, CELL, Pass};

/// A long row is done in strips of this many samples, to bound the stack.
const STRIP: usize = 768;
/// The measures, and two phases for each neighbour.
const MAX_VARYING: usize = MAX_MEASURES + 8;

/// A value for each cell of a strip.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Inputs([i16; STRIP / CELL]);

#[inline(always)]
pub(crate) fn run<S: Lanes>(
    simd: S,
    pass: &Pass<'_>,
    rows: impl Iterator<Item = usize> + Clone,
    output: &mut [i16],
) {
    let (design, width, lanes) = (pass.network.design, pass.size()[0], S::STEP / 2);
    let mut predictor = Predictor::new(simd, &pass.network, pass.steady());
    let (mut sums, mut cells) = (Sums::new(), Cells::new());
    let (mut inputs, mut limits) = ([Inputs([0; _]); MAX_VARYING], Inputs([MAX_LIMIT; _]));
    let inputs = &mut inputs[..design.inputs() - design.steady_inputs()];
    let mut weights = [simd.words(0); MAX_TAPS];
    for start in (0..width).step_by(STRIP) {
        let (len, mut band) = (STRIP.min(width - start), None);
        for y in rows.clone() {
            let index = pass.index(start as isize, y);
            let (measured, phases) = inputs.split_at_mut(design.measures.len());
            for (number, (measure, input)) in design.measures.iter().zip(measured).enumerate() {
                sums.add_terms(simd, pass, measure, index, len);
                cells.gather(simd, &sums, len);
                let limits = (number == 0 && design.is_limited).then_some(&mut limits);
                cells.pool(simd, measure, len, input, limits);
            }
            if band.replace(y / 8) != Some(y / 8) {
                set_phases(pass, start, y, len, phases);
            }
            for cell in (0..len.div_ceil(CELL)).step_by(lanes) {
                predictor.predict(simd, inputs, cell, &mut weights);
                let limit = S::i16s::from_slice(simd, &limits.0[cell..][..lanes]);
                apply(simd, pass, &weights, limit, index + CELL * cell, output);
            }
        }
    }
}

fn set_phases(pass: &Pass<'_>, start: usize, y: usize, len: usize, phases: &mut [Inputs]) {
    for (neighbour, [cosines, sines]) in phases.as_chunks_mut().0.iter_mut().enumerate() {
        let blocks = cosines.0.as_chunks_mut().0.iter_mut().zip(sines.0.as_chunks_mut().0);
        for ((cosines, sines), x) in blocks.zip((start..start + len).step_by(2 * CELL)) {
            let [cosine, sine] = pass.phase(neighbour, x, y);
            (*cosines, *sines) = ([cosine; 2], [sine; 2]);
        }
    }
}

/// Filters the tile at `index`.
#[inline(always)]
fn apply<S: Lanes>(
    simd: S,
    pass: &Pass<'_>,
    weights: &[S::i16s],
    limit: S::i16s,
    index: usize,
    output: &mut [i16],
) {
    let own = tile(simd, pass.samples(At::OWN, index));
    let mut corrections = [simd.words(0); CELL];
    for (&[a, b], &weight) in pass.network.design.taps.iter().zip(weights) {
        let (a, b) = (tile(simd, pass.samples(a, index)), tile(simd, pass.samples(b, index)));
        for (part, weight) in for_samples::<S>(weight).into_iter().enumerate() {
            corrections[part] +=
                simd.mul_round(a[part] + b[part] - (own[part] + own[part]), weight);
        }
    }
    let output = output[index..][..2 * S::STEP].chunks_exact_mut(S::STEP / 2);
    for (part, (output, limit)) in output.zip(for_samples::<S>(limit)).enumerate() {
        let correction = corrections[part].max(-limit).min(limit);
        (own[part] + correction + correction).max(0).min(Canvas::TOP).store_slice(output);
    }
}

#[inline(always)]
fn tile<S: Lanes>(simd: S, samples: &[i16]) -> [S::i16s; CELL] {
    let mut vectors = [simd.words(0); CELL];
    for (vector, part) in vectors.iter_mut().zip(samples[..2 * S::STEP].chunks_exact(S::STEP / 2)) {
        *vector = S::i16s::from_slice(simd, part);
    }
    vectors
}

/// Each cell's value for each of its samples.
#[inline(always)]
fn for_samples<S: Lanes>(cells: S::i16s) -> [S::i16s; CELL] {
    let (low, high) = cells.interleave(cells);
    let (low, high): (S::i32s, S::i32s) = (low.bitcast(), high.bitcast());
    let ((a, b), (c, d)) = (low.interleave(low), high.interleave(high));
    [a.bitcast(), b.bitcast(), c.bitcast(), d.bitcast()]
}
