use featurebox_testkit::{expect_file, noise, table};
use video_timing::pll::{self, Pll};
use video_timing::sync::{self, Separator};
use video_timing::{Volts, Window, acquisition, display};

/// The clocks in which a signal changes.
fn changes<T: Copy + PartialEq>(levels: impl Iterator<Item = T>) -> Vec<u32> {
    let mut last = None;
    (0..).zip(levels).filter(|&(_, now)| last.replace(now) != Some(now)).map(|it| it.0).collect()
}

#[test]
fn the_bits_are_pinned() {
    let mut pll = Pll::new();
    let href =
        (0..200_000).map(|step| pll.step(&pll::Settings::default(), step % 4200 > 3900).href);

    let (mut separator, hiss) = (Separator::new(), noise::<u8>(1, 60_000));
    let counted = hiss.iter().enumerate().map(|(sample, &hiss)| {
        let millivolts = i32::from(hiss / 8) + if sample % 763 < 56 { 0 } else { 300 };
        let timing = separator.step(&sync::Settings::DEFAULT, Volts::ONE / 1000 * millivolts);
        (timing.sync, timing.line)
    });

    let (lines, window) = (Window::new(1, 4), Window::new(100, 900));
    let (h, v) = (|clock| clock % 1024 < 75, |clock| clock % (21 * 1024) < 9);
    let settings = acquisition::Settings::default().with_we(window).with_we_lines(lines);
    let mut writer = acquisition::Controller::new();
    let written = (0..70_000).map(|clock| writer.step(&settings, h(clock), v(clock)));

    let settings =
        display::Settings::default().with_re(window).with_re_lines(lines).with_vdfl(lines);
    let mut reader = display::Controller::new();
    let read = (0..70_000).map(|clock| reader.step(&settings, v(clock))).map(|it| (it.re, it.vdfl));

    expect_file!["pinned.txt"].assert_eq(&table([
        ("pll", changes(href)),
        ("sync", changes(counted)),
        ("acquisition", changes(written)),
        ("display", changes(read)),
    ]));
}
