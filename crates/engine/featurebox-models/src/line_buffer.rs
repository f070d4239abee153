//! Collects samples into lines, for the blocks that take a whole line at once.

use serde::{Deserialize, Serialize};
use vt_deinterlace::Sample;

/// One line for each of `N` inputs. Lines follow each other without a gap.
#[derive(Serialize, Deserialize)]
pub(crate) struct LineBuffer<T, const N: usize> {
    lines: Vec<Vec<T>>,
    column: usize,
}

impl<T: Sample, const N: usize> LineBuffer<T, N> {
    pub(crate) fn new(width: usize) -> Self {
        Self { lines: vec![vec![T::zero(); width]; N], column: 0 }
    }

    /// Where the next samples go.
    pub(crate) const fn column(&self) -> usize {
        self.column
    }

    /// Takes a sample of each line, and returns the lines once they are complete.
    pub(crate) fn push(&mut self, samples: [i64; N]) -> Option<[&[T]; N]> {
        for (line, sample) in self.lines.iter_mut().zip(samples) {
            line[self.column] = T::clipped(sample as i32);
        }
        self.column = (self.column + 1) % self.lines[0].len();
        (self.column == 0).then(|| std::array::from_fn(|line| self.lines[line].as_slice()))
    }
}
