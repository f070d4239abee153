//! Every scaler: line against clocked, clocked against real numbers, and pinned bits.

mod compress;
mod compressor;
mod downsample;
mod saved;
mod settings;
mod sharpen;
mod shift;
mod upsample;
mod vertical;
mod zoom;

use line_scaler::{Backend, Factor, Kernel, Sample, Siting};

const FACTORS: [Factor; 2] = [Factor::Two, Factor::Four];
const SITINGS: [Siting; 2] = [Siting::CoSited, Siting::Centred];
const KERNELS: [Kernel; 3] = [Kernel::Repeat, Kernel::Linear, Kernel::Cubic];

/// Each factor with each siting.
fn grids() -> impl Iterator<Item = (Factor, Siting)> {
    FACTORS.into_iter().flat_map(|factor| SITINGS.map(|siting| (factor, siting)))
}

/// The pixel at which chroma sample 0 lies.
fn offset(factor: Factor, siting: Siting) -> f64 {
    if siting == Siting::Centred { (factor.get() - 1) as f64 / 2.0 } else { 0.0 }
}

fn triangle(distance: f64) -> f64 {
    (1.0 - distance.abs()).max(0.0)
}

/// `line` weighted by `kernel` of each sample's distance from `position`, with its ends repeated.
fn resample<T: Sample>(line: &[T], position: f64, kernel: impl Fn(f64) -> f64) -> f64 {
    let (mut sum, mut weights) = (0.0, 0.0);
    for index in (-8..=8).map(|tap| position.floor() + f64::from(tap)) {
        let sample = line[(index.max(0.0) as usize).min(line.len() - 1)];
        sum += kernel(index - position) * f64::from(sample.code());
        weights += kernel(index - position);
    }
    (sum / weights).clamp(0.0, T::TOP.into())
}

/// A filter's output at both depths, as one row of a pinned table.
fn both_depths(narrow: Vec<u8>, wide: Vec<u16>) -> Vec<u16> {
    narrow.into_iter().map(u16::from).chain(wide).collect()
}

#[test]
fn wrong_lengths_are_errors() {
    use line_scaler::{compress, downsample, mix, upsample};
    let (backend, input, output) = (Backend::detect(), [0_u8; 8], &mut [0; 7]);
    assert_eq!(upsample::line(backend, &Default::default(), &input, output).unwrap_err().min, 2);
    assert_eq!(downsample::line(backend, &Default::default(), &input, output).unwrap_err().min, 2);
    assert_eq!(compress::line(backend, &Default::default(), &input, output).unwrap_err().min, 6);
    assert_eq!(mix::line(backend, &Default::default(), &input, &input, output).unwrap_err().min, 8);
    assert!(mix::line(backend, &Default::default(), &input[1..], &input, output).is_err());
}
