//! The microcontroller's work on the UART, in each field blanking.

use bus_protocols::serial::{Command, Controller, Lines, Protocol};
use saa7158::{RegisterFile, Registers};

use super::CORR;

/// At 32 MHz this makes 1 Mbaud.
const HALF_BIT: u16 = 16;
/// Pulses RSTR, which latches the movie phase, and then reads that.
const ASK: [Command; 3] =
    [Command::Reset, Command::Read { address: CORR[0] }, Command::Read { address: CORR[1] }];

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Program {
    uart: Controller,
    /// The transfers that have been started in this blanking.
    started: usize,
    corr: [u8; 2],
    /// What is being sent, once the movie phase has been read.
    sending: Option<Registers>,
}

impl Program {
    pub(super) const fn new() -> Self {
        Self {
            uart: Controller::new(Protocol::Uart0, HALF_BIT),
            started: 0,
            corr: [0; 2],
            sending: None,
        }
    }

    /// A field has ended.
    pub(super) fn start(&mut self) {
        (self.started, self.sending) = (0, None);
        self.next();
    }

    /// Goes on to write every register, with the delays and polarities that the memories need.
    pub(super) fn send(&mut self, mut registers: Registers) {
        const READ_ENABLE_SETTING: u8 = 0x03;
        registers.write(READ_ENABLE_SETTING, 0);
        (self.started, self.sending) = (0, Some(registers));
        self.next();
    }

    #[inline]
    pub(super) const fn is_idle(&self) -> bool {
        !self.uart.is_busy()
    }

    #[inline]
    pub(super) fn drive(&self) -> Lines {
        self.uart.drive()
    }

    /// Takes what the chip does to μPDA. Returns the movie phase, in the clock in which it has been read.
    #[inline]
    pub(super) fn step(&mut self, data: bool) -> Option<u16> {
        self.corr = [self.corr[1], self.uart.step(data)?];
        self.next();
        (self.sending.is_none() && !self.uart.is_busy()).then_some(u16::from_le_bytes(self.corr))
    }

    fn next(&mut self) {
        let command = match &self.sending {
            None => ASK.get(self.started).copied(),
            Some(all) => all
                .writes()
                .nth(self.started)
                .map(|(address, data)| Command::Write { address, data }),
        };
        if let Some(command) = command {
            self.uart.begin(command);
            self.started += 1;
        }
    }
}
