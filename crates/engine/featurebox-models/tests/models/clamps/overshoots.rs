//! Blocks whose arithmetic is too long to write again here. The value before each clamp is worked out
//! in another way, and must pass the clamp.

use super::{Set, sets};

/// Asserts that some of `values` lie below `low`, and some above `high`.
fn passes(what: &str, values: impl IntoIterator<Item = i64>, low: i64, high: i64) {
    let (least, most) =
        values.into_iter().fold((i64::MAX, i64::MIN), |(a, b), it| (a.min(it), b.max(it)));
    assert!(least < low && most > high, "{what} spans only {least} to {most}");
}

#[test]
fn the_resamplers_overshoot_both_rails() {
    for form in ["upsample", "sharpen", "vertical", "compress"] {
        let unclamped = sets(&format!("line-scaler:form={form}")).into_iter().flat_map(|set| {
            // The filters are linear, and at half contrast in 10 bits they have room to overshoot.
            let wide = set.probe("depth=10", |code| 256 + 2 * code).into_iter().enumerate();
            let counts = move |row: usize| {
                row >= set.model.warm_up() && set.outputs.get(1).is_none_or(|valid| valid[row] == 1)
            };
            wide.filter(move |&(row, _)| counts(row)).map(|(_, code)| (code - 256) / 2)
        });
        passes(form, unclamped, -1, 256);
    }
}

#[test]
fn the_deinterlacer_overshoots_both_rails() {
    let (set, width) = (&sets("vt-deinterlace")[0], 64);
    // Adding a constant to a line adds it to the result, as long as no input of that line is clipped.
    let unclamped = [-64, 64].into_iter().flat_map(|lift| {
        let lifted = set.probe("", |code| (code + lift).clamp(0, 255));
        let fits = move |line: &usize| {
            let mut codes = set.inputs.iter().flat_map(|port| &port[line * width..][..width]);
            codes.all(|code| (0..=255).contains(&(code + lift)))
        };
        let rows = (0..set.rows() / width - 1)
            .filter(fits)
            .flat_map(|line| (line + 1) * width..(line + 2) * width);
        rows.map(move |row| lifted[row] - lift)
    });
    passes("the output", unclamped, 0, 255);
}

#[test]
fn each_limit_of_the_deinterlacers_measures_changes_a_class() {
    let set = &sets("vt-deinterlace")[0];
    let measures = |n| {
        let [_, a, b, _, p0, p, p2, n0, n, n2, e0, e1, l0, l1] =
            std::array::from_fn(|port| set.at(port, n));
        let (t2, t3) = (2 * (p + n) - p0 - p2 - n0 - n2, 2 * (a + b) - e0 - e1 - l0 - l1);
        [(p - n).abs() + t3.abs(), (a - b).abs() + t2.abs()]
    };
    let class = |pair: i64, limits: [i64; 2]| {
        let [motion, detail]: [i64; 2] = [0, 1].map(|it| {
            let limited =
                |pair: i64| (measures(2 * pair)[it] + measures(2 * pair + 1)[it]).min(limits[it]);
            (pair - 3..=pair + 3).map(limited).sum()
        });
        (16 * motion / (motion + detail + 48)).max(motion.min(1))
    };
    for limits in [[i64::MAX, 2047], [2047, i64::MAX]] {
        // Pairs whose window lies within a line of 32, and whose line comes out.
        let mut pairs =
            (0..set.rows() as i64 / 2 - 64).rev().filter(|pair| (3..29).contains(&(pair % 32)));
        assert!(pairs.any(|pair| class(pair, limits) != class(pair, [2047; 2])), "{limits:?}");
    }
}

#[test]
fn inverted_chroma_is_given_the_code_that_saturates() {
    let [read, write] = ["read", "write"].map(|form| sets(&format!("pixel-bus:form={form}")));
    assert_eq!([read[1].field("inverted"), write[1].field("inverted")], [1, 1]);
    // The first set has the same stimulus, and shows the chroma before it is inverted.
    assert_eq!(read[0].inputs, read[1].inputs);
    assert!(read[0].outputs[1][16..].contains(&0) && write[1].inputs[1].contains(&0));
}

const VOLT: i64 = 1 << 24;

/// The voltage at the ADC's pin in each row, before it saturates.
fn pin_levels(set: &Set) -> Vec<i64> {
    let mut charge = 0.0;
    let level = |n| {
        let pin = set.at(1, n) as f64 / VOLT as f64 + charge;
        charge += set.at(0, n) as f64 * (-pin * 2e-3).clamp(-1e-4, 1e-4) / (10e-9 * 64e6);
        (pin * VOLT as f64) as i64
    };
    (0..set.rows() as i64).map(level).collect()
}

#[test]
fn the_adc_reaches_the_limits_of_its_clamp_current_its_volts_and_its_codes() {
    let sets = sets("adc-model");
    let (set, pin) = (&sets[0], pin_levels(&sets[0]));
    let pulsed = pin.iter().zip(&set.inputs[0]).map(|(pin, pulse)| pin * pulse);
    passes("the error in the clamp pulse", pulsed, -VOLT / 20, VOLT / 20);
    passes("the pin", pin, i32::MIN.into(), i32::MAX.into());
    passes("the code", set.outputs[0].clone(), 1, 254);
    assert!(sets[1].field("gain") > 0 && sets[1].inputs == set.inputs);
}

#[test]
fn the_dac_is_slew_limited_both_ways() {
    let set = &sets("dac-model:form=response")[0];
    let (reach, mut slewed) = (set.field("slew") * set.field("step") * VOLT / 1_000_000, 0);
    let steps = set.inputs[0].iter().map(|level| {
        let step = level - slewed;
        slewed += step.clamp(-reach, reach);
        step
    });
    passes("a step", steps, -reach, reach);
}

#[test]
fn the_sync_separator_reaches_the_limits_of_its_input_and_its_clamped_output() {
    let set = &sets("video-timing")[0];
    passes("the input", set.inputs[0].clone(), -16 * VOLT, 16 * VOLT);
    passes("the clamped output", set.outputs[6].clone(), 1, 1022);
}
