//! The side that makes the clock, one tick at a time.

use core::fmt;

use super::{DATA_BITS, Lines};

/// A byte and its acknowledge bit.
const FRAME_BITS: u8 = DATA_BITS + 1;

/// One piece of a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Command {
    /// START, or a repeated START within a transfer.
    Start,
    /// Sends a byte and takes its acknowledge bit.
    Write(u8),
    /// Takes a byte.
    Read {
        /// Whether to ask for another.
        ack: bool,
    },
    /// STOP.
    Stop,
}

/// What was on SDA during a finished [`Command::Write`] or [`Command::Read`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Reply {
    /// The eight data bits.
    pub byte: u8,
    /// Whether the ninth bit was low.
    pub ack: bool,
}

/// Why a transfer failed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Error {
    /// The address has more than 7 bits.
    AddressRange,
    /// No device acknowledged the address.
    AddressNack,
    /// The device refused a byte.
    DataNack,
    /// SDA was low where the controller had released it.
    ArbitrationLoss,
    /// A wire stayed low for longer than the controller waits.
    Stuck,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::AddressRange => "the address has more than 7 bits",
            Self::AddressNack => "no device acknowledged the address",
            Self::DataNack => "the device did not acknowledge a byte",
            Self::ArbitrationLoss => "another device held SDA low",
            Self::Stuck => "SCL or SDA is held low",
        })
    }
}

impl core::error::Error for Error {}

/// The steps of one clock pulse. Each lasts a quarter of a bit, or two where a START or STOP needs it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Phase {
    /// SCL is low and SDA still has its old level.
    Hold,
    /// SDA has its new level.
    SetUp,
    /// SCL is released.
    High,
    /// SDA has moved while SCL is high.
    Condition,
}

/// A bit-level I2C controller.
///
/// Step it beside other models with [`begin`](Self::begin), [`drive`](Self::drive) and
/// [`step`](Self::step), or let [`write_read`](Self::write_read) clock them through a whole transfer.
/// SCL is low for half a bit and high for half a bit, and SDA changes in the middle of the low half.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Controller {
    quarter: u32,
    stretch_limit: u32,
    drive: Lines,
    command: Option<Command>,
    in_transfer: bool,
    phase: Phase,
    ticks: u32,
    stretched: u32,
    bit: u8,
    sampled: u16,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Controller, "an I2C controller", version 1:
    {
        quarter,
        stretch_limit,
        drive,
        command,
        in_transfer,
        phase,
        ticks,
        stretched,
        bit,
        sampled,
    }
}

impl Controller {
    /// How many ticks a target may hold SCL low, unless changed.
    pub const STRETCH_LIMIT: u32 = 1 << 24;

    /// A controller whose bits last four times `ticks_per_quarter_bit` (at least 1) ticks.
    pub const fn new(ticks_per_quarter_bit: u16) -> Self {
        Self {
            quarter: if ticks_per_quarter_bit == 0 { 1 } else { ticks_per_quarter_bit as u32 },
            stretch_limit: Self::STRETCH_LIMIT,
            drive: Lines::IDLE,
            command: None,
            in_transfer: false,
            phase: Phase::High,
            ticks: 0,
            stretched: 0,
            bit: 0,
            sampled: 0,
        }
    }

    /// The same controller, giving up when SCL is held low for more than `ticks`.
    #[must_use]
    pub const fn with_stretch_limit(mut self, ticks: u32) -> Self {
        self.stretch_limit = ticks;
        self
    }

    /// The ticks in a quarter of a bit.
    pub const fn ticks_per_quarter_bit(&self) -> u16 {
        self.quarter as u16
    }

    /// How many ticks a target may hold SCL low.
    pub const fn stretch_limit(&self) -> u32 {
        self.stretch_limit
    }

    /// What the controller does to the wires.
    #[inline]
    pub const fn drive(&self) -> Lines {
        self.drive
    }

    /// Whether a command is in progress.
    pub const fn is_busy(&self) -> bool {
        self.command.is_some()
    }

    /// Starts a command, in place of any in progress.
    ///
    /// If a target left in a broken transfer holds SDA low, START and STOP first send up to nine
    /// clock pulses to free it.
    pub fn begin(&mut self, command: Command) {
        (self.command, self.bit, self.sampled) = (Some(command), 0, 0);
        let free = command == Command::Start && !self.in_transfer;
        self.enter(if free { Phase::High } else { Phase::Hold }, command);
    }

    /// Ends a tick, given what the other devices drove in it. Returns the result of a finished command.
    pub fn step(&mut self, others: Lines) -> Option<Result<Reply, Error>> {
        let command = self.command?;
        let result = self.advance(command, others & self.drive).transpose()?;
        self.command = None;
        self.in_transfer = result.is_ok() && command != Command::Stop;
        if result.is_err() {
            self.drive = Lines::IDLE;
        }
        Some(result)
    }

    fn advance(&mut self, command: Command, wires: Lines) -> Result<Option<Reply>, Error> {
        if self.phase == Phase::High && !wires.scl {
            self.stretched = self.stretched.saturating_add(1);
            return if self.stretched > self.stretch_limit { Err(Error::Stuck) } else { Ok(None) };
        }
        self.ticks -= 1;
        if self.ticks > 0 {
            return Ok(None);
        }
        let next = match (self.phase, command) {
            (Phase::Hold, _) => Some(Phase::SetUp),
            (Phase::SetUp, _) => Some(Phase::High),
            (Phase::High, Command::Start) | (Phase::Condition, Command::Stop) if !wires.sda => {
                Some(self.retry()?)
            }
            (Phase::High, Command::Start | Command::Stop) => Some(Phase::Condition),
            (Phase::High, _) => self.sample(command, wires.sda)?,
            (Phase::Condition, _) => None,
        };
        if let Some(phase) = next {
            self.enter(phase, command);
            return Ok(None);
        }
        Ok(Some(Reply { byte: (self.sampled >> 1) as u8, ack: self.sampled & 1 == 0 }))
    }

    fn retry(&mut self) -> Result<Phase, Error> {
        self.bit += 1;
        if self.bit > FRAME_BITS { Err(Error::Stuck) } else { Ok(Phase::Hold) }
    }

    fn sample(&mut self, command: Command, sda: bool) -> Result<Option<Phase>, Error> {
        if matches!(command, Command::Write(_)) && self.bit < DATA_BITS && sda != self.drive.sda {
            return Err(Error::ArbitrationLoss);
        }
        self.sampled = self.sampled << 1 | u16::from(sda);
        self.bit += 1;
        Ok((self.bit < FRAME_BITS).then_some(Phase::Hold))
    }

    fn enter(&mut self, phase: Phase, command: Command) {
        match phase {
            Phase::Hold => self.drive.scl = false,
            Phase::SetUp => self.drive.sda = self.level(command),
            Phase::High => self.drive.scl = true,
            Phase::Condition => self.drive.sda = command == Command::Stop,
        }
        let quarters = if self.drive.scl { 2 } else { 1 };
        (self.phase, self.ticks, self.stretched) = (phase, quarters * self.quarter, 0);
    }

    /// SDA for the coming clock pulse.
    fn level(&self, command: Command) -> bool {
        match command {
            Command::Start => true,
            Command::Stop => false,
            Command::Write(byte) => self.bit == DATA_BITS || byte << self.bit & 0x80 != 0,
            Command::Read { ack } => self.bit < DATA_BITS || !ack,
        }
    }
}
