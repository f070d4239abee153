//! The speed of the overlay, the colour key, the side panels and the analog switch.

use featurebox_benchkit::{Bench, Picture, Sample, black_box};
use video_keyer::{Volts, analog, key, overlay, panels};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME"))
        .both_sizes(keyed::<u8>)
        .standard(keyed::<u16>)
        .standard(models);
}

fn keyed<T: Sample>(bench: &mut Bench, picture: &Picture<T>) {
    let (luma, mut output) = (picture.luma(), picture.blank());
    let is_bright = |sample: T| sample.code() > i32::from(T::TOP / 2);
    let key: Vec<_> = luma.row(300).iter().copied().map(is_bright).collect();
    let under = black_box(T::default());
    bench.clocked("overlay", &picture.samples(), |over| {
        overlay::select(is_bright(over), over, under)
    });
    bench.backends("overlay", picture.pixels(), 3 * picture.bytes(), |backend| {
        for (over, row) in luma.rows().zip(black_box(&mut output).chunks_mut(picture.width())) {
            overlay::line(backend, &key, over, row).unwrap();
        }
    });
}

fn models(bench: &mut Bench, picture: &Picture) {
    let samples = picture.samples();

    let settings = key::Settings::default().with_source(key::Source::OneByte).with_colour(128);
    let (settings, mut keyer) = (black_box(settings), key::Keyer::new());
    bench.clocked("colour key", &samples, |byte| {
        keyer.rise(&settings, false, byte);
        keyer.fall(&settings, byte);
        keyer.key(&settings, false)
    });

    let (settings, mut inserter) =
        (black_box(panels::Settings::default()), panels::Inserter::new(0));
    let columns = (0..picture.width()).cycle();
    let windows = columns.map(|x| panels::Windows { visible: x >= 16, picture: x >= 90 });
    let inputs: Vec<_> = windows.zip(samples.iter().copied()).collect();
    bench.clocked("side panels", &inputs, |(windows, pixel)| {
        inserter.step(&settings, windows, pixel)
    });

    let settings = black_box(analog::Settings::default());
    bench.clocked("analog switch", &samples, |sample| {
        let level = Volts::from_bits(i32::from(sample) << 16);
        analog::mix(&settings, sample > 128, level, level / 2)
    });
}
