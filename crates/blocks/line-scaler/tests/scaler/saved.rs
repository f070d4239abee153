use featurebox_testkit::{expect_file, noise, saved};
use line_scaler::compress::{self, Compressor, Length, Ratio};
use line_scaler::vertical::{self, Scan};
use line_scaler::{
    Clocked, Factor, Kernel, Parity, Siting, Yuv, downsample, mix, sharpen, upsample, zoom,
};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let input = noise::<u8>(1, 54);
    let down = downsample::Settings::default().with_siting(Siting::Centred).with_coring_code(3)?;
    let up = upsample::Settings::default().with_factor(Factor::Two).with_kernel(Kernel::Cubic);
    let compress =
        compress::Settings::default().with_ratio(Ratio::SevenSixths).with_length(Length::Six);
    let (zoom, mut phase) =
        (zoom::Settings::default().with_zoom_code(23)?, zoom::Accumulator::new());
    phase.step(&zoom);
    let mut compressor = Compressor::new(Yuv::splat(0));
    for &sample in &input {
        compressor.step(Ratio::FourThirds, true, Yuv::splat(sample));
    }
    let round_trip = downsample::Filter::new().then(upsample::Filter::new());
    let lines = [
        saved::settings(&down),
        saved::settings(&up),
        saved::settings(&compress),
        saved::settings(&zoom),
        saved::settings(&mix::Settings::default().with_weight_code(3)?),
        saved::settings(&vertical::Settings::default().with_scan(Scan::Field(Parity::Bottom))),
        saved::mid_line(round_trip, &(down, up), &input),
        saved::mid_line(sharpen::Filter::new(), &(), &input),
        saved::mid_line(compress::Filter::new(), &compress, &input),
        saved::state(&phase),
        saved::state(&compressor),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
