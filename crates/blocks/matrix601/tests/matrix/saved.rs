use featurebox_testkit::{expect_file, saved};
use matrix601::{Filter, Range, Sampling, Settings, Standard, Yuv, from_rgb};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let settings = Settings::new(Range::Full, Range::Studio).with_standard(Standard::Bt709);
    let settings = settings.with_sampling(Sampling::Yuv411);
    let lines = [
        saved::settings(&settings),
        saved::settings(&from_rgb::Settings::new(Range::Full, Range::Studio, Standard::Bt2020)),
        saved::mid_line(Filter::new(), &settings, &[16_u8, 99].map(Yuv::splat)),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
