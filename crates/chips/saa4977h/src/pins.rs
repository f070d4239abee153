//! The pins.

use featurebox_core::Yuv;

use crate::BLACK;

/// P1.5 to P1.1, which have no other job.
pub(crate) const P1_FREE_PINS: u8 = 0b0011_1110;

/// The levels on the input pins at a clock edge. The default is idle: black, with the buses released.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inputs {
    /// What the ADCs make of YIN, UIN and VIN; U and V are in offset binary.
    /// [`Analog::convert`](crate::analog::Analog::convert) gives it from volts.
    pub adc: Yuv<u8>,
    /// The horizontal reference.
    pub ha: bool,
    /// Vertical sync.
    pub va: bool,
    /// High takes the acquisition clock from the PLL, and low from LLA.
    pub selclk: bool,
    /// YI7 to YI0.
    pub yi: u8,
    /// UVI7 to UVI4, as a number from 0 to 15.
    pub uvi: u8,
    /// The I2C clock.
    pub scl: bool,
    /// The I2C data, with or without the chip's own drive.
    pub sda: bool,
    /// What others do to SNDA.
    pub snda: bool,
    /// What others do to P1.5 to P1.1, in bits 5 to 1. A 0 pulls the pin low.
    pub p1: u8,
    /// Reset, active high.
    pub rst: bool,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            adc: BLACK,
            ha: false,
            va: false,
            selclk: false,
            yi: BLACK.y,
            uvi: 0,
            scl: true,
            sda: true,
            snda: true,
            p1: P1_FREE_PINS,
            rst: false,
        }
    }
}

/// The levels on the output pins just before a clock edge.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outputs {
    /// The serial write clock: high if the last tick had an edge of the acquisition clock. Each
    /// tick in which it is high therefore shows a new word.
    pub swc: bool,
    /// YO7 to YO0.
    pub yo: u8,
    /// UVO7 to UVO4, as a number from 0 to 15.
    pub uvo: u8,
    /// Write enable: the next word is to be stored.
    pub we: bool,
    /// Reset write.
    pub rstw: bool,
    /// The 10-bit codes of the DACs behind YOUT, UOUT and VOUT; no colour is 512.
    /// [`Analog::volts`](crate::analog::Analog::volts) turns them into volts.
    pub dac: Yuv<u16>,
    /// The display's horizontal reference.
    pub hrd: bool,
    /// Read enable.
    pub re: bool,
    /// Input enable of the second memory.
    pub ie2: bool,
    /// Horizontal blanking for other circuits.
    pub blnd: bool,
    /// Horizontal deflection.
    pub hdfl: bool,
    /// Vertical deflection.
    pub vdfl: bool,
    /// What the chip does to SCL; `false` pulls it low. Only a write to P1.6 does that.
    pub scl_out: bool,
    /// What the chip does to SDA.
    pub sda_out: bool,
    /// The SNERT clock.
    pub sncl: bool,
    /// What the chip does to SNDA.
    pub snda_out: bool,
    /// SNERT restart, which is P1.0.
    pub snrst: bool,
    /// What the chip does to P1.5 to P1.1, in bits 5 to 1.
    pub p1_out: u8,
}
