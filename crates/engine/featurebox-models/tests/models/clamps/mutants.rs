//! Designs written from the blocks' READMEs. Each must pass whole, and fail with one side of any clamp removed.

use std::cell::RefCell;
use std::collections::BTreeSet;

use super::{Set, sets};

/// A clamp's name, and whether this is its upper side.
type Side = (&'static str, bool);

#[derive(Default)]
struct Clamps {
    removed: Option<Side>,
    all: RefCell<BTreeSet<Side>>,
}

impl Clamps {
    fn keeps(&self, side: Side) -> bool {
        if self.removed.is_none() {
            self.all.borrow_mut().insert(side);
        }
        self.removed != Some(side)
    }

    fn at_least(&self, name: &'static str, value: i64, low: i64) -> i64 {
        if self.keeps((name, false)) { value.max(low) } else { value }
    }

    fn at_most(&self, name: &'static str, value: i64, high: i64) -> i64 {
        if self.keeps((name, true)) { value.min(high) } else { value }
    }

    fn clamp(&self, name: &'static str, value: i64, low: i64, high: i64) -> i64 {
        self.at_most(name, self.at_least(name, value, low), high)
    }

    fn beyond(&self, name: &'static str, value: i64, threshold: i64) -> i64 {
        value - self.clamp(name, value, -threshold, threshold)
    }
}

/// `design` gives output `port` for each input row, with the latency taken out.
fn kills_every_mutant(spec: &str, port: usize, design: impl Fn(&Set, &Clamps) -> Vec<i64>) {
    let sets = sets(spec);
    let first_fault = |set: &Set, clamps: &Clamps| {
        let (made, model) = (design(set, clamps), &set.model);
        let mask = (1 << model.outputs()[port].bits) - 1;
        let differs =
            |&row: &usize| (made[row - model.latency()] ^ set.outputs[port][row]) & mask != 0;
        (model.warm_up()..set.rows()).find(differs)
    };
    let whole = Clamps::default();
    for set in &sets {
        assert_eq!(first_fault(set, &whole), None, "{}: the whole design is wrong", set.model);
    }
    let mut survivors = whole.all.into_inner();
    assert!(!survivors.is_empty());
    survivors.retain(|&side| {
        let clamps = Clamps { removed: Some(side), ..Clamps::default() };
        sets.iter().all(|set| first_fault(set, &clamps).is_none())
    });
    assert!(survivors.is_empty(), "{spec} passes without {survivors:?}");
}

fn each_row(set: &Set, result: impl FnMut(i64) -> i64) -> Vec<i64> {
    (0..set.rows() as i64).map(result).collect()
}

#[test]
fn two_medians() {
    kills_every_mutant("median-lfr:form=saa7158", 0, |set, c| {
        let gain = |[a, b, o]: [i64; 3]| o.clamp(a.min(b), a.max(b)) - o;
        let on = |n| gain([0, 1, 2].map(|port| set.at(port, n)));
        let mid = |n| gain([0, 1, 2].map(|port| (set.at(port, n) + set.at(port, n + 1) + 1) >> 1));
        each_row(set, |n| {
            c.clamp("out", set.at(2, n) + ((mid(n - 1) + 2 * on(n) + mid(n) + 2) >> 2), 0, 255)
        })
    });
}

#[test]
fn field_difference() {
    kills_every_mutant("median-lfr:form=difference", 1, |set, c| {
        let (shift, floor, mut total) = (8 - set.field("bits"), set.field("floor"), 0);
        each_row(set, |n| {
            let difference = ((set.at(1, n) >> shift) - (set.at(2, n) >> shift)).abs();
            total = total * (1 - set.at(0, n)) + c.at_least("floor", difference - floor, 0);
            c.at_most("movie phase", total >> 6, 65535)
        })
    });
}

fn peaking_output(c: &Clamps, headroom: i64, level: i64) -> i64 {
    c.clamp("out", if headroom == 1 { (level + 516) >> 3 } else { (level + 2) >> 2 }, 0, 255)
}

#[test]
fn peaking_of_the_saa4977h() {
    kills_every_mutant("peaking", 0, |set, c| {
        let [alpha, beta, tau] = ["pk_alpha", "pk_beta", "pk_tau"]
            .map(|name| set.decoded(name, &[0, 1, 2, 3, 4, 5, 6, 8]));
        let [delta, neggain] =
            ["pk_delta", "pk_neggain"].map(|name| set.decoded(name, &[0, 1, 2, 4]));
        let (coring, headroom) = (set.field("pk_corthr"), set.field("headroom"));
        each_row(set, |n| {
            let (x, p) = (4 * set.at(0, n), |k| 4 * (set.at(0, n - k) + set.at(0, n + k)));
            let low = (4 * x + 2 * p(1) - p(2) - 2 * p(3) - p(4) + 2) >> 2;
            let sum = alpha * (2 * x - p(1)) + beta * (2 * x - p(2)) + tau * low;
            let cored =
                c.beyond("coring", c.clamp("detail", (sum + 8) >> 4, -1023, 1023), 8 * coring);
            let eased = cored + ((2 - delta * c.beyond("knee", cored, 64)) >> 2);
            peaking_output(c, headroom, x + eased + ((2 - neggain * eased.min(0)) >> 2))
        })
    });
}

#[test]
fn peaking_of_the_saa7158() {
    kills_every_mutant("peaking:form=saa7158", 0, |set, c| {
        let (weight, threshold) =
            (set.decoded("wg", &[0, 1, 2, 4]), set.decoded("coring", &[0, 8, 16, 32]));
        let (x, d) = (|n| 4 * set.at(0, n), set.field("bp") + 1);
        let f = |n| x(n - 1) + 2 * x(n) + x(n + 1);
        each_row(set, |n| {
            let band = (2 * f(n) - f(n - d) - f(n + d) + 8) >> 4;
            peaking_output(c, 0, x(n) + ((weight * c.beyond("coring", band, threshold) + 2) >> 2))
        })
    });
}

fn shift(c: &Clamps, bend: i64, gain: i64, limit: i64) -> i64 {
    c.clamp("shift", bend.signum() * ((bend.abs() * gain + 8) / 16), -limit, limit)
}

/// 4:1:1 chroma, interpolated.
fn chroma(set: &Set, port: usize, n: i64) -> i64 {
    ((n..n + 4).map(|n| set.at(port, n)).sum::<i64>() + 2) >> 2
}

#[test]
fn dcti_of_the_saa7158() {
    kills_every_mutant("dcti:form=saa7158", 0, |set, c| {
        let (gain, range) =
            (set.decoded("gain", &[0, 1, 2, 4]), set.decoded("range", &[4, 6, 8, 12]));
        let d = |port, n| (chroma(set, port, n + 2) - chroma(set, port, n - 2)).abs();
        let a = |n| c.at_most("activity", d(0, n) + d(1, n), 255);
        each_row(set, |n| chroma(set, 0, n + shift(c, a(n - 2) - a(n + 2), gain, range)))
    });
}

#[test]
fn dcti_of_the_saa4977h() {
    kills_every_mutant("dcti", 0, |set, c| {
        let [gain, threshold] = ["dcti_gain", "dcti_threshold"].map(|name| set.field(name));
        let (limit, x) = (set.decoded("dcti_limit", &[2, 4, 6, 8]), |n| chroma(set, 0, n));
        let d = |port, n| (chroma(set, port, n + 2) - chroma(set, port, n - 2)).abs();
        let a = |n| c.at_least("threshold", d(0, n).max(d(1, n)) - threshold, 0);
        let is_corner = |n| (x(n) - x(n - 1)) * (x(n + 1) - x(n)) <= 0;
        each_row(set, |n| {
            let room = (0..16).find(|k| is_corner(n - k) || is_corner(n + k)).unwrap_or(16);
            x(n + c.clamp("room", shift(c, a(n - 2) - a(n + 2), gain, limit), -room, room))
        })
    });
}

#[test]
fn mild_dcti() {
    kills_every_mutant("dcti:form=mild", 0, |set, c| {
        let (gain, limit, x) = (set.field("gain"), set.field("limit"), |n| set.at(0, n));
        let d = |n| (x(n + 2) - x(n - 2)).abs();
        each_row(set, |n| {
            let q = shift(c, d(n - 1) - d(n + 1), gain, limit);
            ((4 - (q & 3)) * x(n + (q >> 2)) + (q & 3) * x(n + (q >> 2) + 1) + 2) >> 2
        })
    });
}

#[test]
fn matrix() {
    let (y, uv) = (255.0 / 219.0, 255.0 / 224.0);
    let green = [y, -1.772 * 0.114 / 0.587 * uv, -1.402 * 0.299 / 0.587 * uv];
    for (port, gains) in [[y, 0.0, 1.402 * uv], green, [y, 1.772 * uv, 0.0]].into_iter().enumerate()
    {
        let gains = gains.map(|gain: f64| (gain * 8192.0).round() as i64);
        let sum =
            |codes: [i64; 3]| (0..3).map(|it| (codes[it] * gains[it] + 128) >> 8).sum::<i64>();
        let bias = 16 - sum([16, 128, 128]);
        kills_every_mutant("matrix601", port, |set, c| {
            each_row(set, |n| {
                c.clamp("out", (sum([0, 1, 2].map(|it| set.at(it, n))) + bias) >> 5, 0, 255)
            })
        });
    }
}

fn volts(c: &Clamps, value: i64) -> i64 {
    c.clamp("volts", value, i32::MIN.into(), i32::MAX.into())
}

#[test]
fn analog_mixer() {
    kills_every_mutant("video-keyer:form=analog", 0, |set, c| {
        let offset = (200 << 24) / 1000;
        each_row(set, |n| {
            if set.at(0, n) == 1 { set.at(1, n) } else { volts(c, 2 * set.at(2, n) + offset) }
        })
    });
}

#[test]
fn prefilter() {
    kills_every_mutant("adc-model:form=prefilter", 0, |set, c| {
        let mut y = [0; 3];
        each_row(set, |n| {
            let mean = ((n - 3).max(0)..=n).map(|n| set.at(0, n)).sum::<i64>() >> 2;
            y = [(719 * mean + 6606 * y[0] - 4219 * y[1] + 990 * y[2]) >> 12, y[0], y[1]];
            volts(c, y[0])
        })
    });
}

#[test]
fn overload_counter() {
    kills_every_mutant("adc-model:form=overload", 0, |set, c| {
        let mut count = 0;
        each_row(set, |n| {
            count = c.at_most(
                "count",
                count * (1 - set.at(0, n)) + i64::from(set.at(1, n) >= 216),
                16383,
            );
            count
        })
    });
}

#[test]
fn clamp_correction() {
    kills_every_mutant("adc-model:form=correction", 0, |set, c| {
        let (mut sum, mut measured, mut error) = (0, 0, 0);
        each_row(set, |n| {
            let (pulse, sample) = (set.at(0, n), set.at(1, n));
            (sum, measured) = ((sum + sample - 128) * pulse, (measured + 1) * pulse);
            if measured == 32 {
                error += ((sum << 16) / 32 - error) >> 2;
            }
            c.clamp("out", sample + c.clamp("correction", ((1 << 15) - error) >> 16, -4, 3), 0, 255)
        })
    });
}

#[test]
fn pll() {
    kills_every_mutant("video-timing:form=pll", 0, |set, c| {
        let steps = set.field("steps");
        let (mut phase, mut detune, mut increment, mut left) = (0_u32, 0, 0_u32, 0);
        each_row(set, |n| {
            let rises = set.at(0, n) == 1 && (n == 0 || set.at(0, n - 1) == 0);
            if rises || left == 0 {
                let lead = i64::from(rises) * i64::from(phase.wrapping_add(increment / 2) as i32);
                detune = c.clamp("detune", detune - (lead >> 5), -(1 << 29), 1 << 29);
                (increment, left) =
                    ((((1 << 32) + detune - (lead >> 2)) / steps) as u32, steps * 3 / 2);
            }
            let before = phase;
            (phase, left) = (phase.wrapping_add(increment), left - 1);
            ((before ^ phase) >> 21 != 0).into()
        })
    });
}
