//! How well chroma's edges fit luma's at each offset, and the offset that this shows.

use core::iter::Sum;

use featurebox_simd::dispatch;

use crate::fit::{self, OFFSETS, Pair};
use crate::gradients::{self, BLOCK};
use crate::{Distance, Form, LengthError, Offset, Plane, Sample, Siting, Yuv};

/// The offsets that are tried: pixels to the right, and rows of a field up and down.
const RIGHT: usize = 16;
const UP: usize = 2;
const DOWN: usize = 4;
/// Columns left out at each side, which hold the blanking.
const MARGIN: usize = 24;
/// The most blocks of a row that are taken at once.
const STRETCH: usize = 42;
/// About this many rows of a frame are measured.
const ROWS: usize = 16;
/// Lenses, cameras and codecs leave offsets below this, which are not the tape's.
const SLIGHTEST: Distance = Distance::ONE;

/// How well a frame's chroma fits its luma at each offset. Sum it over many frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Evidence {
    /// From the farthest up, and from the farthest right.
    fits: [[i64; OFFSETS]; UP + 1 + DOWN],
    /// A bit for each set of rows that has been measured.
    row_sets: u64,
    /// How far right of its first pixel a chroma sample belongs.
    siting: Distance,
}

impl Evidence {
    /// Measures one frame of 4:4:4, 4:2:2 or 4:1:1. One under 56 by 16 gives no evidence.
    ///
    /// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
    ///
    /// # Errors
    /// If the chroma planes do not have the size of one of those layouts.
    pub fn of<T: Sample>(
        form: Form,
        frame: Yuv<Plane<'_, T>>,
        siting: Siting,
    ) -> Result<Self, LengthError> {
        let fits = |&span: &usize| frame.y.width().div_ceil(span) <= frame.u.width();
        let span = [1, 2].into_iter().find(fits).unwrap_or(4);
        for plane in [frame.u, frame.v] {
            LengthError::check("a chroma row", plane.width(), frame.y.width().div_ceil(span))?;
            LengthError::check("a chroma column", plane.height(), frame.y.height())?;
        }
        let centre = Distance::from_num(span - 1) / 2;
        let siting = if siting == Siting::Centred { centre } else { Distance::ZERO };
        let mut evidence = Self { siting, ..Self::default() };
        match form {
            Form::Reference => evidence.gather(frame, span, fit::reference),
            Form::Simd(backend) => dispatch!(narrow: backend, simd => {
                evidence.gather(frame, span, #[inline(always)] |pair, sums| fit::kernel(simd, pair, sums));
            }),
        }
        Ok(evidence)
    }

    #[inline(always)]
    fn gather<T: Sample>(
        &mut self,
        Yuv { y: luma, u, v }: Yuv<Plane<'_, T>>,
        span: usize,
        fit: impl Fn(Pair<'_>, &mut [i32; OFFSETS]),
    ) {
        const WIDE: usize = STRETCH * BLOCK + OFFSETS;
        let (mut chroma, mut wide, mut scales) =
            ([[[[0; 2]; BLOCK]; 2]; STRETCH], [[0; 2]; WIDE], [0; WIDE]);
        let end = MARGIN + luma.width().saturating_sub(2 * MARGIN) / BLOCK * BLOCK;
        // The frame's own noise picks the rows, so that a still scene shows others in each frame.
        let (rows, seed) = (2 * DOWN..luma.height().saturating_sub(2 * UP + 2), luma.height() / 2);
        let stride = (rows.len() / ROWS) | 1;
        let first = luma.row(seed).iter().fold(0, |sum, it| sum + it.code() as usize) % stride;
        self.row_sets = if stride == 1 { u64::MAX } else { 1 << (first % 64) };
        for y in rows.skip(first).step_by(stride) {
            let planes = [u, v].map(|plane| [plane.row(y), plane.row(y + 2)]);
            for start in (MARGIN..end).step_by(STRETCH * BLOCK) {
                let chroma = &mut chroma[..STRETCH.min((end - start) / BLOCK)];
                for (index, block) in chroma.iter_mut().enumerate() {
                    *block = gradients::of_chroma(planes, span, start + index * BLOCK);
                }
                let length = chroma.len() * BLOCK + OFFSETS - 1;
                let (wide, scales) = (&mut wide[..length], &mut scales[..length + 1 - BLOCK]);
                for (down, fits) in self.fits.iter_mut().enumerate() {
                    let from = y + 2 * UP - 2 * down;
                    let rows = [from, from + 2].map(|y| &luma.row(y)[start - RIGHT - 1..]);
                    gradients::of_luma(rows, wide, scales);
                    let mut sums = [0; OFFSETS];
                    for (index, chroma) in chroma.iter().enumerate() {
                        if let Some(luma) = wide[index * BLOCK..].first_chunk()
                            && let Some(scales) = scales[index * BLOCK..].first_chunk()
                        {
                            fit(Pair { chroma, luma, scales }, &mut sums);
                        }
                    }
                    fits.iter_mut().zip(sums).for_each(|(fit, sum)| *fit += i64::from(sum));
                }
            }
        }
    }

    /// The offset that fits best, or `None` if the pictures have too few coloured edges to tell.
    ///
    /// Less than a pixel along the row, and nothing else, is given as no offset at all.
    pub fn offset(&self) -> Option<Offset> {
        let best = |down: usize| {
            (1..OFFSETS - 1).map(|at| (self.fits[down][at], at)).max().unwrap_or_default()
        };
        let (highest, down) = (0..self.fits.len()).map(|down| (best(down).0, down)).max()?;
        let all = self.fits.as_flattened();
        let mean = all.iter().sum::<i64>() / all.len() as i64;
        // Chance gives a peak too, which grows as the root of the sum.
        let is_clear =
            |other: i64, share: i64| highest - other > highest.max(5000 * highest.isqrt()) / share;
        if !is_clear(mean, 12) {
            return None;
        }
        let across_at = |down: usize| {
            let (peak, at) = best(down);
            let (right, left) = (self.fits[down][at - 1], self.fits[down][at + 1]);
            let fraction = (16 * (right - left) / (2 * peak - right - left).max(1)).clamp(-16, 16);
            Distance::from_num(RIGHT as i16 - at as i16)
                + Distance::from_bits(fraction as i16)
                + self.siting
        };
        // Where edges all run one way, as in colour bars, many offsets fit alike, and the chroma stays
        // where it is. A tape seldom lowers it without delaying it too, so that needs more proof.
        let is_low = match across_at(down).abs() < SLIGHTEST {
            true => self.row_sets.count_ones() > 1 && is_clear(best(UP).0, 8),
            false => is_clear(best(UP).0, 32),
        };
        let down = if is_low { down } else { UP };
        let (fits, across) = (&self.fits[down], across_at(down));
        // Soft chroma fits nearly as well over a range, so it must fit clearly worse where it lies.
        let stays = match down == UP {
            true => {
                across.abs() < SLIGHTEST
                    || !is_clear(fits[RIGHT + self.siting.to_num::<usize>()], 24)
            }
            false => !is_clear(fits.iter().copied().fold(highest, i64::min), 12),
        };
        let across = if stays { Distance::ZERO } else { across };
        Some(Offset { across, down: down as i8 - UP as i8 })
    }
}

impl<'a> Sum<&'a Self> for Evidence {
    fn sum<I: Iterator<Item = &'a Self>>(frames: I) -> Self {
        let mut total = Self::default();
        for frame in frames {
            let sums = total.fits.as_flattened_mut().iter_mut();
            sums.zip(frame.fits.as_flattened()).for_each(|(sum, fit)| *sum += fit);
            (total.row_sets, total.siting) = (total.row_sets | frame.row_sets, frame.siting);
        }
        total
    }
}
