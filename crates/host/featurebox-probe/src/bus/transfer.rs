//! What the wires carried.

use std::fmt;

use super::timing::Shortest;
use crate::capture::Change;

/// An address and the bytes that follow it.
#[derive(Clone, Debug, Default)]
pub(super) struct Transfer {
    pub(super) time: u64,
    pub(super) opening: Opening,
    /// A device on I2C, and a register on the other buses. `None` if it was broken off.
    pub(super) address: Option<Byte>,
    pub(super) read: bool,
    pub(super) bytes: Vec<Byte>,
    pub(super) ending: Ending,
    /// The bits of an unfinished byte at the end.
    pub(super) stray_bits: u8,
    /// Whether a wire was `x` when it counted.
    pub(super) has_unknown: bool,
    pub(super) shortest: Shortest,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Byte {
    pub(super) value: u8,
    /// The ninth bit of I2C, if it came.
    pub(super) acknowledged: Option<bool>,
}

impl Byte {
    pub(super) const fn new(value: u8) -> Self {
        Self { value, acknowledged: None }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Opening {
    /// SNERT and the UART have nothing to mark it.
    #[default]
    Bare,
    Start,
    RepeatedStart,
    /// More of a transfer that was too long to hold.
    Continued,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Ending {
    #[default]
    Bare,
    Stop,
    /// The transaction goes on in the next transfer.
    Open,
    /// The capture ended.
    Cut,
}

/// The tokens of the `lines` format, such as `S 68W A 0E A P`.
impl fmt::Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ninth = |byte: &Byte| byte.acknowledged.map_or("", |yes| if yes { " A" } else { " N" });
        match (self.opening, &self.address) {
            (Opening::Bare, Some(address)) => write!(f, "{:02X}", address.value)?,
            (Opening::Bare, None) => f.write_str("?")?,
            (Opening::Continued, _) => {}
            (opening, address) => {
                f.write_str(if opening == Opening::Start { "S" } else { " Sr" })?;
                if let Some(address) = address {
                    let direction = if self.read { 'R' } else { 'W' };
                    write!(f, " {:02X}{direction}{}", address.value, ninth(address))?;
                }
            }
        }
        self.bytes.iter().try_for_each(|byte| write!(f, " {:02X}{}", byte.value, ninth(byte)))?;
        f.write_str(match self.ending {
            Ending::Stop => " P",
            Ending::Cut => " EOF",
            Ending::Bare | Ending::Open => "",
        })
    }
}

/// Turns changes into transfers.
pub(super) trait Decoder {
    fn decode(&mut self, changes: &[Change], transfers: &mut Vec<Transfer>);

    /// The transfer that the end of the capture cut, if any.
    fn end(&mut self) -> Option<Transfer>;
}
