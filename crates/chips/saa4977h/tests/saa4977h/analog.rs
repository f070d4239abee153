//! From volts and to volts.

use approx::assert_abs_diff_eq;
use saa4977h::analog::{Analog, clamp, load, typical};
use saa4977h::{Inputs, Saa4977h, Volts, Yuv};

use crate::support::{LINE, chip_with, sync};

/// The source leaves its porch level from this clock of each line.
const ACTIVE: usize = 400;

/// Sends lines of `picture` over a porch at `porch` volts, and gives the codes of the last line.
fn digitise(
    chip: &mut Saa4977h,
    analog: &mut Analog,
    lines: usize,
    porch: f64,
    picture: impl Fn(usize) -> f64,
) -> Vec<Yuv<u8>> {
    let tick = |clock: usize| {
        let level = |half| if clock % LINE < ACTIVE { 0.0 } else { picture(2 * clock + half) };
        let adc = analog
            .convert(chip, [0, 1].map(|half| Yuv::splat(Volts::from_num(porch + level(half)))));
        chip.tick(Inputs { adc, ..sync(clock) });
        adc
    };
    (0..lines * LINE).map(tick).collect::<Vec<_>>().split_off((lines - 1) * LINE)
}

fn level(fields: &str, volts: f64) -> Yuv<u8> {
    digitise(&mut chip_with(fields), &mut Analog::ideal(), 1, 0.0, |_| volts)[LINE / 2]
}

#[test]
fn inputs_are_clamped_to_16_and_128() {
    let codes = digitise(&mut Saa4977h::new(), &mut Analog::ideal(), 60, 0.6, |_| 0.25);
    assert_eq!(codes[ACTIVE - 1], Yuv { y: 16, u: 128, v: 128 });
    // A quarter of a volt, in ranges of 1.00, 1.34 and 1.05 V.
    assert_eq!(codes[LINE / 2], Yuv { y: 16 + 64, u: 128 + 48, v: 128 + 61 });
}

#[test]
fn every_agc_bit_sets_its_own_channels() {
    for bit in 0..9 {
        let gain = (f64::from(if bit == 8 { -256 } else { 1 << bit }) / 256.0).exp2();
        // A step is less than an LSB, so the mean over a slow ramp shows it.
        let mean = |fields: &str| {
            let ramp = |step: usize| 0.3 + 0.05 * step as f64 / 4096.0;
            let codes = digitise(&mut chip_with(fields), &mut Analog::ideal(), 1, 0.0, ramp);
            let parts: [fn(&Yuv<u8>) -> u8; 3] = [|c| c.y - 16, |c| c.u - 128, |c| c.v - 128];
            parts.map(|part| {
                codes[2 * ACTIVE..].iter().map(|code| f64::from(part(code))).sum::<f64>()
            })
        };
        let unity = mean("");
        for (name, due) in [("agc_y", [gain, 1.0, 1.0]), ("agc_uv", [1.0, gain, gain])] {
            let found = mean(&format!("{name}={}", 1 << bit));
            (0..3).for_each(|part| {
                assert_abs_diff_eq!(found[part] / unity[part], due[part], epsilon = 0.001)
            });
        }
    }
}

#[test]
fn aaf_bypass_removes_the_notch() {
    let peak = |fields| {
        let tone = |step: usize| [0.0, 0.25, 0.0, -0.25][step % 4];
        let codes = digitise(&mut chip_with(fields), &mut Analog::ideal(), 1, 0.0, tone);
        codes[2 * ACTIVE..].iter().map(|code| code.y).max().unwrap()
    };
    assert_eq!((peak("aaf_bypass=0"), peak("aaf_bypass=1")), (16, 80));
    assert_eq!(level("standby_f=1", 0.3), Yuv { y: 16, u: 128, v: 128 });
}

#[test]
fn a_clamp_offset_is_measured() {
    let offset = clamp::Settings::default().with_offset_microvolts(10_500).unwrap();
    let (mut chip, mut analog) = (Saa4977h::new(), Analog::ideal().with_clamps(Yuv::splat(offset)));
    digitise(&mut chip, &mut analog, 60, 0.0, |_| 0.0);
    assert_eq!((chip.registers().uclamp_error(), chip.registers().vclamp_error()), (2 * 8, 3 * 8));
}

#[test]
fn outputs_swing_1_34_volts_within_their_linearity() {
    let open = |analog: &Analog, code| {
        let mut outputs = Saa4977h::new().outputs();
        outputs.dac = Yuv::splat(code);
        analog.volts(outputs)
    };
    let volts =
        |analog: &Analog, code| open(analog, code).map(|it| typical().at_pin(it).to_num::<f64>());
    let (ideal, specimen) = (Analog::ideal(), Analog::specimen(5));
    volts(&ideal, 1023)
        .zip(volts(&ideal, 0))
        .map(|(top, bottom)| assert_abs_diff_eq!(top - bottom, 1.34, epsilon = 0.001));
    assert_abs_diff_eq!(
        load(0, 1000).unwrap().at_pin(open(&ideal, 1023).y).to_num::<f64>(),
        1.374 * 1000.0 / 1050.0,
        epsilon = 0.001
    );
    assert_eq!(volts(&ideal, 0), Yuv::splat(0.0));
    let errors: Vec<f64> = (0..1024)
        .map(|code| (volts(&specimen, code).u - volts(&ideal, code).u) / (1.3405 / 1023.0))
        .collect();
    assert!(
        errors.iter().all(|error| error.abs() <= 2.001)
            && errors.iter().any(|error| error.abs() > 0.5)
    );
    assert!(errors.windows(2).all(|pair| (pair[1] - pair[0]).abs() <= 1.001));
    assert_ne!(volts(&specimen, 500).u, volts(&specimen, 500).v);
}
