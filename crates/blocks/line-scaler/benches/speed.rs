//! The speed of each scaler, on one plane. Speeds count the pixels of the larger side.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use line_scaler::{Kernel, compress, downsample, mix, sharpen, shift, upsample, vertical};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME"))
        .both_sizes(horizontal::<u8>)
        .both_sizes(between_rows::<u8>)
        .standard(horizontal::<u16>)
        .standard(between_rows::<u16>);
}

fn horizontal<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (luma, samples, width) = (picture.luma(), picture.samples(), picture.width());

    let (job, settings) = ("compression by 4/3", black_box(compress::Settings::default()));
    let mut filter = compress::Filter::new();
    bench.clocked(job, &samples, |sample| filter.step(&settings, sample));
    bench.rows(job, luma, width * 3 / 4, |backend, input, output| {
        compress::line(backend, &settings, input, output).unwrap();
    });

    let (job, settings) = ("downsampling by 4", black_box(downsample::Settings::default()));
    let mut filter = downsample::Filter::new();
    bench.clocked(job, &samples, |sample| filter.step(&settings, sample));
    bench.rows(job, luma, width / 4, |backend, input, output| {
        downsample::line(backend, &settings, input, output).unwrap();
    });

    let (job, distance) = ("shift by a fraction", black_box(shift::Distance::lit("-1.3")));
    let windows: Vec<_> = samples.array_windows().copied().collect();
    bench.clocked(job, &windows, |window| shift::step(distance, window));
    bench.rows(job, luma, width, |backend, input, output| {
        shift::line(backend.into(), distance, input, output).unwrap();
    });

    let (chroma, mut output) = (picture.frame(0).u, picture.blank());
    let (pixels, bytes) = (picture.pixels(), picture.bytes() * 5 / 4);

    let settings = black_box(upsample::Settings::default().with_kernel(Kernel::Cubic));
    let (job, mut filter) = ("cubic upsampling by 4", upsample::Filter::new());
    bench.clocked(job, &samples, |sample| filter.step(&settings, sample));
    bench.backends(job, pixels, bytes, |backend| {
        for (input, row) in chroma.rows().zip(output.chunks_mut(width)) {
            upsample::line(backend, &settings, input, row).unwrap();
        }
    });

    let (job, mut filter) = ("sharp upsampling by 4", sharpen::Filter::new());
    bench.clocked(job, &samples, |sample| filter.step(sample));
    bench.backends(job, pixels, bytes, |backend| {
        for (input, row) in chroma.rows().zip(output.chunks_mut(width)) {
            sharpen::line(backend, input, row).unwrap();
        }
    });
}

fn between_rows<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (luma, mut output, width) = (picture.luma(), picture.blank(), picture.width());
    let columns: Vec<[T; 4]> = picture.samples().array_windows().copied().collect();

    let settings = black_box(mix::Settings::default().with_weight_code(1).unwrap());
    bench.clocked("zoom mixer", &columns, |column| mix::step(&settings, column[0], column[1]));
    bench.backends("zoom mixer", picture.pixels(), 2 * picture.bytes(), |backend| {
        for (y, row) in output.chunks_mut(width).enumerate() {
            mix::line(backend, &settings, luma.row(y + 1), luma.row(y), row).unwrap();
        }
    });

    let settings = black_box(vertical::Settings::default().with_kernel(Kernel::Cubic));
    let (job, field) = ("vertical upsampling by 2", picture.field(0).y);
    let filter = settings.upsample(9, field.height());
    bench.clocked(job, &columns, |column| filter.step(column));
    bench.backends(job, picture.pixels(), picture.bytes() * 3 / 2, |backend| {
        for (y, row) in output.chunks_mut(width).enumerate() {
            vertical::upsample(backend, &settings, field, y, row).unwrap();
        }
    });
}
