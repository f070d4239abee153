//! Between 4:4:4 and RGB, for any matrix and range.

use bytemuck::Pod;
use featurebox_io::{Format, Frame, Matrix};
use featurebox_simd::{Sample, dispatch};

use super::levels::Scale;
use crate::stage::with_sample;
use crate::{Backend, Result};

const FRACTION_BITS: u32 = 16;
const WHITE: f64 = 255.0;

/// Three weighted sums of three codes, each with an offset.
#[derive(Clone, Copy)]
struct Affine([[i32; 4]; 3]);

impl Affine {
    /// `matrix`, which works on signals, between codes of the scales `from` and `to`.
    fn new(matrix: [[f64; 3]; 3], from: [Scale; 3], to: [Scale; 3]) -> Self {
        let one = f64::from(1 << FRACTION_BITS);
        Self([0, 1, 2].map(|row| {
            let gain = |column: usize| matrix[row][column] * to[row].span / from[column].span;
            let [a, b, c] = [0, 1, 2].map(|column| (gain(column) * one).round());
            let offset = (to[row].zero + 0.5) * one
                - (a * from[0].zero + b * from[1].zero + c * from[2].zero);
            [a, b, c, offset].map(|term| term as i32)
        }))
    }

    #[inline(always)]
    fn apply<A: Sample, B: Sample>(&self, row: usize, [x, y, z]: [A; 3]) -> B {
        let [a, b, c, offset] = self.0[row];
        B::clipped((a * x.code() + b * y.code() + c * z.code() + offset) >> FRACTION_BITS)
    }
}

/// The shares of red, green and blue in luma. A video that names no matrix is taken as BT.601.
fn shares(format: &Format) -> [f64; 3] {
    let (red, blue) = match format.matrix {
        Some(Matrix::Bt709) => (0.2126, 0.0722),
        Some(Matrix::Bt2020) => (0.2627, 0.0593),
        _ => (0.299, 0.114),
    };
    [red, 1.0 - red - blue, blue]
}

const RGB: [Scale; 3] = [Scale { zero: 0.0, span: WHITE }; 3];

pub(super) fn to_rgb(
    yuv: Format,
    rgb: Format,
    backend: Backend,
) -> impl Fn(Frame) -> Result<Frame> {
    let [r, g, b] = shares(&yuv);
    let (u, v) = (2.0 * (1.0 - b), 2.0 * (1.0 - r));
    let matrix = [[1.0, 0.0, v], [1.0, -u * b / g, -v * r / g], [1.0, u, 0.0]];
    let affine = Affine::new(matrix, Scale::of(&yuv), RGB);
    move |frame| {
        let mut made = Frame::new(rgb);
        with_sample!(yuv, T => dispatch!(backend, _simd => pack::<T>(affine, &frame, &mut made)));
        Ok(made)
    }
}

pub(super) fn from_rgb(yuv: Format, backend: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let [r, g, b] = shares(&yuv);
    let (u, v) = (2.0 * (1.0 - b), 2.0 * (1.0 - r));
    let matrix = [[r, g, b], [-r / u, -g / u, 0.5], [0.5, -g / v, -b / v]];
    let affine = Affine::new(matrix, RGB, Scale::of(&yuv));
    move |frame| {
        let mut made = Frame::new(yuv);
        with_sample!(yuv, T => dispatch!(backend, _simd => unpack::<T>(affine, &frame, &mut made)));
        Ok(made)
    }
}

#[inline(always)]
fn pack<T: Sample + Pod>(affine: Affine, yuv: &Frame, rgb: &mut Frame) {
    let samples = yuv.samples::<T>(0).iter().zip(yuv.samples(1)).zip(yuv.samples(2));
    for (pixel, ((&y, &u), &v)) in
        rgb.samples_mut::<u8>(0).as_chunks_mut().0.iter_mut().zip(samples)
    {
        let yuv = [y, u, v];
        *pixel = [affine.apply(0, yuv), affine.apply(1, yuv), affine.apply(2, yuv)];
    }
}

#[inline(always)]
fn unpack<T: Sample + Pod>(affine: Affine, rgb: &Frame, yuv: &mut Frame) {
    for index in 0..3 {
        let pixels = rgb.samples::<u8>(0).as_chunks().0;
        for (sample, &pixel) in yuv.samples_mut::<T>(index).iter_mut().zip(pixels) {
            *sample = affine.apply(index, pixel);
        }
    }
}
