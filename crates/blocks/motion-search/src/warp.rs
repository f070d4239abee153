//! Moves a plane along its vectors, in overlapping windows.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::canvas::TOP;
use crate::form::{fetch, vectorised};
use crate::shape::check_size;
use crate::vectors::CELL;
use crate::{Canvas, Form, LengthError, Subsampling, Vectors};

/// A window's side. Windows overlap by half.
const SIDE: usize = 2 * CELL;
const TAPS: usize = 6;
/// The taps before the sample that a position is rounded down to.
const LEAD: isize = 2;

/// Lanczos-3 for each sixteenth of a pixel but 0, in steps of 2^-15. Each sums to 1.
const FILTERS: [[i16; TAPS]; 15] = [
    [380, -1544, 32542, 1839, -464, 15],
    [670, -2785, 31873, 3953, -1003, 60],
    [871, -3723, 30767, 6314, -1598, 137],
    [987, -4367, 29254, 8880, -2228, 242],
    [1025, -4734, 27371, 11600, -2864, 370],
    [998, -4850, 25166, 14412, -3472, 514],
    [919, -4743, 22697, 17248, -4015, 662],
    [801, -4452, 20035, 20035, -4452, 801],
    [662, -4015, 17248, 22697, -4743, 919],
    [514, -3472, 14412, 25166, -4850, 998],
    [370, -2864, 11600, 27371, -4734, 1025],
    [242, -2228, 8880, 29254, -4367, 987],
    [137, -1598, 6314, 30767, -3723, 871],
    [60, -1003, 3953, 31873, -2785, 670],
    [15, -464, 1839, 32542, -1544, 380],
];

/// A window's weights, in steps of 2^-15: 1, 3 ... 15, 15 ... 3, 1 sixteenths each way.
static WINDOW: [[i16; SIDE]; SIDE] = {
    const fn ramp(at: usize) -> i16 {
        2 * (if at < CELL { at } else { SIDE - 1 - at }) as i16 + 1
    }
    let (mut weights, mut index) = ([[0; SIDE]; SIDE], 0);
    while index < SIDE * SIDE {
        weights[index / SIDE][index % SIDE] = (ramp(index / SIDE) * ramp(index % SIDE)) << 7;
        index += 1;
    }
    weights
};

/// Sets each sample of `output` to the one of `source` that its vectors point to.
///
/// `vectors` are luma's, and `subsampling` says how the two planes' samples lie among them.
///
/// # Errors
/// If the two differ in size.
pub fn warp(
    form: Form,
    source: Canvas<&[i16]>,
    vectors: Vectors<&[i16]>,
    subsampling: Subsampling,
    output: &mut Canvas<&mut [i16]>,
) -> Result<(), LengthError> {
    check_size(output.size(), source.size())?;
    let [columns, rows] = source.size().map(|side| side.div_ceil(CELL) as isize);
    let (stride, shifts, half) = (source.stride(), subsampling.shifts(), CELL as isize / 2);
    let band = |row: isize| {
        let start = source.index(0, row * CELL as isize - half) - source.index(0, 0) % stride;
        start..start + CELL * stride
    };
    output.samples_mut()[band(-1)].fill(0);
    for row in -1..=rows {
        output.samples_mut()[band(row + 1)].fill(0);
        let ahead = source.samples().get(band(row + 3)).unwrap_or_default();
        for column in -1..=columns {
            fetch(form, [ahead], (column + 1) as usize, columns as usize + 2);
            let middle = |cell: isize, shift: u32| (2 * cell + 1) << shift >> 1;
            let code = vectors.code(middle(column, shifts[0]), middle(row, shifts[1]));
            let corner = [column * CELL as isize - half, row * CELL as isize - half];
            // Further out, a window would hold only the edge's samples, as it does here.
            let place = |axis: usize| {
                let by = (code[axis] + (1 << shifts[axis] >> 1)) >> shifts[axis];
                let at = (corner[axis] + (by >> 4) as isize).max(-(SIDE as isize) - LEAD);
                let at = at.min(source.size()[axis] as isize + LEAD);
                (at, (by as usize & 15).checked_sub(1).map(|phase| &FILTERS[phase]))
            };
            let ((x, across), (y, down)) = (place(0), place(1));
            let source = &source.samples()[source.index(x - LEAD, y - LEAD)..];
            let (window, start) =
                (Window { source, stride, across, down }, output.index(corner[0], corner[1]));
            let sums = &mut output.samples_mut()[start..];
            match form {
                Form::Reference => window.add_plainly(sums),
                Form::Simd(backend) => dispatch!(narrow: backend, simd => window.add(simd, sums)),
            }
        }
        let done = &mut output.samples_mut()[band(row)];
        vectorised!(
            form,
            for sum in done {
                *sum = (*sum).clamp(0, TOP)
            }
        );
    }
    output.fill_margin();
    Ok(())
}

/// One window of the source, from its first tap on. A whole pixel needs no filter.
struct Window<'a> {
    source: &'a [i16],
    stride: usize,
    across: Option<&'a [i16; TAPS]>,
    down: Option<&'a [i16; TAPS]>,
}

impl Window<'_> {
    fn add_plainly(&self, sums: &mut [i16]) {
        let product = |a: i16, b: i16| ((i32::from(a) * i32::from(b) + (1 << 14)) >> 15) as i16;
        let filter = |taps: Option<&[i16; TAPS]>, sample: &dyn Fn(usize) -> i16| match taps {
            Some(taps) => {
                (0..TAPS).map(|tap| product(sample(tap), taps[tap])).fold(0, i16::wrapping_add)
            }
            None => sample(LEAD as usize),
        };
        let rows: [[i16; SIDE]; SIDE + TAPS - 1] = core::array::from_fn(|y| {
            core::array::from_fn(|x| {
                filter(self.across, &|tap| self.source[y * self.stride + x + tap])
            })
        });
        for y in 0..SIDE {
            for x in 0..SIDE {
                let sum = &mut sums[y * self.stride + x];
                *sum = sum.wrapping_add(product(
                    filter(self.down, &|tap| rows[y + tap][x]),
                    WINDOW[y][x],
                ));
            }
        }
    }

    #[inline(always)]
    fn add<S: Lanes>(&self, simd: S, sums: &mut [i16]) {
        let lanes = S::STEP / 2;
        for x in (0..SIDE).step_by(lanes) {
            let mut rows = [simd.words(0); SIDE + TAPS - 1];
            let mut at = x;
            if let Some(taps) = self.across {
                let taps = splat(simd, taps);
                for row in &mut rows {
                    let samples = &self.source[at..at + lanes + TAPS - 1];
                    let mut sum = simd.words(0);
                    for (offset, &tap) in taps.iter().enumerate() {
                        sum += simd
                            .mul_round(S::i16s::from_slice(simd, &samples[offset..][..lanes]), tap);
                    }
                    *row = sum;
                    at += self.stride;
                }
            } else {
                for row in &mut rows {
                    *row = S::i16s::from_slice(simd, &self.source[at + LEAD as usize..][..lanes]);
                    at += self.stride;
                }
            }
            let taps = splat(simd, self.down.unwrap_or(&[0; TAPS]));
            for y in 0..SIDE {
                let mut moved = rows[y + LEAD as usize];
                if self.down.is_some() {
                    moved = simd.words(0);
                    for (offset, &tap) in taps.iter().enumerate() {
                        moved += simd.mul_round(rows[y + offset], tap);
                    }
                }
                let weights = S::i16s::from_slice(simd, &WINDOW[y][x..x + lanes]);
                let sums = &mut sums[y * self.stride + x..][..lanes];
                (S::i16s::from_slice(simd, sums) + simd.mul_round(moved, weights))
                    .store_slice(sums);
            }
        }
    }
}

#[inline(always)]
fn splat<S: Lanes>(simd: S, taps: &[i16; TAPS]) -> [S::i16s; TAPS] {
    let mut vectors = [simd.words(0); TAPS];
    for (vector, &tap) in vectors.iter_mut().zip(taps) {
        *vector = simd.words(tap);
    }
    vectors
}
