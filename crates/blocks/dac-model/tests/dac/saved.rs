//! What the `serde` feature saves.

use dac_model::response::{self, Response};
use dac_model::{Dac, Load, SettingError, Settings};
use featurebox_testkit::{Resumed, expect_file, noise, saved};

#[test]
fn settings_and_states_load_as_they_were_saved() -> Result<(), SettingError> {
    let settings = Settings::default().with_bits(10)?.with_range_millivolts([200, 2200])?;
    let settings = settings.with_reference_thousandths(1050)?.with_seed(u64::MAX);
    let settings = settings.with_inl_thousandths(2000)?.with_dnl_thousandths(1000)?;
    let dynamics = response::Settings::new(500)?
        .with_delay_picoseconds(1700)?
        .with_slew_volts_per_microsecond(Some(110))?
        .with_bandwidth_kilohertz(Some(20_000))?
        .with_tail_thousandths(50)?
        .with_tail_time_picoseconds(6900)?;
    let (dac, mut output) = (Dac::new(&settings), Resumed::new(Response::new(), 40));
    for code in noise(1, 600) {
        output.step(|output| output.step(&dynamics, dac.volts(code)));
    }
    let lines = [
        saved::settings(&settings),
        saved::settings(&dynamics),
        saved::settings(&response::Settings::default()),
        saved::settings(&Load::new(25, 50, 75)?),
        saved::settings(&Load::default()),
        saved::state(&dac),
        output.finish(),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&settings, "bits", 11).contains("from 1 to 10"));
    assert!(saved::refusal(&dynamics, "step_picoseconds", 0).contains("time step"));
    Ok(())
}
