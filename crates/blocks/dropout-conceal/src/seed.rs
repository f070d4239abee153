//! A run of marked samples: whether it belongs to the picture, and how far its streak goes.

use core::ops::Range;

use crate::frames::{field_rows, median};
use crate::marks::RUN;
use crate::moving::Line;
use crate::{Frames, Sample};

pub(crate) struct Seed<'a, T> {
    frames: Frames<'a, T>,
    y: usize,
    run: Range<usize>,
    /// 1 if it is bright, and -1 if it is dark.
    sign: i32,
    /// The nearest rows of its field that are not part of it, and the same row in both neighbours.
    outside: [&'a [T]; 2],
    times: [&'a [T]; 2],
    /// The mean of its flattest part.
    level: i32,
    /// How far `level` is from what would be expected.
    contrast: i32,
}

impl<'a, T: Sample> Seed<'a, T> {
    pub(crate) fn new(
        frames: Frames<'a, T>,
        times: [&'a [T]; 2],
        y: usize,
        run: Range<usize>,
        sign: i32,
    ) -> Self {
        let mean = |row: &[T]| {
            (row[run.clone()].iter().map(|it| i64::from(it.code())).sum::<i64>() / run.len() as i64)
                as i32
        };
        let parts = frames.own.row(y)[run.clone()].array_windows::<RUN>().map(|part| {
            let (low, high, sum) = part.iter().fold((i32::MAX, 0, 0), |(low, high, sum), it| {
                (low.min(it.code()), high.max(it.code()), sum + it.code())
            });
            (high - low, sum / RUN as i32)
        });
        let (_, level) = parts.min().unwrap_or_default();
        let own = mean(frames.own.row(y));
        let outside = field_rows(frames.own, y).map(|side| {
            let gaps = side.map(|row| sign * (own - mean(row)));
            let widest = gaps.into_iter().max().unwrap_or(0);
            side[gaps.iter().position(|gap| 4 * gap > widest).unwrap_or(0)]
        });
        let mut seed = Self { frames, y, run, sign, outside, times, level, contrast: 0 };
        let excess: i64 = seed.run.clone().map(|x| i64::from(seed.excess(x))).sum();
        seed.contrast = (excess / seed.run.len() as i64) as i32;
        seed
    }

    fn own(&self, x: usize) -> i32 {
        self.frames.own.row(self.y)[x].code()
    }

    /// By how much a sample lies beyond a quick guess at its value.
    fn excess(&self, x: usize) -> i32 {
        let between = self.outside[0][x].code().midpoint(self.outside[1][x].code());
        self.sign
            * (self.own(x) - median(self.times[0][x].code(), self.times[1][x].code(), between))
    }

    /// The whole streak: its flat core, and the ends over which the signal is lost and comes back.
    /// `None` if it has no such core.
    pub(crate) fn streak(&self, noise: i32) -> Option<Range<usize>> {
        let (width, unit) = (self.frames.own.width(), 1 << (T::BITS - 8));
        let tolerance = 2 * unit + 2 * noise + self.contrast / 16;
        let is_core = |&x: &usize| {
            (self.own(x) - self.level).abs() <= tolerance || 2 * self.excess(x) > self.contrast
        };
        let start = self.run.start - (0..self.run.start).rev().take_while(is_core).count();
        let end = self.run.end + (self.run.end..width).take_while(is_core).count();
        // A line in the picture varies along its length.
        let flat = (start..end).filter(|&x| (self.own(x) - self.level).abs() <= tolerance).count();
        if 3 * flat < 2 * (end - start) {
            return None;
        }
        // One quiet sample does not end a fade, but two do.
        let is_faded = |x: usize| self.excess(x.min(width - 1)) <= unit + noise;
        let lead = (1..=start.min(4)).take_while(|back| !is_faded(start - back)).count();
        let longest = width.min(end + (end - start) / 2 + 4);
        let tail = (end..longest).find(|&x| is_faded(x) && is_faded(x + 1)).unwrap_or(longest);
        let differs = |&x: &usize| self.excess(x).abs() > unit + noise;
        Some((start - lead..tail).find(differs)?..(start - lead..tail).rfind(differs)? + 1)
    }

    /// Whether `streak` is a piece of a line in the picture.
    pub(crate) fn is_picture(&self, streak: &Range<usize>) -> bool {
        let Self { frames, y, sign, level, contrast, .. } = *self;
        let line = Line { y, columns: streak.clone(), sign, level, contrast };
        line.is_slanted(frames.own) || line.is_moving(frames)
    }
}
