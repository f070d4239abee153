//! The `i8051` core, with a state that can be copied, compared and saved.

use featurebox_core::saved_state;
use i8051::{Cpu, Interrupt, Register};

use crate::bus::Bus;
use crate::instruction;

const RETI: u8 = 0x32;

/// The registers that the core holds itself, in the order in which they are saved.
const REGISTERS: [Register; 8] = {
    use Register::*;
    [PC, A, B, DPTR, PSW, SP, IP, IE]
};

#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(from = "Snapshot", into = "Snapshot")
)]
pub(crate) struct Processor {
    cpu: Cpu,
    /// The core keeps this private, so it is followed here. Only [`Self::interrupt`] can start a
    /// handler: the timers are served before each instruction, and the other sources have no pins.
    in_handler: bool,
}

impl Processor {
    /// A core just after a reset, with this in its RAM.
    pub(crate) fn new(ram: [u8; 256]) -> Self {
        let mut cpu = Cpu::new();
        cpu.internal_ram = ram;
        Self { cpu, in_handler: false }
    }

    pub(crate) const fn program_counter(&self) -> u16 {
        self.cpu.pc
    }

    pub(crate) const fn ram(&self) -> &[u8; 256] {
        &self.cpu.internal_ram
    }

    /// Runs one instruction, and gives its length in machine cycles.
    pub(crate) fn execute(&mut self, bus: &mut Bus<'_>) -> u8 {
        self.in_handler &= bus.rom.read(self.cpu.pc) != RETI;
        instruction::execute(&mut self.cpu, bus)
    }

    /// Enters the handler of `source`, unless it is disabled or a handler is running.
    pub(crate) fn interrupt(&mut self, source: Interrupt) -> bool {
        let taken = self.cpu.interrupt(source);
        self.in_handler |= taken;
        taken
    }

    fn snapshot(&self) -> Snapshot {
        let registers = REGISTERS.map(|register| self.cpu.register(register));
        Snapshot { registers, ram: *self.ram(), in_handler: self.in_handler }
    }
}

#[derive(PartialEq, Eq)]
struct Snapshot {
    registers: [u16; REGISTERS.len()],
    ram: [u8; 256],
    in_handler: bool,
}

saved_state! { impl[] Snapshot, "an 8051 core", version 1: { registers, ram as Array, in_handler } }

impl From<Processor> for Snapshot {
    fn from(processor: Processor) -> Self {
        processor.snapshot()
    }
}

impl From<Snapshot> for Processor {
    fn from(Snapshot { registers, ram, in_handler }: Snapshot) -> Self {
        let mut cpu = Cpu::new();
        if in_handler {
            // Taking an interrupt is the only way to set that flag. Which one makes no difference,
            // and all else that it changes is overwritten below.
            cpu.register_set(Register::IE, u16::MAX);
            cpu.interrupt(Interrupt::Timer0);
        }
        for (register, value) in REGISTERS.into_iter().zip(registers) {
            cpu.register_set(register, value);
        }
        cpu.internal_ram = ram;
        Self { cpu, in_handler }
    }
}

impl Clone for Processor {
    fn clone(&self) -> Self {
        self.snapshot().into()
    }
}

impl PartialEq for Processor {
    fn eq(&self, other: &Self) -> bool {
        self.snapshot() == other.snapshot()
    }
}

impl Eq for Processor {}
