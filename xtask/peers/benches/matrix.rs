//! libyuv and the `yuv` crate, on the job and the pictures of the benchmark in `matrix601`.

use std::ffi::c_int;

use featurebox_benchkit::{Bench, Picture};

const JOB: &str = "4:2:2 to RGB24";

fn main() {
    Bench::new("matrix601").both_sizes(yuv_crate).both_sizes(libyuv);
}

fn yuv_crate(bench: &mut Bench, picture: &Picture) {
    let (planes, mut rgb) = (picture.widened(2), vec![0; 3 * picture.pixels()]);
    let (width, height) = (picture.width() as u32, picture.size().height as u32);
    let image = yuv::YuvPlanarImage {
        y_plane: &planes.y,
        y_stride: width,
        u_plane: &planes.u,
        u_stride: width / 2,
        v_plane: &planes.v,
        v_stride: width / 2,
        width,
        height,
    };
    let (range, matrix) = (yuv::YuvRange::Limited, yuv::YuvStandardMatrix::Bt601);
    bench.time(JOB, "yuv crate", picture.pixels(), &mut || {
        yuv::yuv422_to_rgb(&image, &mut rgb, 3 * width, range, matrix).unwrap();
    });
}

/// libyuv is loaded at run time, so that this builds without it. The report names it if it is missing.
fn libyuv(bench: &mut Bench, picture: &Picture) {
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
    let (planes, mut rgb) = (picture.widened(2), vec![0; 3 * picture.pixels()]);
    let (width, height) = (picture.width() as c_int, picture.size().height as c_int);
    let [y, u, v] = [&planes.y, &planes.u, &planes.v].map(|plane| plane.as_ptr());
    bench.time(JOB, "libyuv", picture.pixels(), &mut || {
        let out = rgb.as_mut_ptr();
        // SAFETY: each plane holds `height` rows of the stride given.
        let status =
            unsafe { convert(y, width, u, width / 2, v, width / 2, out, 3 * width, width, height) };
        assert_eq!(status, 0);
    });
}
