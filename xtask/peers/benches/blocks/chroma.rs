//! From 4:1:1 to 4:4:4, and to and from a bus.

use std::hint::black_box;

use featurebox_core::{LengthError, Uv, Yuv};
use featurebox_simd::Backend;
use line_scaler::{Kernel, upsample};
use pixel_bus::{Format, Word};

use crate::harness::Harness;
use crate::picture::Picture;

pub fn run(harness: &mut Harness, picture: &Picture) {
    let settings = dcti::saa4977h::Settings::default().with_protection(true).with_super_hill(true);
    let settings = black_box(settings.with_threshold(1).unwrap());
    to_444(harness, picture, "dcti, SAA4977H", |backend, input, output| {
        dcti::saa4977h::line(backend, &settings, input, output)
    });

    let settings = black_box(dcti::saa7158::Settings::default());
    to_444(harness, picture, "dcti, SAA7158", |backend, input, output| {
        dcti::saa7158::line(backend, &settings, input, output)
    });

    let cubic = black_box(upsample::Settings::default().with_kernel(Kernel::Cubic));
    to_444(harness, picture, "line-scaler, cubic 4:1:1 to 4:4:4", |backend, input, output| {
        upsample::line(backend, &cubic, input.u, output.u)?;
        upsample::line(backend, &cubic, input.v, output.v)
    });

    bus(harness, picture);
}

/// Luma is copied, as a scaler copies it.
fn to_444(
    harness: &mut Harness,
    picture: &Picture,
    name: &str,
    mut line: impl FnMut(Backend, Uv<&[u8]>, Uv<&mut [u8]>) -> Result<(), LengthError>,
) {
    let (input, mut output) = (picture.frame(0), Yuv::splat(1).map(|one| picture.blank(one)));
    harness.backends(picture.job(name), picture.pixels() * 9 / 2, |backend| {
        for y in 0..picture.height {
            let (luma, chroma) = input.map(|plane| plane.row(y)).split();
            let rows = output.each_mut().map(|plane| &mut plane[y * luma.len()..][..luma.len()]);
            let (copy, wide) = rows.split();
            copy.copy_from_slice(luma);
            line(backend, chroma, wide).unwrap();
        }
    });
}

fn bus(harness: &mut Harness, picture: &Picture) {
    let settings = black_box(pixel_bus::Settings::default().with_format(Format::Yuv411));
    let (input, mut y, mut uv) = (picture.frame(0), picture.blank(1), picture.blank(1));
    harness.backends(
        picture.job("pixel-bus, to 4:1:1 nibbles"),
        picture.pixels() * 7 / 2,
        |backend| {
            for (row, (y, uv)) in
                y.chunks_mut(picture.width).zip(uv.chunks_mut(picture.width)).enumerate()
            {
                pixel_bus::pack(
                    backend,
                    &settings,
                    input.map(|plane| plane.row(row)),
                    Word { y, uv },
                )
                .unwrap();
            }
        },
    );
}
