//! The speed of the converter, with and without its response in time.

use dac_model::{Dac, Settings, Volts, response};
use featurebox_benchkit::{Bench, Picture, black_box};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(models);
}

fn models(bench: &mut Bench, picture: &Picture) {
    let (codes, dac) = (picture.samples(), black_box(Dac::new(&Settings::default())));
    bench.clocked("static", &codes, |code| dac.volts(code.into()));

    let settings =
        response::Settings::new(1000).unwrap().with_bandwidth_kilohertz(Some(20_000)).unwrap();
    let (settings, mut output) = (black_box(settings), response::Response::settled(Volts::ZERO));
    bench.clocked("with settling", &codes, |code| output.step(&settings, dac.volts(code.into())));
}
