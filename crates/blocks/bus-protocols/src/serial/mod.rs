//! The 8051's UART mode 0 and Philips' SNERT, which differ only in small ways.
//!
//! A transfer is an address byte from the controller, then a data byte in either direction. Bits go
//! least significant first, change when the clock falls and are valid when it rises. Nothing on the
//! wires marks the start of a transfer, so a third wire resets the bit count.

mod controller;
mod monitor;
mod target;

pub use controller::{Command, Controller};
pub use monitor::{Event, Monitor};
pub use target::{Device, Target};

const ADDRESS_BITS: u8 = 8;
const TRANSFER_BITS: u8 = 16;

/// Which of the two buses.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Protocol {
    /// UART mode 0 as the SAA7158 uses it: the controller pauses between the two bytes, and the
    /// falling edge of the reset wire resets the bit count.
    Uart0,
    /// SNERT: there is no pause, and either edge of the reset wire resets the bit count.
    Snert,
}

/// The three wires.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Lines {
    /// The clock: SNCL, or μPCL.
    pub clock: bool,
    /// The data: SNDA, or μPDA. A device that is not sending leaves it high.
    pub data: bool,
    /// The reset: SNRST, or RSTR.
    pub reset: bool,
}

impl Lines {
    /// Clock and data high, reset low.
    pub const IDLE: Self = Self { clock: true, data: true, reset: false };
}

impl Default for Lines {
    fn default() -> Self {
        Self::IDLE
    }
}
