use featurebox_testkit::{expect_file, noise, saved};
use median_lfr::{Rows, difference, saa7158};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let samples = noise::<u8>(1, 60);
    let columns: Vec<_> = samples
        .as_chunks()
        .0
        .iter()
        .map(|&[above, below, other]| Rows { above, below, other })
        .collect();
    let mut sum = difference::Accumulator::new();
    sum.add(123_456);
    let lines = [
        saved::settings(&difference::Settings::default().with_bits(6)?.with_floor(3)),
        saved::state(&sum),
        saved::mid_line(saa7158::Filter::new(), &(), &columns),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
