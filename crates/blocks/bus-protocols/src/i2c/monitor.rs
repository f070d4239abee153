//! The passive listener.

use super::{DATA_BITS, Lines};

/// Something that happened on the bus.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Event {
    /// START on a free bus.
    Start,
    /// START before the STOP of an earlier one.
    RepeatedStart,
    /// STOP, after a START.
    Stop,
    /// The first byte after a START.
    Address {
        /// The 7-bit address.
        address: u8,
        /// Whether the controller wants to read.
        read: bool,
    },
    /// Any later byte.
    Data(u8),
    /// The ninth bit was low.
    Ack,
    /// The ninth bit was high.
    Nack,
}

/// Turns samples of the wires into [`Event`]s, and drives nothing.
///
/// When both wires change in one sample, that is a clock edge and not a START or STOP, and a rising
/// edge takes SDA's new level. Everything before the first START is ignored.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Monitor {
    last: Lines,
    busy: bool,
    addressed: bool,
    bits: u8,
    shifter: u8,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Monitor, "an I2C monitor", version 1:
    { last, busy, addressed, bits, shifter }
}

impl Monitor {
    /// A monitor on an idle bus.
    pub const fn new() -> Self {
        Self::starting_at(Lines::IDLE)
    }

    /// A monitor for a recording whose first sample is `lines`. Those levels are not edges.
    pub const fn starting_at(lines: Lines) -> Self {
        Self { last: lines, busy: false, addressed: false, bits: 0, shifter: 0 }
    }

    /// Whether a START has been seen and its STOP has not.
    pub const fn is_busy(&self) -> bool {
        self.busy
    }

    /// How many bits of the current byte are in: 8 while its acknowledge bit is awaited.
    pub const fn bits(&self) -> u8 {
        self.bits
    }

    /// Takes one sample. Samples in which nothing changes may be left out.
    #[inline]
    pub fn step(&mut self, lines: Lines) -> Option<Event> {
        let last = core::mem::replace(&mut self.last, lines);
        match (last.scl, lines.scl) {
            (false, true) if self.busy => self.take_bit(lines.sda),
            (true, true) if last.sda != lines.sda => self.take_condition(!lines.sda),
            _ => None,
        }
    }

    pub(super) const fn lines(&self) -> Lines {
        self.last
    }

    #[inline]
    fn take_condition(&mut self, start: bool) -> Option<Event> {
        let was_busy = core::mem::replace(&mut self.busy, start);
        (self.bits, self.addressed) = (0, false);
        match (start, was_busy) {
            (true, false) => Some(Event::Start),
            (true, true) => Some(Event::RepeatedStart),
            (false, true) => Some(Event::Stop),
            (false, false) => None,
        }
    }

    #[inline]
    fn take_bit(&mut self, bit: bool) -> Option<Event> {
        if self.bits == DATA_BITS {
            (self.bits, self.addressed) = (0, true);
            return Some(if bit { Event::Nack } else { Event::Ack });
        }
        self.shifter = self.shifter << 1 | u8::from(bit);
        self.bits += 1;
        (self.bits == DATA_BITS).then_some(if self.addressed {
            Event::Data(self.shifter)
        } else {
            Event::Address { address: self.shifter >> 1, read: bit }
        })
    }
}
