//! A model's inputs and outputs, and what kind of stimulus each input needs.

use std::ops::RangeInclusive;

use featurebox_core::{SplitMix64, Volts};
use serde::{Deserialize, Serialize};

/// A bundle of wires.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Port {
    pub(crate) name: String,
    pub(crate) bits: u32,
    /// Whether the wires hold two's complement.
    pub(crate) signed: bool,
    pub(crate) fraction_bits: u32,
}

impl Port {
    pub(crate) fn new(name: &str, bits: u32) -> Self {
        Self { name: name.into(), bits, signed: false, fraction_bits: 0 }
    }

    pub(crate) fn volts(name: &str) -> Self {
        Self { signed: true, fraction_bits: Volts::FRAC_NBITS, ..Self::new(name, i32::BITS) }
    }

    /// `value` as it lies on the wires.
    pub(crate) fn wires(&self, value: i64) -> u64 {
        value as u64 & u64::MAX >> (u64::BITS - self.bits)
    }

    /// The number that `wires` stand for.
    pub(crate) fn number(&self, wires: u64) -> i128 {
        let negative = self.signed && wires >> (self.bits - 1) == 1;
        i128::from(wires) - (i128::from(negative) << self.bits)
    }
}

type Script = Box<dyn FnMut(u64, &mut SplitMix64) -> i64>;

/// How the stimulus drives an input.
pub(crate) enum Drive {
    /// Corner cases, then random picture, within `range`. Each value lasts `hold` rows.
    Samples { range: RangeInclusive<i64>, hold: u64 },
    /// A function of the row's number.
    Script(Script),
}

/// An input.
pub(crate) struct Pin {
    pub(crate) port: Port,
    pub(crate) drive: Drive,
}

impl Pin {
    pub(super) fn samples(name: &str, bits: u32) -> Self {
        Self::held(name, bits, 1)
    }

    pub(super) fn held(name: &str, bits: u32, rows: usize) -> Self {
        let drive = Drive::Samples { range: 0..=(1 << bits) - 1, hold: rows as u64 };
        Self { port: Port::new(name, bits), drive }
    }

    /// A video signal, and half a volt beyond it each way.
    pub(super) fn volts(name: &str) -> Self {
        let half = i64::from(Volts::ONE.to_bits() / 2);
        Self { port: Port::volts(name), drive: Drive::Samples { range: -half..=3 * half, hold: 1 } }
    }

    pub(super) fn script(
        name: &str,
        bits: u32,
        script: impl FnMut(u64, &mut SplitMix64) -> i64 + 'static,
    ) -> Self {
        Self { port: Port::new(name, bits), drive: Drive::Script(Box::new(script)) }
    }

    /// One wire, high and low in turn for random numbers of rows. It starts with its longest high.
    pub(super) fn pulses(name: &str, high: RangeInclusive<u32>, low: RangeInclusive<u32>) -> Self {
        let (mut level, mut left) = (true, *high.end());
        Self::script(name, 1, move |_, random| {
            if left == 0 {
                level = !level;
                let lengths = if level { &high } else { &low };
                left = lengths.start() + random.below(lengths.end() - lengths.start() + 1);
            }
            left -= 1;
            level.into()
        })
    }

    /// The same pin, at `level` for its first `rows`.
    pub(super) fn after(self, rows: usize, level: i64) -> Self {
        let Drive::Script(mut script) = self.drive else { return self };
        Self::script(&self.port.name, self.port.bits, move |row, random| {
            if row < rows as u64 { level } else { script(row, random) }
        })
    }
}
