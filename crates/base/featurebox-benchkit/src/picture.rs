//! The pictures that every benchmark and every peer reads.

use std::{env, fs, iter};

use featurebox_core::{Parity, Plane, PlaneMut, Yuv};
use featurebox_simd::Sample;

use crate::{Size, scene};

/// The environment variable that names raw frames to use in place of the generated ones.
pub const CLIP_VARIABLE: &str = "FEATUREBOX_BENCH_CLIP";

/// Successive frames of planar 4:1:1, interlaced with the top field first.
#[derive(Debug)]
pub struct Picture<T = u8> {
    size: Size,
    samples: Vec<T>,
}

impl<T: Sample> Picture<T> {
    /// The frames that a benchmark can count on.
    pub const FRAMES: usize = 3;

    /// The frames that benchmarks read: those of the file in [`CLIP_VARIABLE`], or generated ones.
    ///
    /// # Panics
    ///
    /// If the file cannot be read, or is too short.
    pub fn new(size: Size) -> Self {
        let Some(path) = env::var_os(CLIP_VARIABLE) else {
            return Self::generated(size, Self::FRAMES);
        };
        let name = format!("{CLIP_VARIABLE}={}", path.display());
        let bytes = fs::read(&path).unwrap_or_else(|error| panic!("cannot read {name}: {error}"));
        let frames = bytes.get(..Self::FRAMES * Size::STANDARD.samples());
        Self::tiled(size, frames.unwrap_or_else(|| panic!("{name} has fewer than three frames")))
    }

    /// The first `frames` of the generated scene, which is the same on every machine.
    pub fn generated(size: Size, frames: usize) -> Self {
        Self::tiled(size, &scene::frames(frames))
    }

    /// Repeats raw 8-bit frames of the standard size across and down, to fill `size`.
    pub fn tiled(size: Size, frames: &[u8]) -> Self {
        let source = Picture { size: Size::STANDARD, samples: frames.to_vec() };
        let deepen = |&byte: &u8| T::clipped((i32::from(byte) * 0x101) >> (16 - T::BITS));
        let mut samples = Vec::new();
        for index in 0..frames.len() / Size::STANDARD.samples() {
            let Yuv { y, u, v } = source.frame(index);
            for (plane, width) in [(y, size.width), (u, size.width / 4), (v, size.width / 4)] {
                for row in plane.rows().cycle().take(size.height) {
                    samples.extend(row.iter().cycle().take(width).map(deepen));
                }
            }
        }
        Self { size, samples }
    }

    /// The size of a frame.
    pub fn size(&self) -> Size {
        self.size
    }

    /// Pixels in a row.
    pub fn width(&self) -> usize {
        self.size.width
    }

    /// Pixels in a frame.
    pub fn pixels(&self) -> usize {
        self.size.pixels()
    }

    /// Bytes in a plane of luma.
    pub fn bytes(&self) -> usize {
        self.pixels() * size_of::<T>()
    }

    /// Every frame, plane after plane.
    pub fn raw(&self) -> &[T] {
        &self.samples
    }

    /// The planes of a frame.
    pub fn frame(&self, index: usize) -> Yuv<Plane<'_, T>> {
        let frame = &self.samples[index * self.size.samples()..][..self.size.samples()];
        let (y, chroma) = frame.split_at(self.pixels());
        let (u, v) = chroma.split_at(chroma.len() / 2);
        let height = self.size.height;
        Yuv { y, u, v }.map(|plane| Plane::new(plane, plane.len() / height, height).unwrap())
    }

    /// The planes of a field, counted in the order in which they were shot.
    pub fn field(&self, index: usize) -> Yuv<Plane<'_, T>> {
        self.frame(index / 2).map(|plane| plane.field(Parity::of_row(index)))
    }

    /// The luma of the first frame.
    pub fn luma(&self) -> Plane<'_, T> {
        self.frame(0).y
    }

    /// Row `y` of the first frame.
    pub fn row(&self, y: usize) -> Yuv<&[T]> {
        self.frame(0).map(|plane| plane.row(y))
    }

    /// The first frame's planes, with each chroma sample repeated: 2 `times` gives 4:2:2, and 4 gives 4:4:4.
    pub fn widened(&self, times: usize) -> Yuv<Vec<T>> {
        self.frame(0).zip(Yuv { y: 1, u: times, v: times }).map(|(plane, times)| {
            plane.rows().flatten().flat_map(|&sample| iter::repeat_n(sample, times)).collect()
        })
    }

    /// The numbers of 16 rows from all over the frame. They are enough for a slow form, and stay in cache.
    pub fn few_rows(&self) -> impl Iterator<Item = usize> + use<T> {
        (1..self.size.height).step_by(self.size.height.div_ceil(16))
    }

    /// The pixels of [`Picture::few_rows`], as the input of a clocked form.
    pub fn colours(&self) -> Vec<Yuv<T>> {
        let pixel =
            |Yuv { y, u, v }: Yuv<&[T]>, x: usize| Yuv { y: y[x], u: u[x / 4], v: v[x / 4] };
        self.few_rows()
            .flat_map(|y| (0..self.width()).map(move |x| pixel(self.row(y), x)))
            .collect()
    }

    /// The luma of [`Picture::colours`].
    pub fn samples(&self) -> Vec<T> {
        self.colours().into_iter().map(|pixel| pixel.y).collect()
    }

    /// Room for a plane of luma.
    pub fn blank<U: Clone + Default>(&self) -> Vec<U> {
        vec![U::default(); self.pixels()]
    }

    /// Whole rows of this picture's width, as a plane.
    pub fn view<'a, U>(&self, samples: &'a [U]) -> Plane<'a, U> {
        Plane::new(samples, self.width(), samples.len() / self.width()).unwrap()
    }

    /// As [`Picture::view`], for writing.
    pub fn view_mut<'a, U>(&self, samples: &'a mut [U]) -> PlaneMut<'a, U> {
        PlaneMut::new(samples, self.width(), samples.len() / self.width()).unwrap()
    }
}
