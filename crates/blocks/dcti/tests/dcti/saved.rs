use dcti::{Sampling, Uv, mild, saa4977h, saa7158};
use featurebox_testkit::{expect_file, noise, saved};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let mild = mild::Settings::default().with_gain_code(11)?.with_limit_code(7)?;
    let late = saa4977h::Settings::default()
        .with_gain_code(6)?
        .with_threshold_code(2)?
        .with_limit_code(3)?;
    let late = late.with_improved(true).with_super_hill(false).with_post_filter(true);
    let early = saa7158::Settings::default().with_sampling(Sampling::Yuv422).with_range_code(2)?;
    let chroma: Vec<_> =
        noise::<u8>(1, 90).into_iter().zip(noise(2, 90)).map(|(u, v)| Uv { u, v }).collect();
    let lines = [
        saved::settings(&mild),
        saved::settings(&late),
        saved::settings(&early),
        saved::mid_line(mild::Filter::<u16>::new(), &mild, &noise(3, 90)),
        saved::mid_line(saa4977h::Filter::new(), &late, &chroma),
        saved::mid_line(saa7158::Filter::new(), &early, &chroma),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
