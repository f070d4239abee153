//! The registers as the control bus reaches them.

use bus_protocols::serial::Device;
use dcti::Sampling;
use featurebox_core::saved_state;
use pixel_bus::Coding;
use video_keyer::panels;

use crate::{Codes, RegisterFile, Registers};

const NO_COLOUR: u8 = 128;
const BLACK: u8 = 16;

/// The write addresses that carry their setting in their two lowest bits.
const MULTIPLEXER: core::ops::RangeInclusive<u8> = 0x7C..=0x7F;

/// The registers, with what they mean worked out once for each write.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Control {
    pub(crate) registers: Registers,
    pub(crate) input_coding: Coding,
    pub(crate) peaking: peaking::saa7158::Settings,
    pub(crate) dcti: dcti::saa7158::Settings,
    pub(crate) panels: panels::Settings<Codes<u16, u8>>,
}

saved_state! {
    impl[] Control, "the SAA7158's settings", version 1:
    { registers } => Self::new(registers)
}

impl Control {
    pub(crate) fn new(registers: Registers) -> Self {
        let (peaking, dcti) = (registers.peaking(), registers.dcti());
        let bypass = dcti.with_sampling(Sampling::Yuv444).with_gain_code(0).expect("0 is a gain");
        let level = |luma: u8| Codes { y: peaking.flat(luma), u: NO_COLOUR, v: NO_COLOUR };
        let panels = panels::Settings::default()
            .with_blank(level(if registers.black16() { BLACK } else { 0 }))
            .with_panel(level(registers.grey() << 4))
            .with_hold(registers.pixrep());
        Self {
            registers,
            input_coding: registers.coding(),
            peaking,
            dcti: if registers.yuv444() { bypass } else { dcti },
            panels,
        }
    }

    #[inline]
    pub(crate) const fn output_coding(&self) -> Coding {
        Coding::OFFSET_BINARY.with_inverted(self.registers.invuv())
    }

    pub(crate) fn set_corr(&mut self, corr: u16) {
        self.registers = self.registers.with_corr(corr).expect("corr has 16 bits");
    }
}

impl Device for Control {
    fn address(&mut self, address: u8) -> Option<u8> {
        // These need no data byte, so they cannot wait for one.
        if MULTIPLEXER.contains(&address) {
            self.write(address, 0);
        }
        self.registers.read(address)
    }

    fn write(&mut self, address: u8, data: u8) {
        if self.registers.write(address, data) {
            *self = Self::new(self.registers);
        }
    }

    fn sent(&mut self, address: u8) {
        self.registers.set_byte(address, 0);
    }
}
