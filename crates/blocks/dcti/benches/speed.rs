//! The speed of the three forms of colour transient improvement.

use dcti::{LengthError, Uv, mild, saa4977h, saa7158};
use featurebox_benchkit::{Backend, Bench, Picture, Sample, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(filters::<u8>).standard(filters::<u16>);
}

fn filters<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let chroma: Vec<_> = picture.colours().into_iter().map(|pixel| pixel.split().1).collect();

    let settings = saa4977h::Settings::default().with_protection(true).with_super_hill(true);
    let settings = black_box(settings.with_threshold_code(1).unwrap());
    let mut filter = saa4977h::Filter::new();
    bench.clocked("SAA4977H", &chroma, |input| filter.step(&settings, input));
    to_444(bench, picture, "SAA4977H", |backend, input, output| {
        saa4977h::line(backend, &settings, input, output)
    });

    let slowest = settings.with_super_hill(false).with_improved(true).with_separate(true);
    let slowest = black_box(slowest.with_post_filter(true).with_limit_code(3).unwrap());
    to_444(bench, picture, "SAA4977H, slowest settings", |backend, input, output| {
        saa4977h::line(backend, &slowest, input, output)
    });

    let (settings, mut filter) = (black_box(saa7158::Settings::default()), saa7158::Filter::new());
    bench.clocked("SAA7158", &chroma, |input| filter.step(&settings, input));
    to_444(bench, picture, "SAA7158", |backend, input, output| {
        saa7158::line(backend, &settings, input, output)
    });

    let (settings, mut filter) = (black_box(mild::Settings::default()), mild::Filter::new());
    let (job, planes) = ("mild, one plane", picture.widened(4));
    bench.clocked(job, &chroma, |input| filter.step(&settings, input.u));
    bench.rows(job, picture.view(&planes.u), picture.width(), |backend, input, output| {
        mild::line(backend, &settings, input, output).unwrap();
    });
}

/// Makes a frame of 4:4:4 from one of 4:1:1. Luma is copied, because the peer, a scaler, copies it.
fn to_444<T: Sample>(
    bench: &mut Bench,
    picture: &Picture<T>,
    job: &str,
    line: impl Fn(Backend, Uv<&[T]>, Uv<&mut [T]>) -> Result<(), LengthError>,
) {
    let (input, mut output, width) = (picture.frame(0), picture.widened(4), picture.width());
    bench.backends(job, picture.pixels(), picture.bytes() * 9 / 2, |backend| {
        for y in 0..input.y.height() {
            let (luma, chroma) = input.map(|plane| plane.row(y)).split();
            let (copy, wide) = output.each_mut().map(|it| &mut it[y * width..][..width]).split();
            copy.copy_from_slice(luma);
            line(backend, chroma, wide).unwrap();
        }
    });
}
