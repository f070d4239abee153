//! How far a row lies from the mean of the rows above and below it, by the picture's gradients.

use core::ops::{Add, Range};

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::row::{Estimate, PIXEL, square};
use crate::{Form, Sample};

/// Samples that get one weight, which is less the worse that the rows match there.
const SEGMENT: usize = 32;

/// A segment of three rows, with one more sample at each end.
type Patch<'a, T> = [&'a [T; SEGMENT + 2]; 3];

/// The sums of a least-squares fit, where 65536 stands for a weight of one pixel.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fit {
    information: i64,
    moment: i64,
}

impl Fit {
    /// `None` if the rows are flat.
    pub(crate) fn estimate(self) -> Option<Estimate> {
        let value = (self.moment * i64::from(PIXEL)).checked_div(self.information)?;
        let value = value.clamp((-4 * PIXEL).into(), (4 * PIXEL).into()) as i32;
        // Neighbouring samples are not independent, so about a third of them count.
        Some(Estimate { value, variance: (3 << 36) / self.information })
    }

    /// The estimate of a fit that may have been too far out to be linear.
    pub(crate) fn cautious(self) -> Option<Estimate> {
        self.estimate().map(|it| Estimate { variance: it.variance + square(it.value) / 8, ..it })
    }

    #[inline(always)]
    fn of_segment<T: Sample>([product, gradients, residuals]: [i32; 3]) -> Self {
        let excess = 2 * (T::BITS - 8);
        let weight = i64::from(u32::MAX / ((residuals as u32 >> excess) + 64));
        Self {
            information: (i64::from(gradients) * weight) >> (15 + excess),
            moment: (i64::from(-product) * weight) >> (13 + excess),
        }
    }
}

impl Add for Fit {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self {
            information: self.information + other.information,
            moment: self.moment + other.moment,
        }
    }
}

/// Fits the left and the right half of `columns` apart. `rows` are successive rows of a field.
pub(crate) fn halves<T: Sample>(form: Form, rows: [&[T]; 3], columns: &Range<usize>) -> [Fit; 2] {
    match form {
        Form::Reference => each_segment(rows, columns, reference),
        Form::Simd(backend) => dispatch!(narrow: backend, simd => {
            each_segment(rows, columns, #[inline(always)] |patch| kernel(simd, patch))
        }),
    }
}

#[inline(always)]
fn each_segment<T: Sample>(
    [above, own, below]: [&[T]; 3],
    columns: &Range<usize>,
    sums: impl Fn(Patch<'_, T>) -> [i32; 3],
) -> [Fit; 2] {
    let (count, mut fits) = (columns.len().saturating_sub(2) / SEGMENT, [Fit::default(); 2]);
    for index in 0..count {
        let at = columns.start + index * SEGMENT;
        if let (Some(above), Some(own), Some(below)) =
            (above[at..].first_chunk(), own[at..].first_chunk(), below[at..].first_chunk())
        {
            let half = &mut fits[usize::from(2 * index >= count)];
            *half = *half + Fit::of_segment::<T>(sums([above, own, below]));
        }
    }
    fits
}

/// The sums of residual times gradient, of the gradient's square, and of the residual's.
fn reference<T: Sample>([above, own, below]: Patch<'_, T>) -> [i32; 3] {
    let outer = |x: usize| above[x].code() + below[x].code();
    let smooth = |x: usize| 2 * own[x].code() + outer(x);
    (1..=SEGMENT).fold([0; 3], |sums, x| {
        let (residual, gradient) = (2 * own[x].code() - outer(x), smooth(x + 1) - smooth(x - 1));
        [sums[0] + residual * gradient, sums[1] + gradient.pow(2), sums[2] + residual.pow(2)]
    })
}

#[inline(always)]
fn kernel<S: Lanes, T: Sample>(simd: S, [above, own, below]: Patch<'_, T>) -> [i32; 3] {
    let mut sums = [S::i32s::splat(simd, 0); 3];
    for step in 0..SEGMENT / S::STEP {
        for half in 0..2 {
            let (mut middle, mut outer) = ([simd.words(0); 3], [simd.words(0); 3]);
            for tap in 0..3 {
                let at = step * S::STEP + tap;
                middle[tap] = load_any_order(simd, own, at)[half] << 1;
                outer[tap] =
                    load_any_order(simd, above, at)[half] + load_any_order(simd, below, at)[half];
            }
            let residual = middle[1] - outer[1];
            let gradient = middle[2] + outer[2] - middle[0] - outer[0];
            sums[0] += residual.pairwise_dot_product(gradient);
            sums[1] += gradient.pairwise_dot_product(gradient);
            sums[2] += residual.pairwise_dot_product(residual);
        }
    }
    [sums[0].reduce_sum(), sums[1].reduce_sum(), sums[2].reduce_sum()]
}
