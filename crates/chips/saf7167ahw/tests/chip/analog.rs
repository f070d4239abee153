use approx::assert_abs_diff_eq;
use saf7167ahw::analog::{Analog, Transient, load, monitor, nearest_code};
use saf7167ahw::{Outputs, Rgb, Saf7167ahw, Volts};

use crate::idle;

const STEP_NS: f64 = 0.1;

fn outputs(code: u8, key: bool) -> Outputs {
    let mut outputs = Saf7167ahw::new().tick(idle());
    (outputs.r, outputs.g, outputs.b, outputs.key) = (code, code, code, key);
    outputs
}

fn dac(analog: &Analog, code: u8) -> Rgb<Volts> {
    analog.volts(outputs(code, true), Rgb::splat(Volts::ONE))
}

/// Green through 100 ns that follow 100 ns of `before`. Each is the outputs and the analog input.
fn edge(before: (Outputs, f64), after: (Outputs, f64)) -> Vec<f64> {
    let mut transient = Transient::new(Analog::ideal(), 100).unwrap();
    let steps = [[before; 1000], [after; 1000]].concat().into_iter().map(|(outputs, input)| {
        transient.step(outputs, Rgb::splat(Volts::from_num(input))).g.to_num()
    });
    steps.collect::<Vec<_>>().split_off(1000)
}

/// When an edge from `from` to `to` volts has gone `share` of its way, in nanoseconds.
fn time(edge: &[f64], [from, to]: [f64; 2], share: f64) -> f64 {
    STEP_NS * (1 + edge.iter().position(|v| (v - from) / (to - from) >= share).unwrap()) as f64
}

#[test]
fn the_dacs_span_0_2_to_1_82_volts_and_give_a_monitor_0_7() {
    let green = |code| dac(&Analog::ideal(), code).g;
    assert_abs_diff_eq!(green(0).to_num::<f64>(), 0.2, epsilon = 1e-6);
    assert_abs_diff_eq!(green(255).to_num::<f64>(), 1.82, epsilon = 1e-6);
    let swing = monitor().at_termination(green(235) - green(16));
    assert_abs_diff_eq!(swing.to_num::<f64>(), 0.7, epsilon = 0.011);
    let full_scale = load(50, 75).unwrap().at_pin(green(255) - green(0));
    assert!((1.25..=1.5).contains(&full_scale.to_num::<f64>()));
}

#[test]
fn analog_inputs_have_gain_2_and_0_2_volts_of_offset() {
    let inputs = Rgb { r: 0.0, g: 0.35, b: 0.7 };
    let found = Analog::ideal().volts(outputs(255, false), inputs.map(Volts::from_num));
    let channels = found.zip(Rgb { r: 0.2, g: 0.9, b: 1.6 });
    channels.map(|(found, due)| assert_abs_diff_eq!(found.to_num::<f64>(), due, epsilon = 1e-6));
}

#[test]
fn specimens_differ_within_1_lsb() {
    let (ideal, lsb) = (Analog::ideal(), 1.62 / 255.0);
    for seed in 0..10 {
        let specimen = Analog::specimen(seed);
        let error = |code| (dac(&specimen, code).b - dac(&ideal, code).b).to_num::<f64>() / lsb;
        assert!((1..=255).all(|k| error(k).abs().max((error(k) - error(k - 1)).abs()) < 1.001));
        assert!((0..=255).any(|code| dac(&specimen, code).r != dac(&specimen, code).g));
    }
}

#[test]
fn dac_edges_have_the_delay_rise_and_settling_of_table_15() {
    for ([from, to], volts) in [([0, 255], [0.2, 1.82]), ([255, 0], [1.82, 0.2])] {
        let edge = edge((outputs(from, true), 0.0), (outputs(to, true), 0.0));
        let at = |share| time(&edge, volts, share);
        assert_abs_diff_eq!(at(0.5), 20.0, epsilon = 0.2);
        assert_abs_diff_eq!(at(0.9) - at(0.1), 3.5, epsilon = 0.2);
        assert_abs_diff_eq!(at(254.0 / 255.0) - at(0.5), 16.5, epsilon = 0.2);
    }
}

#[test]
fn analog_inputs_have_the_slew_rate_and_bandwidth_of_table_15() {
    let large = edge((outputs(0, false), 0.0), (outputs(0, false), 0.7));
    let at = |share| time(&large, [0.2, 1.6], share);
    assert_abs_diff_eq!(0.7 / (at(0.8) - at(0.3)) * 1000.0, 110.0, epsilon = 3.0);
    let small = edge((outputs(0, false), 0.0), (outputs(0, false), 0.005));
    let time_constant = time(&small, [0.2, 0.21], 1.0 - (-1.0_f64).exp());
    assert_abs_diff_eq!(1000.0 / (std::f64::consts::TAU * time_constant), 160.0, epsilon = 2.0);
}

#[test]
fn the_outputs_stay_within_the_supply() {
    let inputs = Rgb { r: -1.0, g: 2.5, b: 100.0 }.map(Volts::from_num);
    let due = Rgb { r: 0, g: 5, b: 5 }.map(Volts::from_num);
    assert_eq!(Analog::ideal().volts(outputs(0, false), inputs), due);
    let edge = edge((outputs(0, false), -5.0), (outputs(0, false), 5.0));
    assert!(edge.iter().all(|volts| (0.0..=5.0).contains(volts)) && edge[999] > 4.99);
}

#[test]
fn the_nearest_code_undoes_the_dac() {
    assert!((0..=255).all(|code| nearest_code(dac(&Analog::ideal(), code).g) == code));
    assert_eq!([Volts::MIN, Volts::MAX].map(nearest_code), [0, 255]);
}
