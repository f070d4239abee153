//! A port as the manifest describes it, and its value on the wires.

use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) struct Port {
    pub(super) name: String,
    pub(super) bits: u32,
    /// Whether the wires hold two's complement.
    pub(super) signed: bool,
    pub(super) fraction_bits: u32,
}

impl Port {
    pub(super) fn all(ports: &[featurebox_models::Port]) -> Vec<Self> {
        let port = |port: &featurebox_models::Port| Self {
            name: port.name.into(),
            bits: port.bits,
            signed: port.signed,
            fraction_bits: port.fraction_bits,
        };
        ports.iter().map(port).collect()
    }

    /// `value` as it lies on the wires.
    pub(super) fn wires(&self, value: i64) -> u64 {
        value as u64 & u64::MAX >> (u64::BITS - self.bits)
    }

    /// The value of an input, or else words that say why it is not valid. `None` is `x` or `z`.
    pub(super) fn check(
        &self,
        value: Option<i128>,
        range: &RangeInclusive<i64>,
    ) -> Result<i64, String> {
        let (name, low, high) = (&self.name, range.start(), range.end());
        let valid = value.and_then(|it| i64::try_from(it).ok()).filter(|it| range.contains(it));
        valid.ok_or_else(|| {
            let value = value.map_or("x or z".into(), |value| value.to_string());
            format!("{name} is {value}, but must be from {low} to {high}")
        })
    }

    /// The number that `wires` stand for.
    pub(super) fn number(&self, wires: u64) -> i128 {
        let negative = self.signed && wires >> (self.bits - 1) == 1;
        i128::from(wires) - (i128::from(negative) << self.bits)
    }
}
