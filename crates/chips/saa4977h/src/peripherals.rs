//! What surrounds the microprocessor: port 1, the SNERT master, the watchdog and reset.

use bus_protocols::serial::{Command, Controller, Protocol};
use featurebox_core::saved_state;

use crate::pins::P1_FREE_PINS;
use crate::{Inputs, Outputs, Watchdog};

const P1_SNRST: u8 = 1 << 0;
const P1_SCL: u8 = 1 << 6;
const P1_SDA: u8 = 1 << 7;

/// SNERT runs at 1 Mbaud.
const CLOCKS_PER_HALF_BIT: u16 = 16;

/// RST must be high for 0.75 µs.
const RESET_CLOCKS: u8 = 24;

/// The microprocessor's peripherals. A core, or a program that stands in for one, works them here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Peripherals {
    latch: u8,
    /// What others do to the port's pins.
    outside: u8,
    va: bool,
    snert: Controller,
    /// The transfer that follows the SNRST pulse in progress.
    queued: Option<Command>,
    reply: u8,
    watchdog: Watchdog,
    rst_clocks: u8,
    in_reset: bool,
}

saved_state! {
    impl[] Peripherals, "the SAA4977H's peripherals", version 2:
    { latch, outside, va, snert, queued, reply, watchdog, rst_clocks, in_reset }
}

impl Peripherals {
    /// As the native controller leaves them after a reset, with SNRST low.
    pub(crate) fn new() -> Self {
        Self {
            latch: !P1_SNRST,
            outside: u8::MAX,
            va: false,
            snert: Controller::new(Protocol::Snert, CLOCKS_PER_HALF_BIT),
            queued: None,
            reply: 0,
            watchdog: Watchdog::default(),
            rst_clocks: 0,
            in_reset: false,
        }
    }

    /// The latch of port 1. Bit 0 is SNRST, bit 6 SCL and bit 7 SDA.
    pub const fn p1_latch(&self) -> u8 {
        self.latch
    }

    /// Writes the latch. A 0 pulls its pin low, and a 1 lets others do so.
    pub fn set_p1_latch(&mut self, latch: u8) {
        self.latch = latch;
    }

    /// The levels on port 1.
    pub const fn p1_pins(&self) -> u8 {
        self.latch & self.outside
    }

    /// The level of VA at the last edge of LLD, by which firmware keeps step with the fields.
    #[inline]
    pub const fn va(&self) -> bool {
        self.va
    }

    /// Starts a SNERT write, unless a transfer is running.
    pub fn snert_write(&mut self, address: u8, data: u8) {
        self.begin(Command::Write { address, data }, None);
    }

    /// Starts a SNERT read, unless a transfer is running.
    pub fn snert_read(&mut self, address: u8) {
        self.begin(Command::Read { address }, None);
    }

    /// Whether a SNERT transfer is running. One takes 16 µs.
    pub const fn snert_busy(&self) -> bool {
        self.snert.is_busy()
    }

    /// The data byte of the last SNERT transfer.
    pub const fn snert_reply(&self) -> u8 {
        self.reply
    }

    /// The watchdog.
    pub const fn watchdog(&self) -> &Watchdog {
        &self.watchdog
    }

    /// The watchdog, to start or reload.
    pub const fn watchdog_mut(&mut self) -> &mut Watchdog {
        &mut self.watchdog
    }

    /// Whether RST or the watchdog reset the chip in the last clock.
    #[inline]
    pub const fn in_reset(&self) -> bool {
        self.in_reset
    }

    /// Pulses SNRST before a transfer, as software must.
    pub(crate) fn snert_restart_and(&mut self, transfer: Command) {
        self.begin(Command::Reset, Some(transfer));
    }

    fn begin(&mut self, command: Command, next: Option<Command>) {
        if !self.snert.is_busy() {
            self.snert.begin(command);
            self.queued = next;
        }
    }

    #[inline]
    pub(crate) fn step(&mut self, inputs: &Inputs) {
        let level = |high: bool, pin: u8| if high { pin } else { 0 };
        self.outside = inputs.p1 & P1_FREE_PINS
            | P1_SNRST
            | level(inputs.scl, P1_SCL)
            | level(inputs.sda, P1_SDA);
        self.va = inputs.va;
        if let Some(byte) = self.snert.step(inputs.snda) {
            match self.queued.take() {
                Some(transfer) => self.snert.begin(transfer),
                None => self.reply = byte,
            }
        }
        self.rst_clocks = if inputs.rst { self.rst_clocks.saturating_add(1) } else { 0 };
        self.in_reset = self.watchdog.step() || self.rst_clocks >= RESET_CLOCKS;
        if self.in_reset {
            *self = Self { rst_clocks: self.rst_clocks, in_reset: true, ..Self::new() };
        }
    }

    /// Repeats the last step, with RST low, for up to `most` clocks in which only time passes.
    /// Returns how many those were.
    #[inline]
    pub(crate) fn idle(&mut self, most: usize) -> usize {
        if self.snert.is_busy() || self.in_reset { 0 } else { self.watchdog.idle(most) }
    }

    /// `pins`, with those of port 1 and SNERT filled in.
    #[inline(always)]
    pub(crate) fn drive(&self, pins: Outputs, i2c_sda: bool) -> Outputs {
        let snert = self.snert.drive();
        Outputs {
            sncl: snert.clock,
            snda_out: snert.data,
            snrst: snert.reset || self.latch & P1_SNRST != 0,
            scl_out: self.latch & P1_SCL != 0,
            sda_out: self.latch & P1_SDA != 0 && i2c_sda,
            p1_out: self.latch & P1_FREE_PINS,
            ..pins
        }
    }
}
