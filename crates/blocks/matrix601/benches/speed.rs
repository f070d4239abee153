//! The speed of the colour matrix, in both directions.

use featurebox_benchkit::{Backend, Bench, Picture, Sample, black_box};
use matrix601::{Output, Range, Rgb, Sampling, Settings, Standard, from_rgb};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME"))
        .both_sizes(to_rgb::<u8>)
        .both_sizes(to_yuv::<u8>)
        .standard(to_rgb::<u16>)
        .standard(to_yuv::<u16>);
}

/// The whole picture is one line, as it is in the `rgb` stage and for the peers.
fn to_rgb<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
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

fn to_yuv<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (mut planes, mut rgb) = (picture.widened(4), vec![0; 3 * picture.pixels()]);
    let (input, full) =
        (planes.each_ref().map(Vec::as_slice), Settings::default().with_sampling(Sampling::Yuv444));
    matrix601::line(Backend::detect(), &full, input, Output::Rgb24(&mut rgb)).unwrap();
    let colours: Vec<_> =
        picture.colours().into_iter().map(|it| matrix601::step(&full, it)).collect();

    let settings = black_box(from_rgb::Settings::new(Range::Full, Range::Studio, Standard::Bt601));
    let job = "RGB24 to 4:4:4";
    bench.clocked(job, &colours, |pixel| from_rgb::step::<T>(&settings, pixel));
    bench.backends(job, picture.pixels(), rgb.len() + 3 * picture.bytes(), |backend| {
        from_rgb::line(backend, &settings, &rgb, planes.each_mut().map(Vec::as_mut_slice)).unwrap();
    });
}
