//! A plane of real numbers, and the resampling that makes a camera move over it.

use std::f32::consts::PI;

#[derive(Clone)]
pub(crate) struct Image<T = f32> {
    pub(crate) size: [usize; 2],
    pub(crate) samples: Vec<T>,
}

/// Where a new image's samples lie along one axis of an old one.
#[derive(Clone, Copy)]
pub(crate) struct Axis {
    pub(crate) len: usize,
    pub(crate) first: f32,
    pub(crate) step: f32,
    /// The width of the Lanczos filter's lobes, in the old image's samples.
    pub(crate) lobe: f32,
}

impl Axis {
    /// For each new sample, the old samples and their weights. The old image is mirrored at its edges.
    fn filters(self, old: usize) -> Vec<Vec<(usize, f32)>> {
        let sinc = |x: f32| if x.abs() < 1e-4 { 1.0 } else { (PI * x).sin() / (PI * x) };
        let mirrored = |at: isize| {
            let at = at.rem_euclid(2 * old as isize) as usize;
            at.min(2 * old - 1 - at)
        };
        let filter = |index: usize| {
            let middle = self.first + self.step * index as f32;
            let taps =
                (middle - 3.0 * self.lobe).ceil() as isize..=(middle + 3.0 * self.lobe) as isize;
            let weighted = taps.map(|at| {
                let away = (at as f32 - middle) / self.lobe;
                (mirrored(at), sinc(away) * sinc(away / 3.0))
            });
            let weighted: Vec<_> = weighted.filter(|(_, weight)| weight.abs() > 1e-4).collect();
            let total: f32 = weighted.iter().map(|(_, weight)| weight).sum();
            weighted.into_iter().map(|(at, weight)| (at, weight / total)).collect()
        };
        (0..self.len).map(filter).collect()
    }
}

impl<T: Copy + Into<f32>> Image<T> {
    pub(crate) fn resampled(&self, [across, down]: [Axis; 2]) -> Image {
        let (across, down) = (across.filters(self.size[0]), down.filters(self.size[1]));
        let columns = || across.iter().flatten().map(|&(at, _)| at);
        let (left, right) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
        let (mut line, mut samples) = (vec![0.0; right + 1 - left], Vec::new());
        for filter in &down {
            line.fill(0.0);
            for &(y, weight) in filter {
                let row = &self.samples[y * self.size[0] + left..];
                line.iter_mut().zip(row).for_each(|(sum, &old)| *sum += weight * old.into());
            }
            let sum = |filter: &Vec<(usize, f32)>| {
                filter.iter().map(|&(x, weight)| weight * line[x - left]).sum::<f32>()
            };
            samples.extend(across.iter().map(sum));
        }
        Image { size: [across.len(), down.len()], samples }
    }
}

impl<T: Copy> Image<T> {
    pub(crate) fn from_fn(size: [usize; 2], mut sample: impl FnMut(usize, usize) -> T) -> Self {
        let places = (0..size[1]).flat_map(|y| (0..size[0]).map(move |x| (x, y)));
        Self { size, samples: places.map(|(x, y)| sample(x, y)).collect() }
    }

    pub(crate) fn at(&self, x: usize, y: usize) -> T {
        self.samples[y * self.size[0] + x]
    }

    pub(crate) fn transposed(&self) -> Self {
        Self::from_fn([self.size[1], self.size[0]], |x, y| self.at(y, x))
    }
}

impl Image {
    /// Filtered down the columns by `[side, 1 - 2 side, side]`.
    pub(crate) fn softened(&self, side: f32) -> Self {
        Self::from_fn(self.size, |x, y| {
            let [above, below] =
                [y.saturating_sub(1), (y + 1).min(self.size[1] - 1)].map(|y| self.at(x, y));
            self.at(x, y) + side * (above + below - 2.0 * self.at(x, y))
        })
    }

    pub(crate) fn rounded(&self) -> Image<u8> {
        Image {
            size: self.size,
            samples: self.samples.iter().map(|&it| (it + 0.5) as u8).collect(),
        }
    }
}
