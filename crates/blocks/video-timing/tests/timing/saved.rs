//! What the `serde` feature saves.

use featurebox_testkit::{Resumed, expect_file, saved};
use video_timing::sync::{self, ScanDetector, Separator};
use video_timing::{SettingError, Volts, Window, acquisition, display, pll};

#[test]
fn settings_and_states_load_as_they_were_saved() -> Result<(), SettingError> {
    const SPACING: u32 = 2000;
    let window = |start| Window::new(start, start + 300);
    let sync = sync::Settings::DEFAULT.with_sample_rate_hertz(63_000_000)?.with_lines_625(true);
    let locking = pll::Settings::default().with_steps_per_line(4100)?;
    let write = acquisition::Settings::default().with_clamp(window(9)).with_we(window(400));
    let write = write.with_we_lines(window(1));
    let read = display::Settings::default().with_re(window(5)).with_re_lines(window(2));
    let read = read.with_hdav(window(7)).with_hbda(window(600)).with_vbda(window(3));
    let read = read.with_blnd(window(4)).with_hdfl(77).with_vdfl(window(6)).with_ie2(true);

    let mut separator = Resumed::new(Separator::new(), SPACING);
    let mut steady = Resumed::new(sync::SteadySeparator::new(), SPACING);
    let mut detector = Resumed::new(ScanDetector::new(), SPACING);
    let mut pll = Resumed::new(pll::Pll::new(), SPACING);
    let mut writer = Resumed::new(acquisition::Controller::new(), SPACING);
    let mut reader = Resumed::new(display::Controller::new(), SPACING);
    for clock in 0..40_000 {
        let (h, v) = (clock % 4032 > 3730, clock % 15_000 < 500);
        let video = if h { Volts::lit("0.2") } else { Volts::lit("0.5") };
        separator.step(|it| it.step(&sync, video));
        steady.step(|it| it.step(&sync, video));
        detector.step(|it| it.step(&sync, h, v));
        pll.step(|it| it.step(&locking, h));
        writer.step(|it| it.step(&write, h, v));
        reader.step(|it| it.step(&read, v));
    }
    let lines = [
        saved::settings(&sync),
        saved::settings(&locking),
        saved::settings(&write),
        saved::settings(&read),
        separator.finish(),
        detector.finish(),
        pll.finish(),
        writer.finish(),
        reader.finish(),
        steady.finish(),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&sync, "sample_rate_hertz", 0).contains("from 6000000"));
    assert!(saved::refusal(&locking, "steps_per_line", 0).contains("from 4096"));
    Ok(())
}
