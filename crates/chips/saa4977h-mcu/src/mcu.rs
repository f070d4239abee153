//! The core's clock, reset and interrupts.

use std::fmt;

use featurebox_core::saved_state;
use i8051::sfr::SFR_PCON;
use saa4977h::{Inputs, Outputs, Saa4977h};

use crate::bus::{Bus, Sfrs};
use crate::instruction::RETI;
use crate::interrupts::Interrupts;
use crate::processor::Processor;
use crate::{Rom, timers};

/// A machine cycle is 12 clocks of the core, which runs at half of LLD.
const LLD_PER_CYCLE: u8 = 24;

/// Entering an interrupt takes as long as an LCALL.
const INTERRUPT_CYCLES: u8 = 2;

const PCON_IDLE: u8 = 1 << 0;
const PCON_POWER_DOWN: u8 = 1 << 1;

/// The 80C51, running a ROM.
///
/// With the `serde` feature it is saved with its ROM. Save its chip at the same clock.
#[derive(Clone, PartialEq, Eq)]
pub struct Mcu {
    cpu: Processor,
    rom: Rom,
    sfrs: Sfrs,
    interrupts: Interrupts,
    started: bool,
    clocks: u8,
    /// The machine cycles that the last instruction still takes.
    busy: u8,
}

saved_state! {
    impl[] Mcu, "the SAA4977H's 8051", version 2:
    { cpu, rom, sfrs, interrupts, started, clocks, busy }
}

impl Mcu {
    /// A core about to run address 0, with its RAM cleared.
    pub fn new(rom: Rom) -> Self {
        Self {
            cpu: Processor::new([0; _]),
            rom,
            sfrs: Sfrs::RESET,
            interrupts: Interrupts::default(),
            started: false,
            clocks: 0,
            busy: 0,
        }
    }

    /// [`Saa4977h::tick`], with this core running inside the chip.
    #[inline]
    pub fn tick(&mut self, chip: &mut Saa4977h, inputs: Inputs) -> Outputs {
        self.clock(chip);
        chip.tick(inputs)
    }

    /// Runs the core for one LLD cycle. Call it before each [`Saa4977h::tick_lld`], if you drive the
    /// two clocks separately.
    #[inline]
    pub fn clock(&mut self, chip: &mut Saa4977h) {
        if !self.started || chip.peripherals().in_reset() {
            self.reset(chip);
        } else if self.clocks + 1 < LLD_PER_CYCLE {
            self.clocks += 1;
        } else {
            self.clocks = 0;
            self.machine_cycle(chip);
        }
    }

    /// The address of the next instruction.
    pub fn program_counter(&self) -> u16 {
        self.cpu.program_counter()
    }

    /// The internal RAM, which a reset leaves as it is.
    pub fn ram(&self) -> &[u8; 256] {
        self.cpu.ram()
    }

    #[cold]
    fn reset(&mut self, chip: &mut Saa4977h) {
        (self.cpu, self.interrupts) = (Processor::new(*self.cpu.ram()), Interrupts::default());
        (self.sfrs, self.started, self.clocks, self.busy) = (Sfrs::RESET, true, 0, 0);
        chip.peripherals_mut().set_p1_latch(u8::MAX);
    }

    fn machine_cycle(&mut self, chip: &mut Saa4977h) {
        if self.sfrs[SFR_PCON] & PCON_POWER_DOWN != 0 {
            return;
        }
        let va = chip.peripherals().va();
        timers::step(&mut self.sfrs, va);
        self.interrupts.sample(&mut self.sfrs, va);
        if self.busy == 0 {
            if let Some(handler) = self.interrupts.accept(&mut self.sfrs, self.cpu.masks()) {
                self.cpu.call(handler);
                self.sfrs[SFR_PCON] &= !PCON_IDLE;
                self.busy = INTERRUPT_CYCLES;
            } else if self.sfrs[SFR_PCON] & PCON_IDLE == 0 {
                self.execute(chip);
            }
        }
        self.busy = self.busy.saturating_sub(1);
    }

    fn execute(&mut self, chip: &mut Saa4977h) {
        let (opcode, masks) = (self.rom.read(self.cpu.program_counter()), self.cpu.masks());
        let mut bus = Bus { chip, rom: &self.rom, sfrs: &mut self.sfrs, modifies: false };
        self.busy = self.cpu.execute(&mut bus);
        self.interrupts.follow(opcode == RETI, self.cpu.masks() != masks);
    }
}

impl fmt::Debug for Mcu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Mcu")
            .field("program_counter", &self.cpu.program_counter())
            .finish_non_exhaustive()
    }
}
