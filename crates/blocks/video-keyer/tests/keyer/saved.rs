use featurebox_testkit::{expect_file, noise, saved};
use video_keyer::analog;
use video_keyer::key::{self, Keyer, Source};
use video_keyer::panels::{self, EdgeRepeat, Inserter, Windows};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let analog =
        analog::Settings::default().with_gain_thousandths(-1250)?.with_offset_millivolts(333)?;
    let key =
        key::Settings::default().with_source(Source::ThreeBytes).with_colour(7).with_delay(2)?;
    let panels = panels::Settings::default().with_blank(16_u8).with_panel(80).with_hold(true);
    let mut keyer = Keyer::new();
    [7; 8].into_iter().for_each(|byte| keyer.rise(&key, false, byte));
    let pixels: Vec<_> = noise::<u8>(1, 90).into_iter().map(|pixel| (pixel > 60, pixel)).collect();
    let placed: Vec<_> = pixels
        .iter()
        .map(|&(picture, pixel)| (Windows { visible: true, picture }, pixel))
        .collect();
    let lines = [
        saved::settings(&analog),
        saved::settings(&key),
        saved::settings(&panels),
        saved::state(&keyer),
        saved::mid_line(EdgeRepeat::<u8, 9>::new(16), &(), &pixels),
        saved::mid_line(Inserter::new(16), &panels, &placed),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}
