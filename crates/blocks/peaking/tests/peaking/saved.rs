use featurebox_testkit::{expect_file, noise, saved};
use peaking::{saa4977h, saa7158};

#[test]
fn settings_and_states_are_saved_as_version_1() -> Result<(), Box<dyn std::error::Error>> {
    let late =
        saa4977h::Settings::default().with_alpha_code(1)?.with_beta_code(2)?.with_tau_code(7)?;
    let late =
        late.with_delta_code(3)?.with_neggain_code(1)?.with_coring_code(5)?.with_headroom(true);
    let early =
        saa7158::Settings::default().with_weight_code(3)?.with_band_code(2)?.with_coring_code(1)?;
    let early = early.with_bypass(true).with_nine_bits(true);
    let lines = [
        saved::settings(&late),
        saved::settings(&early),
        saved::mid_line(saa4977h::Filter::<u8, u16>::new(), &late, &noise(1, 50)),
        saved::mid_line(saa7158::Filter::<u16>::new(), &early, &noise(2, 50)),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    Ok(())
}

#[test]
fn a_setting_out_of_range_does_not_load() {
    let refusal = saved::refusal(&saa4977h::Settings::default(), "coring_code", 16);
    assert_eq!(refusal, "coring is 16, but must be from 0 to 15");
}
