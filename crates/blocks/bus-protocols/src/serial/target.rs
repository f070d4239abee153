//! The addressed side.

use super::{ADDRESS_BITS, Event, Lines, Monitor, Protocol};

/// What is behind a [`Target`].
pub trait Device {
    /// Takes an address. Returns the byte to send if it is one of this device's read addresses.
    fn address(&mut self, address: u8) -> Option<u8>;

    /// Takes the data byte of any other address.
    fn write(&mut self, address: u8, data: u8);

    /// Called when the last bit of a read has been clocked out.
    fn sent(&mut self, _address: u8) {}
}

/// The bit-level side of a device.
///
/// The last bit of a read stays on the wire until the clock next falls, or until a reset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    seen: u8,
    monitor: Monitor,
    answer: Option<u8>,
    drive: bool,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Target, "a serial target", version 1:
    { seen, monitor, answer, drive }
}

#[inline]
const fn pack(lines: Lines) -> u8 {
    (lines.reset as u8) << 1 | lines.clock as u8
}

impl Target {
    /// A target on an idle bus.
    pub const fn new(protocol: Protocol) -> Self {
        Self { seen: pack(Lines::IDLE), monitor: Monitor::new(protocol), answer: None, drive: true }
    }

    /// The bus that it is on.
    pub const fn protocol(&self) -> Protocol {
        self.monitor.protocol()
    }

    /// What the target does to the data wire: `true` is a 1, or released.
    #[inline]
    pub const fn drive(&self) -> bool {
        self.drive
    }

    /// Takes one sample of the wires.
    #[inline]
    pub fn step(&mut self, lines: Lines, device: &mut impl Device) {
        if pack(lines) != self.seen {
            self.seen = pack(lines);
            self.react(lines, device);
        }
    }

    #[cold]
    #[inline(never)]
    fn react(&mut self, lines: Lines, device: &mut impl Device) {
        let clock_fell = self.monitor.lines().clock && !lines.clock;
        match self.monitor.step(lines) {
            Some(Event::Address(address)) => self.answer = device.address(address),
            Some(Event::Data { address, data }) => match self.answer.take() {
                Some(_) => device.sent(address),
                None => device.write(address, data),
            },
            Some(Event::Reset { .. }) => (self.answer, self.drive) = (None, true),
            None if clock_fell => {
                let bit = self.monitor.bits() % ADDRESS_BITS;
                self.drive = self.answer.is_none_or(|byte| byte >> bit & 1 != 0);
            }
            None => {}
        }
    }
}
