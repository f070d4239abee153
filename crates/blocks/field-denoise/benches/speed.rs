//! The speed of the filter, with K following the motion between a picture's two fields.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use field_denoise::{Filter, Input, Settings, line};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(adaptive::<u8>).standard(adaptive::<u16>);
}

fn adaptive<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (luma, samples) = (picture.luma(), picture.samples());
    let (job, settings, mut filter) = ("adaptive", black_box(Settings::default()), Filter::new());
    let pairs = samples.iter().zip(&samples[luma.width()..]);
    let inputs: Vec<_> = pairs.map(|(&old, &new)| Input { new, old, least: 0 }).collect();
    bench.clocked(job, &inputs, |input| filter.step(&settings, input));

    let mut factors = vec![0; luma.width()];
    bench.rows(job, luma, luma.width(), |backend, new, output| {
        factors.fill(0);
        line(backend, &settings, new, luma.row(0), &mut factors, output).unwrap();
    });
}
