//! Chroma rows, between 4:2:0 and 4:2:2. Two fields are never mixed.

use bytemuck::Pod;
use featurebox_io::{Format, Frame, Layout, Scan, Siting};
use featurebox_simd::lanes::{self, Lanes};
use featurebox_simd::{Sample, dispatch};

use super::sharing_luma;
use crate::stage::with_sample;
use crate::{Backend, Result};

/// Weights are in 1/128ths, in which a cubic's are exact at the quarter phases.
const WEIGHT_BITS: u32 = 7;
/// Sums are kept in 1/16ths of a code, so that 10 bits with their overshoot fit a 16-bit lane.
const FRACTION_BITS: u32 = 4;

/// The rows that make one new row, each with its weight.
type Taps = Vec<(usize, i16)>;

/// The step between two formats that differ in the height of their chroma alone.
pub(super) fn step(from: Format, to: Format, backend: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let taps: Vec<_> = (0..to.chroma_size().1).map(|row| taps(&from, &to, row)).collect();
    move |frame| {
        let mut made = sharing_luma(&frame, to);
        with_sample!(to, T => dispatch!(backend, simd => mix::<_, T>(simd, &frame, &taps, &mut made)));
        Ok(made)
    }
}

/// Where a chroma row lies, in luma rows of the frame.
fn position(format: &Format, row: usize) -> f64 {
    match (format.layout, format.siting, format.scan) {
        (Layout::Yuv420, Siting::TopLeft, Scan::Progressive) => (2 * row) as f64,
        // On the first of the two rows of its own field.
        (Layout::Yuv420, Siting::TopLeft, _) => (2 * row - row % 2) as f64,
        (Layout::Yuv420, ..) => (2 * row) as f64 + 0.5,
        _ => row as f64,
    }
}

fn taps(from: &Format, to: &Format, row: usize) -> Taps {
    let rows = from.chroma_size().1;
    // Frames that may be interlaced are taken to be; but one row has to serve both fields.
    let fields = if from.scan == Scan::Progressive || rows == 1 { 1 } else { 2 };
    let (first, count) = (row % fields, (rows - row % fields).div_ceil(fields));
    let pitch = position(from, first + 2 * fields) - position(from, first);
    let centre = 2.0 * (position(to, row) - position(from, first)) / pitch;
    // Going down, the kernel is twice as wide, to keep out what the fewer rows cannot hold.
    let width = if to.layout == Layout::Yuv420 { 2.0 } else { 1.0 };

    let (mut taps, mut sum, mut given) = (Taps::new(), 0.0, 0);
    for index in (centre - 2.0 * width).ceil() as isize..=(centre + 2.0 * width) as isize {
        // Rounding the running sum makes the weights add up to exactly one.
        sum += catmull_rom((index as f64 - centre) / width) / width;
        let weight = (sum * f64::from(1 << WEIGHT_BITS)).round() as i16 - given;
        given += weight;
        if weight != 0 {
            taps.push((first + fields * (index.max(0) as usize).min(count - 1), weight));
        }
    }
    taps
}

fn catmull_rom(distance: f64) -> f64 {
    match distance.abs() {
        x if x < 1.0 => (1.5 * x - 2.5) * x * x + 1.0,
        x if x < 2.0 => ((2.5 - 0.5 * x) * x - 4.0) * x + 2.0,
        _ => 0.0,
    }
}

#[inline(always)]
fn mix<S: Lanes, T: Sample + Pod>(simd: S, from: &Frame, taps: &[Taps], to: &mut Frame) {
    // `mul_round` drops 15 bits. The sample is raised by one bit more than the sum's fraction,
    // which leaves room for a weight of one.
    const SAMPLE_SHIFT: u32 = FRACTION_BITS + 1;
    const WEIGHT_SHIFT: u32 = 14 - WEIGHT_BITS;
    for index in 1..3 {
        let plane = from.plane::<T>(index);
        for (line, taps) in to.plane_mut::<T>(index).rows_mut().zip(taps) {
            for at in lanes::starts(line.len(), S::STEP) {
                let [mut a, mut b] = [simd.words(1 << (FRACTION_BITS - 1)); 2];
                for &(row, weight) in taps {
                    let weight = simd.words(weight << WEIGHT_SHIFT);
                    let [first, second] = lanes::load_any_order(simd, plane.row(row), at);
                    a += simd.mul_round(first << SAMPLE_SHIFT, weight);
                    b += simd.mul_round(second << SAMPLE_SHIFT, weight);
                }
                lanes::store_any_order::<S, T>([a >> FRACTION_BITS, b >> FRACTION_BITS], line, at);
            }
        }
    }
}
