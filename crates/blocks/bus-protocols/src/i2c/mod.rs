//! I2C with 7-bit addresses.

mod controller;
mod monitor;
mod target;
mod transfer;

use core::ops::BitAnd;

pub use controller::{Command, Controller, Error, Reply};
pub use monitor::{Event, Monitor};
pub use target::{Device, Target};

/// The data bits in a byte. The acknowledge bit follows them.
const DATA_BITS: u8 = 8;

/// The two wires, or what one device does to them: `true` is high, or released.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Lines {
    /// The clock.
    pub scl: bool,
    /// The data.
    pub sda: bool,
}

impl Lines {
    /// Both wires released.
    pub const IDLE: Self = Self { scl: true, sda: true };
}

impl Default for Lines {
    fn default() -> Self {
        Self::IDLE
    }
}

/// Joins two devices: a wire is low if either pulls it low.
impl BitAnd for Lines {
    type Output = Self;

    #[inline]
    fn bitand(self, other: Self) -> Self {
        Self { scl: self.scl & other.scl, sda: self.sda & other.sda }
    }
}
