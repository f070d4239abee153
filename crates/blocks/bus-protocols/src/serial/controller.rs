//! The side that makes the clock, one tick at a time.

use super::{ADDRESS_BITS, Lines, Protocol, TRANSFER_BITS};

/// The pause of an 8051 between two bytes: it needs two machine cycles to reload its buffer.
const UART0_PAUSE_BITS: u8 = 2;
/// A reset pulse lasts one bit, and so does the pause after it.
const RESET_BITS: u8 = 2;

/// One transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Command {
    /// Sends an address and a data byte.
    Write {
        /// The first byte.
        address: u8,
        /// The second byte.
        data: u8,
    },
    /// Sends an address and takes a data byte.
    Read {
        /// The first byte.
        address: u8,
    },
    /// Sends an address alone. A reset must come before the next transfer.
    Address(u8),
    /// Pulses the reset wire.
    Reset,
}

/// A bit-level controller. The clock is low for the first half of each bit and rests high.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Controller {
    half: u32,
    pause: u8,
    command: Option<Command>,
    /// Counts bit times, pauses included.
    slot: u8,
    ticks: u32,
    sampled: u8,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Controller, "a serial controller", version 1:
    { half, pause, command, slot, ticks, sampled }
}

impl Controller {
    /// A controller whose bits last twice `ticks_per_half_bit` (at least 1) ticks.
    pub const fn new(protocol: Protocol, ticks_per_half_bit: u16) -> Self {
        let half = if ticks_per_half_bit == 0 { 1 } else { ticks_per_half_bit as u32 };
        let pause = if matches!(protocol, Protocol::Uart0) { UART0_PAUSE_BITS } else { 0 };
        Self { half, pause, command: None, slot: 0, ticks: 0, sampled: 0 }
    }

    /// The bus that it drives.
    pub const fn protocol(&self) -> Protocol {
        if self.pause == UART0_PAUSE_BITS { Protocol::Uart0 } else { Protocol::Snert }
    }

    /// The ticks in half a bit.
    pub const fn ticks_per_half_bit(&self) -> u16 {
        self.half as u16
    }

    /// Whether a command is in progress.
    #[inline]
    pub const fn is_busy(&self) -> bool {
        self.command.is_some()
    }

    /// Starts a command, in place of any in progress.
    pub fn begin(&mut self, command: Command) {
        (self.command, self.slot, self.ticks, self.sampled) = (Some(command), 0, 0, 0);
    }

    /// What the controller does to the wires.
    #[inline]
    pub fn drive(&self) -> Lines {
        let bytes = match self.command {
            None => return Lines::IDLE,
            Some(Command::Reset) => return Lines { reset: self.slot == 0, ..Lines::IDLE },
            Some(Command::Write { address, data }) => [address, data],
            Some(Command::Read { address } | Command::Address(address)) => [address, u8::MAX],
        };
        self.bit().map_or(Lines::IDLE, |bit| Lines {
            clock: self.ticks >= self.half,
            data: u16::from_le_bytes(bytes) >> bit & 1 != 0,
            reset: false,
        })
    }

    /// Ends a tick, given what the other devices did to the data wire in it. When a command finishes,
    /// returns the last byte that was on the wire.
    #[inline]
    pub fn step(&mut self, data: bool) -> Option<u8> {
        let command = self.command?;
        if self.ticks == self.half && self.bit().is_some() {
            self.sampled = self.sampled >> 1 | u8::from(data & self.drive().data) << 7;
        }
        self.ticks += 1;
        if self.ticks == 2 * self.half {
            (self.slot, self.ticks) = (self.slot + 1, 0);
        }
        let slots = match command {
            Command::Reset => RESET_BITS,
            Command::Address(_) => ADDRESS_BITS,
            Command::Write { .. } | Command::Read { .. } => TRANSFER_BITS + self.pause,
        };
        self.command.take_if(|_| self.slot == slots).map(|_| self.sampled)
    }

    /// Runs one command, and returns the last byte that was on the wire. `tick` takes the controller's
    /// drive for one tick, and returns what the other devices do to the data wire.
    pub fn run(&mut self, command: Command, mut tick: impl FnMut(Lines) -> bool) -> u8 {
        self.begin(command);
        loop {
            if let Some(byte) = self.step(tick(self.drive())) {
                return byte;
            }
        }
    }

    /// The bit being sent, or `None` in the pause.
    #[inline]
    fn bit(&self) -> Option<u8> {
        match self.slot.checked_sub(ADDRESS_BITS) {
            None => Some(self.slot),
            Some(after) => (after >= self.pause).then(|| self.slot - self.pause),
        }
    }
}
