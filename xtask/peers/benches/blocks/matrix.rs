//! 4:2:2 to RGB24, beside libyuv and the `yuv` crate.

use std::ffi::c_int;

use featurebox_core::Yuv;
use matrix601::{Output, Sampling, Settings};

use crate::harness::{Harness, Job};
use crate::picture::Picture;

pub fn run(harness: &mut Harness, picture: &Picture) {
    let job = picture.job("matrix601, 4:2:2 to RGB24");
    let (planes, mut rgb) = (picture.widened(2), picture.blank::<u8>(3));
    let settings = Settings::default().with_sampling(Sampling::Yuv422);
    harness.backends(job, 5 * picture.pixels(), |backend| {
        // The whole picture is one line, as in the `rgb` stage.
        let input = planes.each_ref().map(Vec::as_slice);
        matrix601::line(backend, &settings, input, Output::Rgb24(&mut rgb)).unwrap();
    });
    yuv_crate(harness, job, &planes, &mut rgb);
    libyuv(harness, job, &planes, &mut rgb);
}

fn yuv_crate(harness: &mut Harness, job: Job, planes: &Yuv<Vec<u8>>, rgb: &mut [u8]) {
    let width = job.picture.width as u32;
    let image = yuv::YuvPlanarImage {
        y_plane: &planes.y,
        y_stride: width,
        u_plane: &planes.u,
        u_stride: width / 2,
        v_plane: &planes.v,
        v_stride: width / 2,
        width,
        height: job.picture.height as u32,
    };
    let (range, matrix) = (yuv::YuvRange::Limited, yuv::YuvStandardMatrix::Bt601);
    harness.time(job, "yuv crate", &mut || {
        yuv::yuv422_to_rgb(&image, rgb, 3 * width, range, matrix).unwrap();
    });
}

/// libyuv is loaded at run time, so that the benchmarks build without it. The report names it if it
/// is missing.
fn libyuv(harness: &mut Harness, job: Job, planes: &Yuv<Vec<u8>>, rgb: &mut [u8]) {
    type Source = *const u8;
    type Convert = unsafe extern "C" fn(
        Source,
        c_int,
        Source,
        c_int,
        Source,
        c_int,
        *mut u8,
        c_int,
        c_int,
        c_int,
    ) -> c_int;

    let names = ["libyuv.so.0".into(), libloading::library_filename("yuv")];
    // SAFETY: loading libyuv runs no code of its own.
    let library = names.iter().find_map(|name| unsafe { libloading::Library::new(name) }.ok());
    // SAFETY: this is the type in libyuv's convert_argb.h. Its RAW is red first.
    let Some(convert) =
        library.as_ref().and_then(|it| unsafe { it.get::<Convert>(b"I422ToRAW") }.ok())
    else {
        return;
    };
    let (width, height) = (job.picture.width as c_int, job.picture.height as c_int);
    let Yuv { y, u, v } = planes.each_ref().map(|plane| plane.as_ptr());
    harness.time(job, "libyuv", &mut || {
        let out = rgb.as_mut_ptr();
        // SAFETY: each plane holds `height` rows of the stride given.
        let status =
            unsafe { convert(y, width, u, width / 2, v, width / 2, out, 3 * width, width, height) };
        assert_eq!(status, 0);
    });
}
