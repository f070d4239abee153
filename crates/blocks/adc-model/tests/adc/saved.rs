//! What the `serde` feature saves.

use adc_model::correction::{self, Corrector, Mode};
use adc_model::overload::{self, Counter};
use adc_model::{Channel, Gain, Quantiser, SettingError, Settings, Volts, clamp};
use featurebox_testkit::{Resumed, expect_file, noise, saved};

#[test]
fn settings_and_states_load_as_they_were_saved() -> Result<(), SettingError> {
    let clamp = clamp::Settings::default().with_capacitor_nanofarads(2)?;
    let clamp = clamp.with_leakage_nanoamps(-7)?.with_offset_microvolts(8001)?;
    let settings = Settings::default().with_range_millivolts(1340)?.with_centred(true);
    let settings = settings.with_clamp(clamp).with_gain(Gain::new(-33)?);
    let (overload, auto) =
        (overload::Settings::default().with_threshold_code(1)?, correction::Settings::default());

    let mut channel = Resumed::new(Channel::new(Quantiser::specimen(3, 1000, 750)?), 50);
    let (mut corrector, mut counter) =
        (Resumed::new(Corrector::new(), 50), Resumed::new(Counter::new(), 50));
    for (clock, sample) in noise::<u8>(1, 800).into_iter().enumerate() {
        let pulse = clock % 50 < 40;
        channel.step(|channel| {
            channel.step(&settings, Volts::ONE / 256 * i32::from(sample), pulse);
            channel.sample(&settings)
        });
        corrector.step(|corrector| corrector.step(&auto, sample, pulse));
        counter.step(|counter| counter.step(&overload, sample));
    }
    let lines = [
        saved::settings(&settings.with_bypass(true).with_standby(true)),
        saved::settings(&overload),
        saved::settings(&auto.with_mode(Mode::Fixed).with_fixed_code(5)?.with_tau_code(3)?),
        saved::state(&Quantiser::ideal()),
        channel.finish(),
        corrector.finish(),
        counter.finish(),
    ];
    expect_file!["saved.txt"].assert_eq(&lines.concat());
    assert!(saved::refusal(&settings, "gain/steps", 256).contains("from -256 to 255"));
    assert!(saved::refusal(&settings, "clamp/capacitor_nanofarads", 0).contains("capacitor"));
    Ok(())
}
