//! The speed of both peaking filters, with every stage switched on.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use peaking::{saa4977h, saa7158};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).both_sizes(filters::<u8>).standard(filters::<u16>);
}

fn filters<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (luma, samples) = (picture.luma(), picture.samples());

    let settings =
        saa4977h::Settings::default().with_alpha_code(2).unwrap().with_beta_code(3).unwrap();
    let settings = black_box(settings.with_tau_code(2).unwrap().with_coring_code(1).unwrap());
    let (job, mut filter) = ("SAA4977H, three filters", saa4977h::Filter::<T>::new());
    bench.clocked(job, &samples, |sample| filter.step(&settings, sample));
    bench.rows(job, luma, luma.width(), |backend, input, output| {
        saa4977h::line(backend, &settings, input, output).unwrap();
    });

    let settings =
        saa7158::Settings::default().with_band_code(1).unwrap().with_weight_code(2).unwrap();
    let settings = black_box(settings.with_coring_code(1).unwrap());
    let (job, mut filter) = ("SAA7158", saa7158::Filter::<T>::new());
    bench.clocked(job, &samples, |sample| filter.step(&settings, sample));
    bench.rows(job, luma, luma.width(), |backend, input, output| {
        saa7158::line(backend, &settings, input, output).unwrap();
    });
}
