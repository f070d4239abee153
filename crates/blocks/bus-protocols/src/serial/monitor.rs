//! The passive listener.

use super::{ADDRESS_BITS, Lines, Protocol, TRANSFER_BITS};

/// Something that happened on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Event {
    /// The first byte of a transfer is in.
    Address(u8),
    /// The second byte is in. The wires do not show who sent it.
    Data {
        /// The first byte.
        address: u8,
        /// The second byte.
        data: u8,
    },
    /// The reset wire restarted the bit count.
    Reset {
        /// How many bits of an unfinished transfer had come.
        bits: u8,
    },
}

/// Turns samples of the wires into [`Event`]s, and drives nothing.
///
/// A reset wins over a clock edge in the same sample.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Monitor {
    protocol: Protocol,
    last: Lines,
    bits: u8,
    shifter: u16,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Monitor, "a serial monitor", version 1:
    { protocol, last, bits, shifter }
}

impl Monitor {
    /// A monitor on an idle bus.
    pub const fn new(protocol: Protocol) -> Self {
        Self::starting_at(protocol, Lines::IDLE)
    }

    /// A monitor for a recording whose first sample is `lines`. Those levels are not edges.
    pub const fn starting_at(protocol: Protocol, lines: Lines) -> Self {
        Self { protocol, last: lines, bits: 0, shifter: 0 }
    }

    /// The bus that it listens to.
    pub const fn protocol(&self) -> Protocol {
        self.protocol
    }

    /// How many bits of the current transfer are in, from 0 to 15.
    pub const fn bits(&self) -> u8 {
        self.bits
    }

    /// Takes the next bit as the first of an address, as a reset does.
    pub const fn resynchronise(&mut self) -> Event {
        Event::Reset { bits: core::mem::replace(&mut self.bits, 0) }
    }

    /// Takes one sample. Samples in which nothing changes may be left out.
    #[inline]
    pub fn step(&mut self, lines: Lines) -> Option<Event> {
        let last = core::mem::replace(&mut self.last, lines);
        if last.reset != lines.reset && (last.reset || self.protocol == Protocol::Snert) {
            return Some(self.resynchronise());
        }
        if last.clock || !lines.clock {
            return None;
        }
        self.shifter = self.shifter >> 1 | u16::from(lines.data) << (TRANSFER_BITS - 1);
        self.bits = (self.bits + 1) % TRANSFER_BITS;
        let [older, newest] = self.shifter.to_le_bytes();
        match self.bits {
            ADDRESS_BITS => Some(Event::Address(newest)),
            0 => Some(Event::Data { address: older, data: newest }),
            _ => None,
        }
    }

    #[inline]
    pub(super) const fn lines(&self) -> Lines {
        self.last
    }
}
