//! One step of Lucas and Kanade's method, which takes vectors from quarters to sixteenths of a pixel.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::form::fetch;
use crate::patch::Patch;
use crate::vectors::{CELL, Code};
use crate::{Form, Parity, Picture, Vectors};

/// A cell's window, of which every second row is read.
const SIDE: usize = 2 * CELL;
const SAMPLES: usize = SIDE * SIDE / 2;
/// A larger error is more likely another object than a small shift.
const WORST: i16 = 16;

/// Sixteenths in a pixel, and an eighth more to make up for the damping.
const GAIN: i64 = 18;

type Window<'a> = Patch<'a, SIDE, { SIDE / 2 }>;

/// Over a window, the sums of xx, xy, yy, xe, ye and ee, where x and y are the picture's gradients and
/// e is the error of the match.
type Sums = [i32; 6];

pub(crate) fn polish(
    form: Form,
    pictures: [Picture<&[i16]>; 2],
    vectors: &mut Vectors<&mut [i16]>,
) {
    let ([own, other], [columns, rows]) = (pictures.map(|it| it.level(0)), vectors.cells());
    let (first_row, pitch) =
        (pictures[0].field().map_or(0, Parity::first_row), 2 * own.stride as u16);
    for row in 0..rows {
        let [[a, b, c, _], [d, e, f, g]] =
            [own, other].map(|it| it.band((CELL * (row + 2)) as i32, CELL));
        for column in 0..columns {
            fetch(form, [a, b, c, d, e, f, g], column, columns);
            let (x, y) = ((CELL * column) as i32 - 4, (CELL * row + first_row) as i32 - 4);
            let [across, down] = vectors.code(column as isize, row as isize);
            let (across, down, x2, y2) = ((across + 2) >> 2, (down + 2) >> 2, 2 * x, 2 * y);
            let windows = Windows {
                own: Window { sources: [own.at_half(x2, y2); 2], pitch },
                sideways: Window {
                    sources: [own.at_half(x2 + 1, y2), own.at_half(x2 - 1, y2)],
                    pitch,
                },
                upright: Window {
                    sources: [own.at_half(x2, y2 + 1), own.at_half(x2, y2 - 1)],
                    pitch,
                },
                matched: other.patch([4 * x + across, 4 * y + down]),
            };
            let [right, lower] = step(match form {
                Form::Reference => windows.sum_plainly(),
                Form::Simd(backend) => dispatch!(narrow: backend, simd => windows.sum(simd)),
            });
            vectors.set([column, row], 1, [4 * across + right, 4 * down + lower]);
        }
    }
}

/// The least-squares step, damped where the error is large or the gradients are small.
#[inline(always)]
fn step([xx, xy, yy, xe, ye, ee]: Sums) -> Code {
    let damping = ee / 4 + 16;
    let (xx, xy, yy) = (i64::from(xx + damping), i64::from(xy), i64::from(yy + damping));
    let (xe, ye, determinant) = (i64::from(xe), i64::from(ye), xx * yy - xy * xy);
    let sixteenths = |part: i64| {
        let twice = 2 * GAIN * part / determinant;
        ((twice + twice.signum()) / 2).clamp(-8, 8) as i32
    };
    [sixteenths(yy * xe - xy * ye), sixteenths(xx * ye - xy * xe)]
}

struct Windows<'a> {
    own: Window<'a>,
    /// Half a pixel to the right and to the left.
    sideways: Window<'a>,
    /// Half a pixel down and up.
    upright: Window<'a>,
    matched: Window<'a>,
}

impl Windows<'_> {
    #[inline(never)]
    fn sum_plainly(&self) -> Sums {
        let mut sums = [0; 6];
        for index in 0..SAMPLES {
            let [x, y] = [self.sideways, self.upright].map(|window| {
                let [ahead, behind] =
                    window.sources.map(|it| Window { sources: [it; 2], ..window });
                i32::from(ahead.sample(index)) - i32::from(behind.sample(index))
            });
            let error = i16::from(self.own.sample(index)) - i16::from(self.matched.sample(index));
            let e = i32::from(error.clamp(-WORST, WORST));
            let products = [x * x, x * y, y * y, x * e, y * e, e * e];
            sums.iter_mut().zip(products).for_each(|(sum, product)| *sum += product);
        }
        sums
    }

    #[inline(always)]
    fn sum<S: Lanes>(&self, simd: S) -> Sums {
        let (own, matched) = (self.own.trimmed(), self.matched.trimmed());
        let (sideways, upright) = (self.sideways.trimmed(), self.upright.trimmed());
        let mut sums = [S::i32s::splat(simd, 0); 6];
        for step in 0..SAMPLES / S::STEP {
            let index = step * S::STEP;
            let x =
                differences(simd, sideways.source(simd, 0, index), sideways.source(simd, 1, index));
            let y =
                differences(simd, upright.source(simd, 0, index), upright.source(simd, 1, index));
            let e = differences(simd, own.source(simd, 0, index), matched.vector(simd, index));
            for half in 0..2 {
                let (x, y, e) = (x[half], y[half], e[half].clamp(-WORST, WORST));
                for (sum, (a, b)) in
                    sums.iter_mut().zip([(x, x), (x, y), (y, y), (x, e), (y, e), (e, e)])
                {
                    *sum += a.pairwise_dot_product(b);
                }
            }
        }
        let mut totals = [0; 6];
        for (total, sum) in totals.iter_mut().zip(sums) {
            *total = sum.reduce_sum();
        }
        totals
    }
}

/// `a - b` in 16-bit lanes, in some order.
#[inline(always)]
fn differences<S: Lanes>(simd: S, a: S::u8s, b: S::u8s) -> [S::i16s; 2] {
    let ((low, high), signs) = (simd.zip_within_blocks(a, b), simd.pair_weights(1, -1));
    [simd.dot_pairs(low, signs), simd.dot_pairs(high, signs)]
}
