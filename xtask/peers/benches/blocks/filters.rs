//! The luma filters and the memories.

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
    field_memory(harness, picture);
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

fn field_memory(harness: &mut Harness, picture: &Picture) {
    let mut memory = linemem::FieldMemory::new(vec![0; linemem::FIELD_WORDS]).unwrap();
    let mut line: Vec<u16> = picture.frame(0).y.row(0).iter().map(|&it| it.into()).collect();
    harness.time(picture.job("linemem, field memory, in and out"), "plain", &mut || {
        for _ in 0..picture.height {
            memory.write_line(black_box(&line));
            memory.read_line(black_box(&mut line));
        }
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
