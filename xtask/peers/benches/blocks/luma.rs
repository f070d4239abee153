//! The blocks that work on one plane.

use std::hint::black_box;

use featurebox_core::{Parity, Plane};
use featurebox_simd::Backend;
use median_lfr::{LengthError, Rows, difference};

use crate::harness::Harness;
use crate::picture::Picture;

pub fn run(harness: &mut Harness, picture: &Picture) {
    median(harness, picture, "median-lfr, plain", median_lfr::line);
    median(harness, picture, "median-lfr, SAA7158", median_lfr::saa7158::line);
    movie_phase(harness, picture);
    peak(harness, picture);
    deinterlace(harness, picture);
    scale(harness, picture);
    overlay(harness, picture);
}

/// A progressive frame from the top field: half of its rows are copied.
fn median(
    harness: &mut Harness,
    picture: &Picture,
    name: &str,
    line: impl Fn(Backend, Rows<&[u8]>, &mut [u8]) -> Result<(), LengthError>,
) {
    let (luma, mut output) = (picture.frame(0).y, picture.blank(1));
    harness.backends(picture.job(name), 2 * picture.pixels(), |backend| {
        for (y, row) in output.chunks_mut(picture.width).enumerate() {
            match Parity::of_row(y) {
                Parity::Top => row.copy_from_slice(luma.row(y)),
                Parity::Bottom => line(backend, Rows::around(luma, y), row).unwrap(),
            }
        }
    });
}

/// Each of a frame's two fields against the field after it.
fn movie_phase(harness: &mut Harness, picture: &Picture) {
    let field = |frame, parity| picture.frame(frame).y.field(parity);
    let fields = [field(0, Parity::Top), field(0, Parity::Bottom), field(1, Parity::Top)];
    let settings = difference::Settings::MOVIE_PHASE;
    harness.backends(picture.job("median-lfr, movie phase"), 2 * picture.pixels(), |backend| {
        for pair in fields.windows(2) {
            for (first, second) in pair[0].rows().zip(pair[1].rows()) {
                black_box(difference::line(backend, &settings, first, second).unwrap());
            }
        }
    });
}

fn peak(harness: &mut Harness, picture: &Picture) {
    use peaking::{saa4977h, saa7158};
    let (luma, bytes) = (picture.frame(0).y, 2 * picture.pixels());
    let mut output = picture.blank::<u8>(1);

    let settings = saa4977h::Settings::default().with_alpha(2).unwrap().with_beta(3).unwrap();
    let settings = black_box(settings.with_tau(2).unwrap().with_coring(1).unwrap());
    harness.backends(picture.job("peaking, SAA4977H, three filters"), bytes, |backend| {
        each_row(luma, &mut output, |input, row| saa4977h::line(backend, &settings, input, row));
    });

    let settings = saa7158::Settings::default().with_band(1).unwrap().with_weight(2).unwrap();
    let settings = black_box(settings.with_coring(1).unwrap());
    harness.backends(picture.job("peaking, SAA7158"), bytes, |backend| {
        each_row(luma, &mut output, |input, row| saa7158::line(backend, &settings, input, row));
    });
}

/// Two progressive frames from the middle one of three.
fn deinterlace(harness: &mut Harness, picture: &Picture) {
    use vt_deinterlace::{Fields, Settings};
    let parity = |time: usize| Parity::of_row(time);
    let field = |time: usize| picture.frame(time / 2).y.field(parity(time));
    let mut output = picture.blank::<u8>(1);
    harness.backends(picture.job("vt-deinterlace"), 5 * picture.pixels(), |backend| {
        for time in [2, 3] {
            let around = |step: usize| [Some(field(time - step)), Some(field(time + step))];
            let fields = Fields {
                parity: parity(time),
                own: field(time),
                adjacent: around(1),
                distant: around(2),
            };
            let output = picture.view_mut(&mut output);
            vt_deinterlace::field(backend, &Settings::default(), &fields, output).unwrap();
        }
    });
}

fn scale(harness: &mut Harness, picture: &Picture) {
    use line_scaler::{compress, mix};
    let (luma, mut output) = (picture.frame(0).y, picture.blank::<u8>(1));
    let (pixels, settings) = (picture.pixels(), black_box(compress::Settings::default()));
    harness.backends(picture.job("line-scaler, compression by 4/3"), pixels * 7 / 4, |backend| {
        each_row(luma, &mut output[..pixels * 3 / 4], |input, row| {
            compress::line(backend, &settings, input, row)
        });
    });

    let settings = black_box(mix::Settings::default().with_weight(1).unwrap());
    harness.backends(picture.job("line-scaler, zoom mixer"), 2 * pixels, |backend| {
        for (y, row) in output.chunks_mut(picture.width).enumerate() {
            mix::line(backend, &settings, luma.row(y + 1), luma.row(y), row).unwrap();
        }
    });
}

fn overlay(harness: &mut Harness, picture: &Picture) {
    let (luma, mut output) = (picture.frame(0).y, picture.blank::<u8>(1));
    let key: Vec<_> = luma.row(0).iter().map(|&sample| sample > 128).collect();
    harness.backends(picture.job("video-keyer, overlay"), 3 * picture.pixels(), |backend| {
        each_row(luma, &mut output, |over, row| {
            video_keyer::overlay::line(backend, &key, over, row)
        });
    });
}

/// Fills each row of `output` from that row of `input`.
pub fn each_row<T>(
    input: Plane<u8>,
    output: &mut [T],
    mut line: impl FnMut(&[u8], &mut [T]) -> Result<(), LengthError>,
) {
    let width = output.len() / input.height();
    input.rows().zip(output.chunks_mut(width)).for_each(|(input, row)| line(input, row).unwrap());
}
