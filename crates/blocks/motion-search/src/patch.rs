//! A window of a pyramid's level, at a quarter of a pixel.

use featurebox_simd::lanes::*;

/// `ROWS` rows of `WIDTH` samples, each the mean of two sources, rounded up.
#[derive(Clone, Copy)]
pub(crate) struct Patch<'a, const WIDTH: usize, const ROWS: usize> {
    pub(crate) sources: [&'a [u8]; 2],
    /// From one of its rows to the next. As it cannot overflow, one bounds check serves all rows.
    pub(crate) pitch: u16,
}

impl<const WIDTH: usize, const ROWS: usize> Patch<'_, WIDTH, ROWS> {
    /// One sample, counted row by row.
    pub(crate) fn sample(self, index: usize) -> u8 {
        let [a, b] = self.sources.map(|source| u16::from(source[self.offset(index)]));
        (a + b).div_ceil(2) as u8
    }

    #[inline(always)]
    fn offset(self, index: usize) -> usize {
        index / WIDTH * usize::from(self.pitch) + index % WIDTH
    }

    /// The same, with nothing after its last sample.
    #[inline(always)]
    pub(crate) fn trimmed(self) -> Self {
        let len = self.offset(WIDTH * (ROWS - 1)) + WIDTH;
        Self { sources: [&self.sources[0][..len], &self.sources[1][..len]], ..self }
    }

    /// The samples from `index` on, which is a multiple of the lanes.
    #[inline(always)]
    pub(crate) fn vector<S: Lanes>(self, simd: S, index: usize) -> S::u8s {
        simd.average(self.source(simd, 0, index), self.source(simd, 1, index))
    }

    /// The same of one source.
    #[inline(always)]
    pub(crate) fn source<S: Lanes>(self, simd: S, source: usize, index: usize) -> S::u8s {
        let (mut vector, run) = (S::u8s::splat(simd, 0), WIDTH.min(S::STEP));
        for piece in 0..S::STEP / run {
            let at = self.offset(index + piece * run);
            vector.as_mut_slice()[piece * run..][..run]
                .copy_from_slice(&self.sources[source][at..at + run]);
        }
        vector
    }
}
