//! The addressed side.

use super::{DATA_BITS, Event, Lines, Monitor};

/// What is behind a [`Target`]. A method that returns `bool` returns whether to acknowledge.
pub trait Device {
    /// Called for every address on the bus.
    fn select(&mut self, address: u8, read: bool) -> bool;

    /// Takes the first byte written after the address.
    fn subaddress(&mut self, byte: u8) -> bool {
        self.write(byte)
    }

    /// Takes a later byte.
    fn write(&mut self, byte: u8) -> bool;

    /// Gives a byte. It is asked for only once the controller has shown that it wants one.
    fn read(&mut self) -> u8;

    /// Called at the STOP of a transfer in which this device was selected.
    fn stop(&mut self) {}

    /// Asked after each acknowledged byte, and at every step until it is true. Meanwhile the target
    /// stretches the clock.
    fn ready(&mut self) -> bool {
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Role {
    Bystander,
    Receiver { first: bool },
    Transmitter,
}

/// A value of `Target::seen` that no input has, so that the next step does its work.
const UNSEEN: u8 = u8::MAX;

#[inline]
const fn pack(lines: Lines) -> u8 {
    (lines.scl as u8) << 1 | lines.sda as u8
}

/// The bit-level side of an I2C device.
///
/// It changes SDA only while SCL is low. A START or STOP anywhere ends the transfer in progress and
/// drops a partial byte, and nine clock pulses free the bus from any state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Target {
    seen: u8,
    monitor: Monitor,
    drive: Lines,
    role: Role,
    selected: bool,
    acknowledge: bool,
    waiting: bool,
    outgoing: u8,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Target, "an I2C target", version 1:
    { seen, monitor, drive, role, selected, acknowledge, waiting, outgoing }
}

impl Default for Target {
    fn default() -> Self {
        Self::new()
    }
}

impl Target {
    /// A target on an idle bus.
    pub const fn new() -> Self {
        Self {
            seen: UNSEEN,
            monitor: Monitor::new(),
            drive: Lines::IDLE,
            role: Role::Bystander,
            selected: false,
            acknowledge: false,
            waiting: false,
            outgoing: 0,
        }
    }

    /// What the target does to the wires.
    #[inline]
    pub const fn drive(&self) -> Lines {
        self.drive
    }

    /// Whether a [`Target::step`] with these levels would change nothing.
    #[inline]
    pub const fn is_settled(&self, lines: Lines) -> bool {
        pack(lines) == self.seen
    }

    /// Takes one sample of the wires, with or without this target's own drive in them.
    #[inline]
    pub fn step(&mut self, lines: Lines, device: &mut impl Device) {
        if !self.is_settled(lines) {
            self.seen = pack(lines);
            self.react(lines, device);
        }
    }

    #[cold]
    #[inline(never)]
    fn react(&mut self, lines: Lines, device: &mut impl Device) {
        let wires = lines & self.drive;
        let clock_fell = self.monitor.lines().scl && !wires.scl;
        if let Some(event) = self.monitor.step(wires) {
            self.take(event, device);
        }
        if !self.drive.scl {
            // SCL is released a step after the data is set, and the rising edge is then looked for.
            self.seen = UNSEEN;
            self.drive.scl = !self.waiting;
        }
        if clock_fell || self.waiting {
            self.set_up_bit(device);
        }
    }

    fn take(&mut self, event: Event, device: &mut impl Device) {
        self.acknowledge = false;
        match (event, self.role) {
            (Event::Address { address, read }, _) => {
                self.acknowledge = device.select(address, read);
                self.selected |= self.acknowledge;
                self.role = match (self.acknowledge, read) {
                    (false, _) => Role::Bystander,
                    (true, false) => Role::Receiver { first: true },
                    (true, true) => Role::Transmitter,
                };
            }
            (Event::Data(byte), Role::Receiver { first }) => {
                self.acknowledge = if first { device.subaddress(byte) } else { device.write(byte) };
                self.role = Role::Receiver { first: false };
            }
            (Event::Data(_) | Event::Ack, _) => {}
            (Event::Start | Event::RepeatedStart | Event::Nack, _) => self.role = Role::Bystander,
            (Event::Stop, _) => {
                self.role = Role::Bystander;
                if core::mem::take(&mut self.selected) {
                    device.stop();
                }
            }
        }
    }

    fn set_up_bit(&mut self, device: &mut impl Device) {
        let bit = self.monitor.bits();
        self.waiting = bit == 0 && self.role != Role::Bystander && !device.ready();
        if self.waiting {
            (self.drive, self.seen) = (Lines { scl: false, sda: true }, UNSEEN);
        } else if bit == DATA_BITS {
            self.drive.sda = !self.acknowledge;
        } else if self.role == Role::Transmitter {
            if bit == 0 {
                self.outgoing = device.read();
            }
            self.drive.sda = self.outgoing << bit & 0x80 != 0;
        } else {
            self.drive.sda = true;
        }
    }
}
