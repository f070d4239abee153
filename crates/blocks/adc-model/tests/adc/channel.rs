use adc_model::clamp::{self, Clamp};
use adc_model::{Channel, Gain, Quantiser, Settings, Volts};
use approx::{assert_abs_diff_eq, assert_relative_eq};
use featurebox_testkit::{expect_file, noise, table};
use proptest::prelude::*;

/// Two microseconds.
const PULSE_STEPS: usize = 128;

fn hold(channel: &mut Channel, settings: &Settings, volts: f64, pulse: bool, steps: usize) -> u8 {
    (0..steps).for_each(|_| channel.step(settings, Volts::from_num(volts), pulse));
    channel.sample(settings)
}

/// How far the pin moves while the source stays at `volts`.
fn drift(settings: &clamp::Settings, volts: f64, pulse: bool, steps: usize) -> f64 {
    let mut clamp = Clamp::new();
    let pins = (0..=steps).map(|_| clamp.step(settings, Volts::from_num(volts), pulse));
    pins.fold(0.0, |_, pin| pin.to_num::<f64>() - volts)
}

#[test]
fn clamp_brings_the_porch_to_16_and_to_the_centre() {
    for (centred, level) in [(false, 16), (true, 128)] {
        for (porch, steps) in [(-1.0, 200), (0.3, 0), (2.0, -200)] {
            let gain = Gain::new(steps).unwrap();
            let settings = Settings::default().with_centred(centred).with_gain(gain);
            let pulses = 150 * PULSE_STEPS;
            assert_eq!(hold(&mut Channel::default(), &settings, porch, true, pulses), level);
        }
    }
}

#[test]
fn clamp_current_is_proportional_up_to_100_microamps() {
    let settings = clamp::Settings::default().with_capacitor_nanofarads(100).unwrap();
    let microamps = |error| drift(&settings, error, true, PULSE_STEPS) * 100e-9 / 2e-6 * 1e6;
    assert_relative_eq!(microamps(-1.0), 100.0, max_relative = 0.001);
    assert_relative_eq!(microamps(0.2), -100.0, max_relative = 0.001);
    assert_relative_eq!(microamps(0.02), 2.0 * microamps(0.01), max_relative = 0.001);
    assert_relative_eq!(microamps(0.01), -20.0, max_relative = 0.03);
}

#[test]
fn leakage_tilts_a_line_and_an_offset_stays() {
    let settings = clamp::Settings::default();
    assert_eq!(drift(&settings, 0.5, false, 4096), 0.0);
    let leaky = settings.with_leakage_nanoamps(100).unwrap();
    assert_relative_eq!(
        drift(&leaky, 0.5, false, 4096),
        100e-9 * 64e-6 / 10e-9,
        max_relative = 0.001
    );
    let offset = settings.with_offset_microvolts(8000).unwrap();
    assert_relative_eq!(drift(&offset, 0.0, true, 9000), 0.008, max_relative = 0.001);
}

#[test]
fn gain_covers_12_db_in_steps_under_0_4_percent() {
    let factor = |steps| Gain::new(steps).unwrap().factor().to_num::<f64>();
    for steps in Gain::MIN_STEPS..=Gain::MAX_STEPS {
        assert_relative_eq!(factor(steps), (f64::from(steps) / 256.0).exp2(), max_relative = 1e-6);
        let gain = Gain::new(steps).unwrap();
        assert_eq!(Gain::from_code(gain.code()), Ok(gain));
    }
    assert!(factor(1) < 1.004);
    assert_abs_diff_eq!(20.0 * factor(255).log10(), 6.0, epsilon = 0.03);
    assert_abs_diff_eq!(20.0 * factor(-256).log10(), -6.0, epsilon = 0.03);
    assert_eq!(Gain::from_code(0x1FF).unwrap().steps(), -1);
    assert!(Gain::new(256).is_err() && Gain::from_code(512).is_err());
}

#[test]
fn full_range_follows_note_1() {
    // U and V at -3 dB and at +6 dB.
    for (range, steps, swing) in
        [(1340, -128, 1.89), (1340, 255, 0.67), (1050, -128, 1.48), (1050, 255, 0.52)]
    {
        let settings = Settings::default().with_centred(true).with_range_millivolts(range).unwrap();
        let settings = settings.with_gain(Gain::new(steps).unwrap());
        let code = |volts| f64::from(hold(&mut Channel::default(), &settings, volts, false, 100));
        assert_abs_diff_eq!(code(swing / 4.0) - code(-swing / 4.0), 128.0, epsilon = 2.0);
    }
}

#[test]
fn bypass_lets_the_sample_rate_through() {
    let swing = |bypass| {
        let settings = Settings::default().with_centred(true).with_bypass(bypass);
        let mut channel = Channel::default();
        let tone = [0.0, 0.25, 0.0, -0.25].into_iter().cycle().take(400);
        let codes: Vec<u8> = tone.map(|v| hold(&mut channel, &settings, v, false, 1)).collect();
        codes[300..].iter().max().unwrap() - codes[300..].iter().min().unwrap()
    };
    assert_eq!((swing(false), swing(true)), (0, 128));
}

#[test]
fn standby_gives_the_clamp_level_and_stops_the_clamp() {
    let (mut channel, settings) = (Channel::default(), Settings::default());
    assert_eq!(hold(&mut channel, &settings.with_standby(true), 0.5, true, 9000), 16);
    assert_eq!(hold(&mut channel, &settings, 0.5, false, 100), 144);
}

#[test]
fn any_voltage_is_survived() {
    let drive = prop::collection::vec(any::<(i32, bool)>(), 0..200);
    featurebox_testkit::check_cases(32, (-256..=255_i16, drive), |(steps, drive)| {
        let settings = Settings::default()
            .with_range_millivolts(100)
            .unwrap()
            .with_gain(Gain::new(steps).unwrap());
        let mut channel = Channel::default();
        for (bits, pulse) in drive {
            channel.step(&settings, Volts::from_bits(bits), pulse);
            channel.sample(&settings);
        }
        assert_eq!(hold(&mut channel, &settings, 0.0, true, 20_000), 16);
    });
}

#[test]
fn bits_are_pinned() {
    let row = |(seed, steps, bypass): (u64, i16, bool)| {
        let settings = Settings::default().with_gain(Gain::new(steps).unwrap()).with_bypass(bypass);
        let mut channel = Channel::new(Quantiser::specimen(seed, 1000, 750).unwrap());
        let convert = |(n, level): (usize, u8)| {
            hold(&mut channel, &settings, f64::from(level) / 256.0, n % 1024 < 32, 4)
        };
        let codes: Vec<u8> = noise(seed, 4096).into_iter().enumerate().map(convert).collect();
        (format!("seed {seed}, gain {steps}, bypass {bypass}"), codes)
    };
    let rows = [(1, 0, false), (2, -100, true), (3, 77, false)].map(row);
    expect_file!["pinned.txt"].assert_eq(&table(rows));
}
