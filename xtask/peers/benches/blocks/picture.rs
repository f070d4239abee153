//! The pictures that every benchmark reads.

use std::path::Path;

use featurebox_core::{Plane, PlaneMut, Yuv};

/// Three successive interlaced frames of 4:1:1.
pub struct Picture {
    pub width: usize,
    pub height: usize,
    bytes: Vec<u8>,
}

impl Picture {
    /// The raw files that `cargo xtask bench` wrote.
    pub fn all(folder: &Path) -> [Self; 2] {
        [(720, 576), (1920, 1080)].map(|(width, height)| {
            let bytes = std::fs::read(folder.join(format!("{width}x{height}.yuv")));
            Self { width, height, bytes: bytes.expect("run `cargo xtask bench`") }
        })
    }

    pub fn pixels(&self) -> usize {
        self.width * self.height
    }

    pub fn frame(&self, index: usize) -> Yuv<Plane<'_, u8>> {
        let places = Yuv { y: (0, 1), u: (4, 4), v: (5, 4) };
        places.map(|(quarters, shared)| {
            let start = (6 * index + quarters) * self.pixels() / 4;
            Plane::new(&self.bytes[start..], self.width / shared, self.height).unwrap()
        })
    }

    /// The first frame's planes, with each chroma sample repeated `times` times.
    pub fn widened(&self, times: usize) -> Yuv<Vec<u8>> {
        self.frame(0).zip(Yuv { y: 1, u: times, v: times }).map(|(plane, times)| {
            plane.rows().flatten().flat_map(|&sample| std::iter::repeat_n(sample, times)).collect()
        })
    }

    /// Row `y` of the first frame.
    pub fn row(&self, y: usize) -> Yuv<&[u8]> {
        self.frame(0).map(|plane| plane.row(y))
    }

    /// Samples of this picture's width as a plane.
    pub fn view<'a, T>(&self, samples: &'a [T]) -> Plane<'a, T> {
        Plane::new(samples, self.width, samples.len() / self.width).unwrap()
    }

    /// As [`Picture::view`], to write.
    pub fn view_mut<'a, T>(&self, samples: &'a mut [T]) -> PlaneMut<'a, T> {
        PlaneMut::new(samples, self.width, samples.len() / self.width).unwrap()
    }

    /// Room for a plane of `per_pixel` samples a pixel.
    pub fn blank<T: Clone + Default>(&self, per_pixel: usize) -> Vec<T> {
        vec![T::default(); per_pixel * self.pixels()]
    }
}
