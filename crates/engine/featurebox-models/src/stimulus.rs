//! A model's seeded test inputs, row by row.
//!
//! Stored vectors are made again from their seed, so the sequence must never change.

use std::collections::VecDeque;
use std::fmt;

use featurebox_core::SplitMix64;

use crate::design::{Bench, Design};
use crate::pattern::Pattern;
use crate::pin::{Drive, Pin};

/// The test inputs of a model, from [`Model::stimulus`](crate::Model::stimulus).
///
/// Sample inputs get corner cases, and then random stretches of picture. Control inputs get random
/// pulses, or the traffic of their protocol.
pub struct Stimulus {
    pins: Vec<Pin>,
    bench: Option<Bench>,
    /// Scripts have their own generator, so that the samples do not depend on them.
    random: SplitMix64,
    pattern: Pattern,
    /// Rows for each step of the pattern.
    hold: u64,
    samples: Vec<i64>,
    clamp_rows: VecDeque<(Vec<i64>, u64)>,
    clamps_from: Option<u64>,
    row: Vec<i64>,
    number: u64,
    rows: u64,
}

impl Stimulus {
    pub(crate) fn new(design: Design, seed: u64, rows: Option<u64>) -> Self {
        let (mut tops, mut holds) = (Vec::new(), Vec::new());
        for pin in &design.inputs {
            if let Drive::Pattern(range) = &pin.drive {
                tops.push(range.end() - range.start());
                holds.push(pin.port.hold as u64);
            }
        }
        let (hold, mut random) = (holds.into_iter().min().unwrap_or(1), SplitMix64::new(seed));
        let warm_up = design.warm_up as u64;
        let pattern = Pattern::new(tops, warm_up.div_ceil(hold), random.next_u64());

        // The rows for the clamps replace up to a fifth of the usual ones. The rest are added.
        let for_clamps: u64 = design.clamp_rows.iter().map(|(_, repeats)| repeats).sum();
        let usual = warm_up + design.rows + for_clamps.saturating_sub(design.rows / 5);
        Self {
            row: vec![0; design.inputs.len()],
            pins: design.inputs,
            bench: design.bench,
            random,
            pattern,
            hold,
            samples: Vec::new(),
            clamp_rows: design.clamp_rows.into(),
            clamps_from: (rows.is_none() && for_clamps > 0).then(|| usual - for_clamps),
            number: 0,
            rows: rows.unwrap_or(usual),
        }
    }

    /// How many rows there are, the warm-up included.
    pub const fn rows(&self) -> u64 {
        self.rows
    }

    /// The first row after the corner cases.
    pub fn random_from(&self) -> u64 {
        (self.pattern.corners_end() * self.hold).min(self.rows)
    }

    /// The first of the closing rows that aim at the block's clamps, if there are any.
    pub const fn clamps_from(&self) -> Option<u64> {
        self.clamps_from
    }

    /// A value for each input, or `None` after the last row.
    pub fn next_row(&mut self) -> Option<&[i64]> {
        if self.number == self.rows {
            return None;
        } else if self.clamps_from.is_some_and(|from| self.number >= from) {
            let (row, repeats) = self.clamp_rows.front_mut()?;
            self.row.copy_from_slice(row);
            *repeats -= 1;
            self.clamp_rows.pop_front_if(|(_, repeats)| *repeats == 0);
        } else if let Some(bench) = &mut self.bench {
            bench(self.number, &mut self.random, &mut self.row);
        } else {
            self.drive_pins();
        }
        self.number += 1;
        Some(&self.row)
    }

    fn drive_pins(&mut self) {
        if self.number.is_multiple_of(self.hold) {
            self.samples = self.pattern.step(self.number / self.hold);
        }
        let mut samples = self.samples.iter();
        for (pin, value) in self.pins.iter_mut().zip(&mut self.row) {
            match &mut pin.drive {
                Drive::Script(script) => *value = script(self.number, &mut self.random),
                Drive::Pattern(range) => {
                    let sample = samples.next().expect("a sample for each such pin");
                    if self.number.is_multiple_of(pin.port.hold as u64) {
                        *value = range.start() + sample;
                    }
                }
                Drive::Bench => {}
            }
        }
    }
}

impl fmt::Debug for Stimulus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Stimulus");
        out.field("rows", &self.rows).field("next", &self.number).finish_non_exhaustive()
    }
}
