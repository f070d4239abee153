//! The speed of the analog input and of the digital stages after it.

use adc_model::{Channel, Settings, Volts, correction, overload};
use featurebox_benchkit::{Bench, Picture, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(models);
}

fn models(bench: &mut Bench, picture: &Picture) {
    let samples = picture.samples();

    // The converter samples at 16 MHz, which is every fourth step.
    let levels: Vec<_> = samples.iter().map(|&it| Volts::from_bits(i32::from(it) << 16)).collect();
    let (settings, mut channel) = (black_box(Settings::default()), Channel::default());
    bench.plain("steps at 64 MHz", levels.len(), || {
        for levels in levels.chunks(4) {
            levels.iter().for_each(|&level| channel.step(&settings, level, false));
            black_box(channel.sample(&settings));
        }
    });

    let settings = black_box(correction::Settings::default());
    let (mut corrector, mut line) = (correction::Corrector::new(), samples.clone());
    let pulses = (0..picture.width()).cycle().map(|x| x < 40);
    let inputs: Vec<_> = samples.iter().copied().zip(pulses).collect();
    bench.clocked("clamp correction, by sample", &inputs, |(sample, pulse)| {
        corrector.step(&settings, sample, pulse)
    });
    bench.plain("clamp correction, by line", samples.len(), || {
        line.copy_from_slice(&samples);
        corrector.correct(&settings, black_box(&mut line));
    });

    let (settings, mut counter) =
        (black_box(overload::Settings::default()), overload::Counter::new());
    bench.plain("overload count, by sample", samples.len(), || {
        samples.iter().for_each(|&sample| counter.step(&settings, black_box(sample)));
        black_box(counter.finish());
    });
    bench.plain("overload count, by line", samples.len(), || {
        counter.extend(&settings, black_box(&samples));
        black_box(counter.finish());
    });
}
