//! The speed of the timing generators, the PLL and the sync circuits, in clocks.

use featurebox_benchkit::{Bench, Picture, black_box};
use video_timing::{Volts, acquisition, display, pll, sync};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(models);
}

/// The horizontal and vertical sync of a short field, with `clocks` in each of its 32 lines.
fn pulses(clocks: usize) -> Vec<(bool, bool)> {
    (0..32 * clocks).map(|clock| (clock % clocks < clocks / 14, clock < clocks * 5 / 2)).collect()
}

fn models(bench: &mut Bench, picture: &Picture) {
    let settings = black_box(acquisition::Settings::default());
    let mut controller = acquisition::Controller::new();
    bench.clocked("acquisition", &pulses(1024), |(h, v)| controller.step(&settings, h, v));

    let settings = black_box(display::Settings::default());
    let mut controller = display::Controller::new();
    bench.clocked("display", &pulses(1024), |(_, v)| controller.step(&settings, v));

    let (settings, mut pll) = (black_box(pll::Settings::default()), pll::Pll::new());
    let reference = pulses(settings.steps_per_line().into());
    bench.clocked("PLL", &reference, |(h, _)| pll.step(&settings, h));

    // A line of the 525-line system has 763 clocks at the default 12 MHz.
    let (settings, pulses) = (black_box(sync::Settings::default()), pulses(763));
    let mut detector = sync::ScanDetector::new();
    bench.clocked("scan detector", &pulses, |(h, v)| detector.step(&settings, h, v));

    let level = |(&(h, v), &luma): (&(bool, bool), &u8)| {
        if h == v { Volts::from_bits((i32::from(luma) + 90) * 48_000) } else { Volts::ZERO }
    };
    let composite: Vec<_> =
        pulses.iter().zip(picture.samples().iter().cycle()).map(level).collect();
    let mut separator = sync::Separator::new();
    bench.clocked("sync separator", &composite, |input| separator.step(&settings, input));
    let mut steady = sync::SteadySeparator::new();
    bench.clocked("steady sync separator", &composite, |input| steady.step(&settings, input));
}
