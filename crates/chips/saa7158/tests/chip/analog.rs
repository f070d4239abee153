use std::f64::consts::TAU;

use approx::assert_abs_diff_eq;
use saa7158::analog::{Analog, Transient, line};
use saa7158::{Outputs, Saa7158, Volts, Yuv};

use crate::idle;

/// The luma DAC at `ay`, and the others at its upper eight bits.
fn outputs(ay: u16) -> Outputs {
    let mut outputs = Saa7158::new().tick(idle());
    (outputs.ay, outputs.au, outputs.av) = (ay, (ay / 2) as u8, (ay / 2) as u8);
    outputs
}

#[track_caller]
fn assert_volts(found: Yuv<Volts>, due: f64) {
    found.map(|volts| assert_abs_diff_eq!(volts.to_num::<f64>(), due, epsilon = 1e-6));
}

#[test]
fn the_dacs_span_0_2_to_2_2_volts_and_give_a_line_0_1_to_1_1() {
    for (code, open) in [(0, 0.2), (511, 2.2)] {
        let volts = Analog::ideal().volts(outputs(code));
        assert_volts(volts, open);
        assert_volts(volts.map(|volts| line().at_termination(volts)), open / 2.0);
    }
    let step = Analog::ideal().volts(outputs(2)).map(|volts| 2.0 / (volts.to_num::<f64>() - 0.2));
    assert_eq!(step.map(|steps| (2.0 * steps).round()), Yuv { y: 511.0, u: 510.0, v: 510.0 });
}

#[test]
fn the_reference_supply_scales_the_outputs() {
    assert_volts(
        Analog::ideal().with_supply_millivolts(5250).unwrap().volts(outputs(511)),
        2.2 * 1.05,
    );
    assert!(Analog::ideal().with_supply_millivolts(3300).is_err());
}

/// The worst INL and DNL of the three DACs, in 8-bit LSB.
fn nonlinearity(analog: &Analog) -> (f64, f64) {
    let ideal = Analog::ideal();
    let errors: Vec<_> = (0..512)
        .map(|code| analog.volts(outputs(code)).zip(ideal.volts(outputs(code))))
        .map(|pairs| pairs.map(|(found, due)| (found - due).to_num::<f64>() * 255.0 / 2.0))
        .flat_map(|Yuv { y, u, v }| [y, u, v])
        .collect();
    let worst = |values: &mut dyn Iterator<Item = f64>| values.map(f64::abs).fold(0.0, f64::max);
    (worst(&mut errors.iter().copied()), worst(&mut errors.windows(4).map(|e| e[3] - e[0])))
}

#[test]
fn specimens_keep_to_1_lsb_of_inl_and_half_of_dnl() {
    for seed in 0..8 {
        let at = |microamps| {
            nonlinearity(&Analog::specimen(seed).with_current_microamps(microamps).unwrap())
        };
        let ((inl, dnl), (inl_at_less_current, _)) = (at(400), at(200));
        assert!(inl < 1.001 && dnl < 0.501, "{inl} {dnl}");
        assert!(inl_at_less_current > 0.0 && inl_at_less_current < inl);
    }
}

#[test]
fn the_bandwidth_is_20_mhz_and_grows_with_the_current() {
    for (microamps, megahertz) in [(300, 20.0), (390, 26.0)] {
        let analog = Analog::ideal().with_current_microamps(microamps).unwrap();
        let mut transient = Transient::new(analog, 10).unwrap();
        let one_time_constant = Volts::from_num(2.2 * (1.0 - (-1.0_f64).exp()));
        let steps = (0..2000).position(|_| transient.step(outputs(511)).y > one_time_constant);
        assert_abs_diff_eq!(1e5 / (TAU * steps.unwrap() as f64), megahertz, epsilon = 0.1);
    }
}
