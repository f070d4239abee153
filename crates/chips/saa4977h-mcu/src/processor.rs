//! The `i8051` core, with a state that can be copied, compared and saved.

use featurebox_core::saved_state;
use i8051::{Cpu, Interrupt, Register};

use crate::bus::Bus;
use crate::instruction;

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
}

impl Processor {
    /// A core just after a reset, with this in its RAM.
    pub(crate) fn new(ram: [u8; 256]) -> Self {
        Snapshot { ram, ..Self { cpu: Cpu::new() }.snapshot() }.into()
    }

    pub(crate) const fn program_counter(&self) -> u16 {
        self.cpu.pc
    }

    pub(crate) const fn ram(&self) -> &[u8; 256] {
        &self.cpu.internal_ram
    }

    /// IE and IP.
    pub(crate) fn masks(&self) -> [u8; 2] {
        [Register::IE, Register::IP].map(|register| self.cpu.register(register) as u8)
    }

    /// Runs one instruction, and gives its length in machine cycles.
    pub(crate) fn execute(&mut self, bus: &mut Bus<'_>) -> u8 {
        instruction::execute(&mut self.cpu, bus)
    }

    /// Calls an interrupt's handler.
    pub(crate) fn call(&mut self, handler: u16) {
        let mut stack = self.cpu.register(Register::SP) as u8;
        for byte in self.cpu.pc.to_le_bytes() {
            stack = stack.wrapping_add(1);
            self.cpu.internal_ram[usize::from(stack)] = byte;
        }
        self.cpu.register_set(Register::SP, stack.into());
        self.cpu.pc = handler;
    }

    fn snapshot(&self) -> Snapshot {
        let registers = REGISTERS.map(|register| self.cpu.register(register));
        Snapshot { registers, ram: *self.ram() }
    }
}

#[derive(PartialEq, Eq)]
struct Snapshot {
    registers: [u16; REGISTERS.len()],
    ram: [u8; 256],
}

saved_state! { impl[] Snapshot, "an 8051 core", version 2: { registers, ram as Array } }

impl From<Processor> for Snapshot {
    fn from(processor: Processor) -> Self {
        processor.snapshot()
    }
}

impl From<Snapshot> for Processor {
    fn from(Snapshot { registers, ram }: Snapshot) -> Self {
        // The core takes no interrupts of its own while it is in a handler, and it never sees the
        // RETI that would end this one. All else that entering it changes is overwritten below.
        let mut cpu = Cpu::new();
        cpu.register_set(Register::IE, u16::MAX);
        cpu.interrupt(Interrupt::Timer0);
        for (register, value) in REGISTERS.into_iter().zip(registers) {
            cpu.register_set(register, value);
        }
        cpu.internal_ram = ram;
        Self { cpu }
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
