use approx::assert_abs_diff_eq;
use dac_model::{Dac, Load, Settings, Volts};
use featurebox_testkit::{check, expect_file, table};
use proptest::prelude::*;

fn settings(bits: u8, zero: i32, full: i32) -> Settings {
    Settings::default().with_bits(bits).unwrap().with_range_millivolts([zero, full]).unwrap()
}

fn float(volts: Volts) -> f64 {
    volts.to_num()
}

/// The error of each code, in LSB.
fn errors(settings: &Settings) -> Vec<f64> {
    let (dac, zero) = (Dac::new(settings), float(settings.zero()));
    let lsb = (float(settings.full()) - zero) / f64::from(settings.max_code());
    (0..=settings.max_code()).map(|k| (float(dac.volts(k)) - zero) / lsb - f64::from(k)).collect()
}

#[test]
fn saa7158_gives_0_1_to_1_1_volts_into_75_ohms() {
    let line = Load::new(25, 50, 75).unwrap();
    for (bits, top) in [(8, 255), (9, 511)] {
        let dac = Dac::new(&settings(bits, 200, 2200));
        let swing = Load::default().at_pin(dac.volts(top) - dac.volts(0));
        assert_abs_diff_eq!(float(swing), 2.0, epsilon = 1e-6);
        assert_abs_diff_eq!(float(line.at_termination(dac.volts(0))), 0.1, epsilon = 1e-6);
        assert_abs_diff_eq!(float(line.at_termination(dac.volts(top))), 1.1, epsilon = 1e-6);
    }
}

#[test]
fn saf7167ahw_gives_about_0_7_volts_from_black_to_white() {
    let dac = Dac::new(&settings(8, 200, 1820));
    let monitor = Load::new(25, 47, 75).unwrap().at_termination(dac.volts(235) - dac.volts(16));
    assert_abs_diff_eq!(float(monitor), 0.7, epsilon = 0.011);
    let pin = Load::new(25, 50, 75).unwrap().at_pin(dac.volts(255) - dac.volts(0));
    assert_abs_diff_eq!(float(pin), 1.35, epsilon = 1e-6);
    assert!((1.25..=1.5).contains(&float(pin)), "Table 14: full scale into 125 ohms");
}

#[test]
fn saa4977h_gives_1_28_to_1_40_volts_over_its_source_resistances() {
    // The open swing is the one that gives the typical 1.34 V from 50 ohms into 2 kilohms.
    let dac = Dac::new(&settings(10, 0, 1374));
    let swing = |source| float(Load::new(source, 0, 2000).unwrap().at_pin(dac.volts(1023)));
    assert_abs_diff_eq!(swing(50), 1.34, epsilon = 1e-3);
    assert!(swing(100) >= 1.28 && swing(0) <= 1.40);
}

#[test]
fn an_ideal_converter_is_a_straight_line_scaled_by_its_reference() {
    check((1..=10_u8, -20_000..0, 1..=20_000, 1..=2000_u16), |(bits, zero, full, reference)| {
        let settings = settings(bits, zero, full).with_reference_thousandths(reference).unwrap();
        let (dac, top) = (Dac::new(&settings), settings.max_code());
        for code in 0..=top {
            let ideal = f64::from(zero) + f64::from(full - zero) * f64::from(code) / f64::from(top);
            let due = ideal * f64::from(reference) / 1e6;
            assert_abs_diff_eq!(float(dac.volts(code)), due, epsilon = 1e-7);
        }
        assert_eq!(dac.volts(u16::MAX), dac.volts(top));
    });
}

#[test]
fn specimens_stay_within_the_datasheets_limits_and_use_them() {
    let sheets = [(9, 2000, 1000), (8, 1000, 500), (8, 1000, 1000), (10, 2000, 1000)];
    check((prop::sample::select(sheets.to_vec()), any::<u64>()), |((bits, inl, dnl), seed)| {
        let settings = settings(bits, 200, 2200)
            .with_inl_thousandths(inl)
            .unwrap()
            .with_dnl_thousandths(dnl)
            .unwrap();
        let errors = errors(&settings.with_seed(seed));
        let worst_inl = errors.iter().fold(0.0, |worst, error| error.abs().max(worst));
        let worst_dnl = errors.windows(2).fold(0.0, |worst, e| (e[1] - e[0]).abs().max(worst));
        let (inl, dnl) = (f64::from(inl) / 1000.0, f64::from(dnl) / 1000.0);
        assert!((inl / 4.0..inl + 1e-3).contains(&worst_inl), "INL {worst_inl}");
        assert!((dnl / 5.0..dnl + 1e-3).contains(&worst_dnl), "DNL {worst_dnl}");
        assert_abs_diff_eq!(errors[0].abs() + errors[errors.len() - 1].abs(), 0.0, epsilon = 1e-6);
    });
}

#[test]
fn settings_out_of_range_are_refused() {
    let settings = Settings::default();
    assert!(settings.with_bits(0).is_err() && settings.with_bits(11).is_err());
    assert!(
        settings.with_range_millivolts([5, 5]).is_err()
            && settings.with_range_millivolts([i32::MAX, 0]).is_err()
    );
    assert!(
        settings.with_reference_thousandths(0).is_err()
            && settings.with_dnl_thousandths(16_001).is_err()
    );
    assert!(Load::new(0, 0, 0).is_err() && Load::new(u32::MAX, 0, 75).is_err());
}

#[test]
fn the_bits_are_pinned() {
    let rows = [(8, 1), (8, 2), (9, 1), (10, 1)].map(|(bits, seed)| {
        let settings = settings(bits, 200, 2200)
            .with_inl_thousandths(2000)
            .unwrap()
            .with_dnl_thousandths(1000)
            .unwrap();
        let dac = Dac::new(&settings.with_seed(seed));
        let levels = (0..=settings.max_code()).map(|code| dac.volts(code).to_bits());
        (format!("{bits} bits, seed {seed}"), levels.collect())
    });
    expect_file!["pinned.txt"].assert_eq(&table::<_, i32>(rows));
}
