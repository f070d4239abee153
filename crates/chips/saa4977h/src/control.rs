//! The native controller, which stands in for the mask ROM: it serves the registers over I2C.

use bus_protocols::i2c::Device;
use bus_protocols::serial::Command;
use featurebox_core::saved_state;

use crate::acquisition::Acquisition;
use crate::pins::P1_FREE_PINS;
use crate::settings::Settings;
use crate::{ADDRESS, FITS, Peripherals, RegisterFile, Registers, SettingError};

/// Subaddresses 00H to 2FH belong to the ROM.
const ROM_SUBADDRESSES: usize = 0x30;

const SNERT_WRITE: u8 = 1;
const SNERT_READ: u8 = 2;

/// Everything that a register access can reach.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Control {
    pub(crate) settings: Settings,
    pub(crate) peripherals: Peripherals,
    pub(crate) acquisition: Acquisition,
    mailbox: [u8; ROM_SUBADDRESSES],
    subaddress: u8,
}

saved_state! {
    impl[] Control, "the SAA4977H's controller", version 1:
    { settings, peripherals, acquisition, mailbox as Array, subaddress }
}

impl Control {
    pub(crate) fn new() -> Self {
        Self {
            settings: Settings::new(Registers::RESET),
            peripherals: Peripherals::new(),
            acquisition: Acquisition::new(),
            mailbox: [0; _],
            subaddress: 0,
        }
    }

    #[cold]
    pub(crate) fn reset(&mut self) {
        if self.settings.registers != Registers::RESET {
            self.settings = Settings::new(Registers::RESET);
        }
        (self.mailbox, self.subaddress) = ([0; _], 0);
    }

    pub(crate) fn registers(&self) -> Registers {
        self.with_status().expect(FITS)
    }

    fn with_status(&self) -> Result<Registers, SettingError> {
        let (peripherals, correctors) = (&self.peripherals, &self.acquisition.correctors);
        self.settings
            .registers
            .with_snert_busy(peripherals.snert_busy())
            .with_snert_command(0)?
            .with_snert_reply(peripherals.snert_reply())?
            .with_p1((peripherals.p1_latch() & P1_FREE_PINS) >> 1)?
            .with_p1_pins((peripherals.p1_pins() & P1_FREE_PINS) >> 1)?
            .with_overload(self.acquisition.overload)?
            .with_uclamp_error(correctors.u.error_code().cast_unsigned())?
            .with_vclamp_error(correctors.v.error_code().cast_unsigned())
    }

    pub(crate) fn set_registers(&mut self, registers: Registers) {
        self.settings = Settings::new(registers);
        let others = self.peripherals.p1_latch() & !P1_FREE_PINS;
        self.peripherals.set_p1_latch(others | registers.p1() << 1);
        let (address, data) = (registers.snert_address(), registers.snert_data());
        match registers.snert_command() {
            SNERT_WRITE => self.peripherals.snert_restart_and(Command::Write { address, data }),
            SNERT_READ => self.peripherals.snert_restart_and(Command::Read { address }),
            _ => {}
        }
    }

    pub(crate) fn read_register(&self, address: u8) -> u8 {
        let stored = self.mailbox.get(usize::from(address)).copied();
        stored.or_else(|| self.registers().read(address)).unwrap_or(0)
    }

    pub(crate) fn write_register(&mut self, address: u8, data: u8) {
        let mut registers = self.registers();
        if let Some(stored) = self.mailbox.get_mut(usize::from(address)) {
            *stored = data;
        } else if registers.write(address, data) {
            self.set_registers(registers);
        }
    }

    fn next_subaddress(&mut self) -> u8 {
        let next = self.subaddress.wrapping_add(1);
        core::mem::replace(&mut self.subaddress, next)
    }
}

impl Device for Control {
    fn select(&mut self, address: u8, _read: bool) -> bool {
        address == ADDRESS
    }

    fn subaddress(&mut self, byte: u8) -> bool {
        self.subaddress = byte;
        true
    }

    fn write(&mut self, byte: u8) -> bool {
        let address = self.next_subaddress();
        self.write_register(address, byte);
        true
    }

    fn read(&mut self) -> u8 {
        let address = self.next_subaddress();
        self.read_register(address)
    }
}
