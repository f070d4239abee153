//! The speed of the colour matrix.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use matrix601::{Output, Rgb, Sampling, Settings};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(matrix::<u8>).standard(matrix::<u16>);
}

/// The whole picture is one line, as it is in the `rgb` stage and for the peers.
fn matrix<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (pixels, bytes) = (picture.pixels(), picture.bytes());

    let settings = black_box(Settings::default().with_sampling(Sampling::Yuv422));
    let (planes, mut packed) = (picture.widened(2), vec![0; 4 * pixels]);
    let input = planes.each_ref().map(Vec::as_slice);
    bench.backends("4:2:2 to RGB24", pixels, 2 * bytes + 3 * pixels, |backend| {
        let output = Output::Rgb24(&mut packed[..3 * pixels]);
        matrix601::line(backend, &settings, input, output).unwrap();
    });
    bench.backends("4:2:2 to RGBA", pixels, 2 * bytes + 4 * pixels, |backend| {
        matrix601::line(backend, &settings, input, Output::Rgba(&mut packed)).unwrap();
    });

    let settings = black_box(Settings::default().with_sampling(Sampling::Yuv444));
    let (planes, mut rgb) = (picture.widened(4), Rgb::splat(()).map(|()| picture.blank()));
    let (job, input) = ("4:4:4 to planar RGB", planes.each_ref().map(Vec::as_slice));
    bench.clocked(job, &picture.colours(), |pixel| matrix601::step(&settings, pixel));
    bench.backends(job, pixels, 3 * bytes + 3 * pixels, |backend| {
        let output = Output::Planar(rgb.each_mut().map(Vec::as_mut_slice));
        matrix601::line(backend, &settings, input, output).unwrap();
    });
}
