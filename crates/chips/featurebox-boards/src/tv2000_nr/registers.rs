//! The memory's registers, and its side of the I2C bus.

use bus_protocols::i2c::Device;
use featurebox_regmap::{RegisterFile, register_map, saved_registers};
use field_denoise::{SettingError, Settings};

use crate::reducer::Reducer;

/// The memory's 7-bit I2C address. It is this model's own.
pub const ADDRESS: u8 = 0x36;

register_map! {
    /// The noise reducer's settings. The SAA4956TJ has such controls, but their addresses, codes and
    /// reset values are this model's own.
    pub struct Registers for "SAA4956TJ" {
        /// The further motion at which K rises to 1/8, in units of 1/4 code.
        nr_step0, with_nr_step0: u8 = ReadWrite 0x00[3:0], reset 4;
        /// The further motion at which K rises to 2/8, in units of 1/4 code.
        nr_step1, with_nr_step1: u8 = ReadWrite 0x00[7:4], reset 6;
        /// The further motion at which K rises to 3/8, in units of 1/2 code.
        nr_step2, with_nr_step2: u8 = ReadWrite 0x01[3:0], reset 4;
        /// The further motion at which K rises to 4/8, in units of 1/2 code.
        nr_step3, with_nr_step3: u8 = ReadWrite 0x01[7:4], reset 3;
        /// The further motion at which K rises to 5/8, in units of 1 code.
        nr_step4, with_nr_step4: u8 = ReadWrite 0x02[3:0], reset 2;
        /// The further motion at which K rises to 6/8, in units of 1 code.
        nr_step5, with_nr_step5: u8 = ReadWrite 0x02[7:4], reset 2;
        /// The further motion at which K rises to 7/8, in units of 2 codes.
        nr_step6, with_nr_step6: u8 = ReadWrite 0x03[3:0], reset 1;
        /// The further motion at which K rises to 1, in units of 2 codes.
        nr_step7, with_nr_step7: u8 = ReadWrite 0x03[7:4], reset 1;
        /// A fixed K for luma, in sixteenths; 0 follows the motion.
        nr_y_fixed, with_nr_y_fixed: u8 = ReadWrite 0x04[3:0];
        /// The gain of luma's motion detector, in quarters. Lower it for stronger noise.
        nr_y_gain, with_nr_y_gain: u8 = ReadWrite 0x04[6:4], reset 4;
        /// A fixed K for chroma, in sixteenths; 0 follows the motion.
        nr_uv_fixed, with_nr_uv_fixed: u8 = ReadWrite 0x05[3:0];
        /// The gain of chroma's motion detector, in quarters. A low one takes cross colour for noise.
        nr_uv_gain, with_nr_uv_gain: u8 = ReadWrite 0x05[6:4], reset 1;
        /// 1 keeps chroma's K at least as high as luma's.
        nr_linked, with_nr_linked: bool = ReadWrite 0x06[0], reset 1;
        /// 1 filters only the lower frequencies.
        nr_low_band, with_nr_low_band: bool = ReadWrite 0x06[1];
    }
}

saved_registers!(Registers, version 1);

impl Registers {
    pub(crate) fn reducer(&self) -> Reducer {
        let (luma, chroma) = (
            self.path(self.nr_y_gain(), self.nr_y_fixed()),
            self.path(self.nr_uv_gain(), self.nr_uv_fixed()),
        );
        let [luma, chroma] = [luma, chroma].map(|path| path.expect("the block takes every code"));
        Reducer { luma, chroma, linked: self.nr_linked() }
    }

    fn path(&self, gain: u8, fixed: u8) -> Result<Settings, SettingError> {
        let steps = [
            self.nr_step0(),
            self.nr_step1(),
            self.nr_step2(),
            self.nr_step3(),
            self.nr_step4(),
            self.nr_step5(),
            self.nr_step6(),
            self.nr_step7(),
        ];
        let settings = Settings::default().with_low_band(self.nr_low_band());
        settings.with_step_codes(steps)?.with_gain_code(gain)?.with_fixed_code(fixed)
    }
}

/// A transfer is a subaddress and then data bytes, as with the SAA4977H.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Control {
    pub(super) registers: Registers,
    subaddress: u8,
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
        self.registers.write(self.subaddress, byte);
        self.subaddress(self.subaddress.wrapping_add(1))
    }

    fn read(&mut self) -> u8 {
        let byte = self.registers.read(self.subaddress).unwrap_or(0);
        self.subaddress = self.subaddress.wrapping_add(1);
        byte
    }
}
