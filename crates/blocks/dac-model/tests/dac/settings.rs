//! The integer form and the typed form of each setting.

use dac_model::{Clocked, Dac, Kilohms, Load, Nanoseconds, Settings, Volts, response};
use featurebox_testkit::{assert_units_agree, units_of};

#[test]
fn the_converters_settings_round_trip_in_both_forms() {
    let settings = Settings::default();
    units_of!(
        settings,
        1..=2000,
        1e3,
        reference_thousandths,
        with_reference_thousandths,
        reference_factor,
        with_reference_factor
    );
    units_of!(
        settings,
        0..=16_000,
        1e3,
        inl_thousandths,
        with_inl_thousandths,
        inl_lsb,
        with_inl_lsb
    );
    units_of!(
        settings,
        0..=16_000,
        1e3,
        dnl_thousandths,
        with_dnl_thousandths,
        dnl_lsb,
        with_dnl_lsb
    );
    assert_units_agree(
        &settings,
        (-20_000..=999, 1e3),
        (|s| s.range_millivolts()[0], |s, zero| s.with_range_millivolts([zero, 1000])),
        (|s| s.range_volts()[0], |s, zero| s.with_range_volts([zero, Volts::ONE])),
    );
    assert_units_agree(
        &settings,
        (1..=20_000, 1e3),
        (|s| s.range_millivolts()[1], |s, full| s.with_range_millivolts([0, full])),
        (|s| s.range_volts()[1], |s, full| s.with_range_volts([Volts::ZERO, full])),
    );
}

#[test]
fn the_responses_settings_round_trip_in_both_forms() {
    let ideal = response::Settings::default();
    units_of!(
        ideal,
        0..=255_000,
        1e3,
        delay_picoseconds,
        with_delay_picoseconds,
        delay_nanoseconds,
        with_delay_nanoseconds
    );
    units_of!(
        ideal,
        0..=1000,
        1e3,
        tail_thousandths,
        with_tail_thousandths,
        tail_share,
        with_tail_share
    );
    units_of!(
        ideal,
        0..=1_000_000_000,
        1e3,
        tail_time_picoseconds,
        with_tail_time_picoseconds,
        tail_time_nanoseconds,
        with_tail_time_nanoseconds
    );
    assert_units_agree(
        &ideal,
        (1..=1_000_000_000, 1e3),
        (|s| s.step_picoseconds(), |_, step| response::Settings::new(step)),
        (|s| s.step_nanoseconds(), |_, step| response::Settings::from_nanoseconds(step)),
    );

    let limited = ideal.with_bandwidth_kilohertz(Some(5)).unwrap();
    let limited = limited.with_slew_volts_per_microsecond(Some(5)).unwrap();
    assert_units_agree(
        &limited,
        (1..=10_000_000, 1e3),
        (|s| s.bandwidth_kilohertz().unwrap(), |s, it| s.with_bandwidth_kilohertz(Some(it))),
        (|s| s.bandwidth_megahertz().unwrap(), |s, it| s.with_bandwidth_megahertz(Some(it))),
    );
    assert_units_agree(
        &limited,
        (1..=1_000_000, 1e3),
        (
            |s| s.slew_volts_per_microsecond().unwrap(),
            |s, it| s.with_slew_volts_per_microsecond(Some(it)),
        ),
        (
            |s| s.slew_volts_per_nanosecond().unwrap(),
            |s, it| s.with_slew_volts_per_nanosecond(Some(it)),
        ),
    );
    let freed = limited.with_bandwidth_megahertz(ideal.bandwidth_megahertz()).unwrap();
    assert_eq!(freed.with_slew_volts_per_nanosecond(ideal.slew_volts_per_nanosecond()), Ok(ideal));
}

#[test]
fn a_load_round_trips_in_both_forms() {
    let (load, kilohms) =
        (Load::new(25, 50, 75).unwrap(), ["0.025", "0.05", "0.075"].map(Kilohms::lit));
    assert_eq!((load.ohms(), load.kilohms()), (Some([25, 50, 75]), Some(kilohms)));
    assert_eq!(Load::from_kilohms(kilohms[0], kilohms[1], kilohms[2]), Ok(load));
    assert_eq!(Load::default().kilohms(), None);
}

#[test]
fn a_refusal_gives_the_range_and_the_step() {
    let refused = response::Settings::default().with_delay_nanoseconds(Nanoseconds::lit("0.0625"));
    let message = "the delay in ns is 0.0625, but must be from 0.000 to 255.000, in steps of 0.001";
    assert_eq!(refused.unwrap_err().to_string(), message);
}

#[test]
#[allow(deprecated)]
fn the_deprecated_names_keep_their_meaning() {
    let old = Settings::default().with_range(200, 2200).unwrap().with_reference(1100).unwrap();
    let old = old.with_nonlinearity(300, 700).unwrap();
    assert_eq!((old.range_millivolts(), old.reference_thousandths()), ([200, 2200], 1100));
    let bits = [old.reference(), old.inl(), old.dnl()].map(|value| value.to_bits());
    assert_eq!(bits, [18_454_937, 5_033_164, 11_744_051]);

    let old = response::Settings::default().with_delay(1400).unwrap().with_tail(50, 6900).unwrap();
    let old = old.with_bandwidth(7).unwrap().with_slew_rate(9).unwrap();
    assert_eq!((old.step(), old.delay_picoseconds(), old.delay_steps()), (1000, 1400, 1));
    assert_eq!((old.tail_thousandths(), old.tail_time_picoseconds()), (50, 6900));
    assert_eq!((old.bandwidth_kilohertz(), old.slew_volts_per_microsecond()), (Some(7), Some(9)));
    assert!(old.with_tail(50, 0).is_err());
}

#[test]
fn a_dac_chains_to_its_response_and_a_line_starts_settled() {
    let dac = Dac::new(&Settings::default());
    let slow = response::Settings::default().with_bandwidth_kilohertz(Some(1000)).unwrap();
    let mut chain = dac.clone().then(response::Response::new());
    let line: Vec<_> = chain.run_line(&((), slow), [200, 200, 0]).collect();
    assert_eq!(line[..2], [dac.volts(200); 2]);
    assert!(line[2] < line[1] && line[2] > line[1] / 2);
}
