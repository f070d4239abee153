//! The sum of absolute differences between two windows.

use featurebox_simd::dispatch;
use featurebox_simd::lanes::*;

use crate::Form;
use crate::patch::Patch;

/// A copy of a window, to which others are compared.
#[repr(align(32))]
pub(crate) struct Held<const WIDTH: usize, const ROWS: usize>([[u8; WIDTH]; ROWS]);

impl<const WIDTH: usize, const ROWS: usize> Held<WIDTH, ROWS> {
    pub(crate) const fn new() -> Self {
        Self([[0; _]; _])
    }

    pub(crate) fn hold(&mut self, form: Form, patch: Patch<'_, WIDTH, ROWS>) {
        match form {
            Form::Reference => {
                let samples = self.0.as_flattened_mut().iter_mut().enumerate();
                samples.for_each(|(index, held)| *held = patch.sample(index));
            }
            Form::Simd(backend) => {
                dispatch!(narrow: backend, simd => self.copy(simd, patch.trimmed()))
            }
        }
    }

    #[inline(always)]
    pub(crate) fn distance(&self, form: Form, patch: Patch<'_, WIDTH, ROWS>) -> u32 {
        match form {
            Form::Reference => self.compare_plainly(patch),
            Form::Simd(backend) => {
                dispatch!(narrow: backend, simd => self.compare(simd, patch.trimmed()))
            }
        }
    }

    #[inline(never)]
    fn compare_plainly(&self, patch: Patch<'_, WIDTH, ROWS>) -> u32 {
        let samples = self.0.as_flattened().iter().enumerate();
        samples.map(|(index, held)| u32::from(held.abs_diff(patch.sample(index)))).sum()
    }

    #[inline(always)]
    fn copy<S: Lanes>(&mut self, simd: S, patch: Patch<'_, WIDTH, ROWS>) {
        for step in 0..WIDTH * ROWS / S::STEP {
            let index = step * S::STEP;
            patch
                .vector(simd, index)
                .store_slice(&mut self.0.as_flattened_mut()[index..][..S::STEP]);
        }
    }

    #[inline(always)]
    fn compare<S: Lanes>(&self, simd: S, patch: Patch<'_, WIDTH, ROWS>) -> u32 {
        let mut sums = S::u64s::splat(simd, 0);
        for step in 0..WIDTH * ROWS / S::STEP {
            let index = step * S::STEP;
            let held = S::u8s::from_slice(simd, &self.0.as_flattened()[index..][..S::STEP]);
            sums += simd.sum_abs_diff(held, patch.vector(simd, index));
        }
        sums.reduce_sum() as u32
    }
}
