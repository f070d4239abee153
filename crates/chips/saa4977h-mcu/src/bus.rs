//! What the core sees: the ROM, the host interface on MOVX, and the special function registers.

use std::ops::{Index, IndexMut};

use featurebox_core::saved_state;
use i8051::sfr::{SFR_BASE, SFR_P0, SFR_P1, SFR_P3, SFR_PCON, SFR_SCON};
use i8051::{CpuContext, CpuView, MemoryMapper, PortMapper, ReadOnlyMemoryMapper};
use saa4977h::Saa4977h;

use crate::Rom;

const SNCON: u8 = 0xD8;
const SNADD: u8 = 0xD9;
const SNWDA: u8 = 0xDA;
const SNRDA: u8 = 0xDB;
const WATCHDOG: u8 = 0xFF;

const SNCON_WRITE: u8 = 1 << 0;
const SNCON_READ: u8 = 1 << 1;
const PCON_WATCHDOG: u8 = 1 << 4;
const P3_INT0: u8 = 1 << 2;

/// The special function registers that are plain storage, by address.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sfrs {
    bytes: [u8; SFR_BASE as usize],
}

saved_state! {
    impl[] Sfrs, "an 8051's special function registers", version 1:
    { bytes as Array }
}

impl Sfrs {
    pub(crate) const RESET: Self = Self { bytes: [0; _] };
}

impl Index<u8> for Sfrs {
    type Output = u8;

    fn index(&self, address: u8) -> &u8 {
        &self.bytes[usize::from(address % SFR_BASE)]
    }
}

impl IndexMut<u8> for Sfrs {
    fn index_mut(&mut self, address: u8) -> &mut u8 {
        &mut self.bytes[usize::from(address % SFR_BASE)]
    }
}

/// Everything around the core, for one instruction.
pub(crate) struct Bus<'a> {
    pub(crate) chip: &'a mut Saa4977h,
    pub(crate) rom: &'a Rom,
    pub(crate) sfrs: &'a mut Sfrs,
    /// The instruction reads a port's latch, not its pins.
    pub(crate) modifies: bool,
}

impl PortMapper for Bus<'_> {
    type WriteValue = (u8, u8);

    fn interest<C: CpuView>(&self, _: &C, _: u8) -> bool {
        true
    }

    fn read<C: CpuView>(&self, _: &C, address: u8) -> u8 {
        let peripherals = self.chip.peripherals();
        match address {
            SFR_P1 if self.modifies => peripherals.p1_latch(),
            SFR_P1 => peripherals.p1_pins(),
            SFR_P3 if peripherals.va() => !P3_INT0,
            // These ports have no other pins, and SNERT stands where the UART was.
            SFR_P0 | SFR_P3 => u8::MAX,
            SFR_SCON => 0,
            SFR_PCON if peripherals.watchdog().is_running() => self.sfrs[address] | PCON_WATCHDOG,
            SNCON if !peripherals.snert_busy() => 0,
            SNRDA => peripherals.snert_reply(),
            WATCHDOG => peripherals.watchdog().count(),
            _ => self.sfrs[address],
        }
    }

    fn read_latch<C: CpuView>(&self, cpu: &C, address: u8) -> u8 {
        match address {
            SFR_P1 => self.chip.peripherals().p1_latch(),
            _ => PortMapper::read(self, cpu, address),
        }
    }

    fn prepare_write<C: CpuView>(&self, _: &C, address: u8, value: u8) -> (u8, u8) {
        (address, value)
    }

    fn write(&mut self, (address, value): (u8, u8)) {
        let peripherals = self.chip.peripherals_mut();
        match address {
            SFR_P1 => peripherals.set_p1_latch(value),
            SFR_PCON if value & PCON_WATCHDOG != 0 => peripherals.watchdog_mut().start(),
            SNCON if peripherals.snert_busy() => return,
            SNCON if value & SNCON_WRITE != 0 => {
                peripherals.snert_write(self.sfrs[SNADD], self.sfrs[SNWDA]);
            }
            SNCON if value & SNCON_READ != 0 => peripherals.snert_read(self.sfrs[SNADD]),
            WATCHDOG => peripherals.watchdog_mut().reload(value),
            _ => {}
        }
        self.sfrs[address] = value;
    }
}

/// The host interface decodes eight address bits, so `MOVX @Ri` works whatever P2 holds.
impl MemoryMapper for Bus<'_> {
    type WriteValue = (u8, u8);

    fn len(&self) -> u32 {
        1 << u8::BITS
    }

    fn read<C: CpuView>(&self, _: &C, address: u32) -> u8 {
        self.chip.read_register(address as u8)
    }

    fn prepare_write<C: CpuView>(&self, _: &C, address: u32, value: u8) -> (u8, u8) {
        (address as u8, value)
    }

    fn write(&mut self, (address, value): (u8, u8)) {
        self.chip.write_register(address, value);
    }
}

impl ReadOnlyMemoryMapper for Bus<'_> {
    fn len(&self) -> u32 {
        Rom::SIZE as u32
    }

    fn read<C: CpuView>(&self, _: &C, address: u32) -> u8 {
        self.rom.read(address as u16)
    }
}

impl CpuContext for Bus<'_> {
    type Ports = Self;
    type Xdata = Self;
    type Code = Self;

    fn ports(&self) -> &Self {
        self
    }

    fn xdata(&self) -> &Self {
        self
    }

    fn code(&self) -> &Self {
        self
    }

    fn ports_mut(&mut self) -> &mut Self {
        self
    }

    fn xdata_mut(&mut self) -> &mut Self {
        self
    }

    fn code_mut(&mut self) -> &mut Self {
        self
    }
}
