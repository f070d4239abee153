//! What the `serde` feature saves.

use cc608_display::{Backdrop, Motion, Settings};
use featurebox_testkit::{expect_file, saved};

#[test]
fn settings_and_a_roll_in_progress_load_as_they_were_saved() {
    let settings = Settings::DEFAULT.with_backdrop(Backdrop::Mesh).with_rounding(false);
    let mut motion = Motion::new();
    motion.roll(11..15);
    (0..7).for_each(|_| motion.step());
    let lines =
        [saved::settings(&settings.with_shadow(true).with_zero_as_o(true)), saved::state(&motion)];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
}
