//! Pictures whose true value is known between the samples too, for the blocks that take whole ones.

use std::f64::consts::TAU;

use featurebox_core::SplitMix64;
use featurebox_simd::Sample;

/// A sum of waves in all directions, from 120 pixels long down to 4.
#[derive(Clone, Debug)]
pub struct Texture {
    /// Each wave's radians a pixel across and down, its phase and its amplitude.
    waves: Vec<[f64; 4]>,
}

impl Texture {
    /// Each seed gives an unrelated picture.
    pub fn new(seed: u64) -> Self {
        let mut random = SplitMix64::new(seed);
        let mut turn = move || TAU * f64::from(random.below(1 << 16)) / 65_536.0;
        let wave = |index: i32| {
            let (length, (down, across)) = (120.0 * 0.8_f64.powi(index), turn().sin_cos());
            [TAU * across / length, TAU * down / length, turn(), 12.0 * 0.94_f64.powi(index)]
        };
        Self { waves: (0..16).map(wave).collect() }
    }

    /// A plane of this width and height, after the picture has moved by `shift`.
    pub fn moved<T: Sample>(&self, size: [usize; 2], shift: [f64; 2]) -> Vec<T> {
        drawn(size, |x, y| self.level(x - shift[0], y - shift[1]))
    }

    /// The 8-bit level at a place.
    pub fn level(&self, x: f64, y: f64) -> f64 {
        let waves =
            self.waves.iter().map(|[a, b, phase, size]| size * (a * x + b * y + phase).sin());
        126.0 + waves.sum::<f64>()
    }

    /// `count` planes, in which the picture moves by `step` each time.
    pub fn pan<T: Sample>(&self, size: [usize; 2], step: [f64; 2], count: usize) -> Vec<Vec<T>> {
        (0..count).map(|time| self.moved(size, step.map(|it| it * time as f64))).collect()
    }
}

/// A plane of this width and height, whose 8-bit levels are `level(x, y)`.
pub fn drawn<T: Sample>([width, height]: [usize; 2], level: impl Fn(f64, f64) -> f64) -> Vec<T> {
    (0..width * height).map(|at| rounded(level((at % width) as f64, (at / width) as f64))).collect()
}

/// The sample for an 8-bit level.
fn rounded<T: Sample>(level: f64) -> T {
    T::clipped((level * f64::from(1 << (T::BITS - 8))).round() as i32)
}

fn level<T: Sample>(sample: T) -> f64 {
    f64::from(sample.code()) / f64::from(1 << (T::BITS - 8))
}

/// `samples` with nearly normal noise of `sigma` 8-bit codes, which is a mean of `spread` white samples.
pub fn with_noise<T: Sample>(samples: &[T], sigma: f64, spread: usize, seed: u64) -> Vec<T> {
    let mut random = SplitMix64::new(seed);
    let white: Vec<_> = (1..samples.len() + spread).map(|_| random.normal()).collect();
    let noise =
        white.windows(spread).map(|run| sigma * run.iter().sum::<f64>() / (spread as f64).sqrt());
    samples.iter().zip(noise).map(|(&sample, noise)| rounded(level(sample) + noise)).collect()
}

/// The RMS difference of two planes in 8-bit codes, without the `border` rows and columns at each edge.
pub fn rms_error<T: Sample>(a: &[T], b: &[T], width: usize, border: usize) -> f64 {
    assert_eq!(a.len(), b.len());
    let rows = a.chunks(width).zip(b.chunks(width)).take(a.len() / width - border).skip(border);
    let pairs = rows.flat_map(|(a, b)| a.iter().zip(b).take(width - border).skip(border));
    let squares: Vec<_> = pairs.map(|(&a, &b)| (level(a) - level(b)).powi(2)).collect();
    (squares.iter().sum::<f64>() / squares.len() as f64).sqrt()
}
