//! Stereo sound from one rate to another, for DV tapes that switch between them.

use std::collections::VecDeque;
use std::f64::consts::PI;

use crate::Ratio;

/// The length of the filter. Half of it, under a millisecond, is its delay.
const TAPS: usize = 48;
/// The middle of the filter's slope, as a part of the lower rate's band.
const CUTOFF: f64 = 0.92;

/// A windowed sinc in as many phases as the two rates need. At equal rates it copies.
#[derive(Debug)]
pub struct Resampler {
    phases: Vec<[f32; TAPS]>,
    /// Phases from one output to the next.
    step: usize,
    phase: usize,
    history: VecDeque<[i16; 2]>,
}

impl Resampler {
    /// From one rate to another, in hertz. Its table has `to` rows, divided by the rates' common factor.
    ///
    /// # Panics
    /// If a rate is 0.
    pub fn new(from: u32, to: u32) -> Self {
        assert!(from > 0 && to > 0, "a rate of sound is 0");
        let ratio = Ratio::ONE.times(from, to);
        let (step, count) = (ratio.num() as usize, ratio.den() as usize);
        let band = CUTOFF * ratio.to_f64().recip().min(1.0);
        let taps = |phase: usize| {
            let taps: [f64; TAPS] = std::array::from_fn(|tap| {
                let x = PI * (tap as f64 + 1.0 - TAPS as f64 / 2.0 - phase as f64 / count as f64);
                let angle = 2.0 * x / TAPS as f64;
                let blackman = 0.42 + 0.5 * angle.cos() + 0.08 * (2.0 * angle).cos();
                blackman * if x == 0.0 { band } else { (band * x).sin() / x }
            });
            let sum: f64 = taps.iter().sum();
            taps.map(|tap| (tap / sum) as f32)
        };
        Self {
            phases: (0..count).map(taps).collect(),
            step,
            phase: 0,
            history: [[0; 2]; TAPS].into(),
        }
    }

    /// Takes the next pairs of left and right, and gives `emit` those that they complete.
    pub fn run(&mut self, input: impl Iterator<Item = [i16; 2]>, mut emit: impl FnMut([i16; 2])) {
        if self.step == self.phases.len() {
            return input.for_each(emit);
        }
        for pair in input {
            self.history.pop_front();
            self.history.push_back(pair);
            while let Some(taps) = self.phases.get(self.phase) {
                emit([0, 1].map(|side| {
                    let terms =
                        self.history.iter().zip(taps).map(|(it, tap)| f32::from(it[side]) * tap);
                    terms.sum::<f32>().round() as i16
                }));
                self.phase += self.step;
            }
            self.phase -= self.phases.len();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tone_keeps_its_pitch_level_and_length() {
        let tone = |time: f64| 20_000.0 * (2.0 * PI * 5000.0 * time).sin();
        for (from, to) in [(32_000, 48_000), (48_000, 32_000), (44_100, 48_000)] {
            let input = (0..from / 10).map(|n| [tone(f64::from(n) / f64::from(from)) as i16, 0]);
            let mut output = Vec::new();
            Resampler::new(from, to).run(input, |pair| output.push(pair));
            assert_eq!(output.len() as u32, to / 10);
            let delay = TAPS as f64 / 2.0 / f64::from(from);
            for (n, &[left, right]) in output.iter().enumerate().skip(2 * TAPS) {
                let error = f64::from(left) - tone(n as f64 / f64::from(to) - delay);
                assert!(error.abs() < 5.0 && right == 0, "{from} to {to}: {error} at {n}");
            }
        }
    }
}
