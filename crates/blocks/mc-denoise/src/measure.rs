//! Noise is what is left between a picture and its warped neighbours, where the warp is best.

use core::cmp::min_by_key;

use fixed::types::{I2F14, U8F8};
use motion_search::{Aligned, Canvas};

use crate::residual::{self, SAMPLES, SIDE};
use crate::{LengthError, Noise, Parity, Scene};

/// The histogram's bins in each octave of variance.
const BINS_IN_OCTAVE: u32 = 16;
const BINS: usize = 24 * BINS_IN_OCTAVE as usize;
/// Luma beyond these codes may have been clipped, or be a border that never had noise.
const UNCLIPPED: core::ops::Range<i16> = 18 << 6..235 << 6;
/// With fewer blocks than this left, the clipped ones count too.
const FEWEST_BLOCKS: u32 = 12;

/// The noise in one block, if all of its residual is noise.
#[derive(Clone, Copy)]
struct Block {
    /// In steps of 2^-10 of an 8-bit code squared.
    variance: u32,
    /// In steps of 2^-8.
    correlation: i32,
}

/// The blocks by their variance.
struct Histogram {
    counts: [u32; BINS],
    /// For each bin, the sum of its blocks' correlations.
    correlations: [i32; BINS],
    blocks: u32,
}

/// Measures the noise in one plane of a scene's picture, which has not been through
/// [`first_pass`](crate::first_pass) if the plane is luma.
///
/// # Errors
/// If the pictures have no such plane.
pub fn measure(scene: &mut Scene<'_>, plane: usize) -> Result<Noise, LengthError> {
    let (field, luma) = (scene.field(), scene.picture().plane(0)?);
    let (aligned, _) = scene.align(plane, 2)?;
    let (own, [near_before, near_after, far_before, far_after]) =
        (aligned.planes.own, aligned.warped);
    let against = |others| survey(&aligned, luma, field, others);
    let (rows, stride) = (own.samples(), own.stride());
    let in_space = || against([(rows, -2 * stride as isize), (rows, 2 * stride as isize)]);

    // Only a field of the same parity has true rows where this one has.
    let pair = if field.is_some() { [far_before, far_after] } else { [near_before, near_after] };
    if pair.iter().all(Option::is_none) {
        return Ok(in_space());
    }
    let in_time = against(pair.map(|other| (other.unwrap_or(own).into_samples(), 0)));
    // Nothing matches in a flash, so there the picture's own rows are the better guide. They cannot
    // be trusted for a tape's chroma, whose noise spans rows.
    Ok(if plane == 0 { min_by_key(in_time, in_space(), Noise::sigma) } else { in_time })
}

/// The noise between a plane and two predictions, each of which is a canvas and an offset in it.
fn survey(
    aligned: &Aligned<'_>,
    luma: Canvas<&[i16]>,
    field: Option<Parity>,
    others: [(&[i16], isize); 2],
) -> Noise {
    let (own, first_row) = (aligned.planes.own, field.map_or(0, Parity::first_row));
    let ([width, height], stride) = (own.size(), own.stride());
    let mut histograms =
        [const { Histogram { counts: [0; _], correlations: [0; _], blocks: 0 } }; 2];
    for y in (0..(height / SIDE).max(1)).map(|row| row * SIDE) {
        for x in (0..(width / SIDE).max(1)).map(|column| column * SIDE) {
            let at = own.index(x as isize, (y + first_row) as isize);
            let [before, after] = others.map(|(all, by)| &all[at.wrapping_add_signed(by)..]);
            let planes = [&own.samples()[at..], before, after];
            let block = Block::new(residual::sums(aligned.form, planes, stride));
            let counted = if is_clipped(luma, [x, y], aligned.shifts) { 1 } else { 2 };
            histograms[..counted].iter_mut().for_each(|histogram| histogram.add(block));
        }
    }
    let [all, unclipped] = &histograms;
    if unclipped.blocks < FEWEST_BLOCKS { all } else { unclipped }.noise()
}

/// Looks at 16 pixels of the block with this corner, from edge to edge.
fn is_clipped(luma: Canvas<&[i16]>, corner: [usize; 2], shifts: [u32; 2]) -> bool {
    let pixel = |axis: usize, step: usize| {
        ((corner[axis] + 5 * step) << shifts[axis]).min(luma.size()[axis] - 1) as isize
    };
    let samples = (0..16).map(|at| luma.samples()[luma.index(pixel(0, at % 4), pixel(1, at / 4))]);
    samples.filter(|sample| !UNCLIPPED.contains(sample)).count() > 3
}

impl Block {
    fn new(sums: residual::Sums) -> Self {
        let [pp, nn, r, rr, lagged] = sums.map(i64::from);
        // A fade or a flicker is not noise.
        let [rr, lagged] = [rr, lagged].map(|sum| sum - r * r / SAMPLES);
        // A prediction that is the block itself, as where a field is repeated, adds no noise of its own.
        let variances = if 16 * pp.min(nn) < pp.max(nn) { 2 } else { 6 };
        Self {
            variance: (16 * rr / (variances * SAMPLES) + 1).max(1) as u32,
            correlation: (256 * lagged / rr.max(1)).clamp(-256, 256) as i32,
        }
    }
}

impl Histogram {
    fn add(&mut self, Block { variance, correlation }: Block) {
        let octave = variance.ilog2();
        let within = (variance << (31 - octave) >> 27) - BINS_IN_OCTAVE;
        let bin = ((octave * BINS_IN_OCTAVE + within) as usize).min(BINS - 1);
        self.counts[bin] += 1;
        self.correlations[bin] += correlation;
        self.blocks += 1;
    }

    /// The first bin by which this share of the blocks, in hundredths, is reached.
    fn percentile(&self, share: u32) -> usize {
        let mut left = (self.blocks * share).div_ceil(100);
        let is_reached = |&count: &u32| {
            left = left.saturating_sub(count);
            left == 0
        };
        self.counts.iter().position(is_reached).unwrap_or(0)
    }

    fn noise(&self) -> Noise {
        let calm = ..=self.percentile(25);
        let blocks: i64 = self.counts[calm].iter().copied().map(i64::from).sum();
        let correlation =
            self.correlations[calm].iter().copied().map(i64::from).sum::<i64>() / blocks.max(1);
        let bin = self.percentile(5) as u32;
        let middle = u64::from(2 * (BINS_IN_OCTAVE + bin % BINS_IN_OCTAVE) + 1);
        let variance = middle << (bin / BINS_IN_OCTAVE) >> 5;
        // The calmest blocks read low by chance, and more so the fewer independent samples they hold.
        let coarse = correlation.max(0) as u64;
        let gain = 308 + ((60 * coarse * coarse) >> 16);
        let sigma = ((variance << 6).isqrt() * gain) >> 8;
        Noise::default()
            .with_sigma(U8F8::from_bits(sigma.min(0xFFFF) as u16))
            .with_correlation(I2F14::from_bits((correlation << 6) as i16))
    }
}
