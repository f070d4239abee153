//! The digital pins.

use crate::Rgb;

/// The input pins in one VCLK cycle. By default SCL, SDA and RES_N are high, and the rest low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inputs {
    /// Luma; or all of BT.656; or green and blue.
    pub yuv: u8,
    /// Chroma; or red and green.
    pub uv: u8,
    /// High for active video. Its rising edge starts a line.
    pub href: bool,
    /// The level of the pixel clock. `None` ties it to VCLK: it rises and falls in each tick.
    pub pclk: Option<bool>,
    /// The graphics controller's pixel bus.
    pub p: u8,
    /// The external key.
    pub extkey: bool,
    /// The I2C clock.
    pub scl: bool,
    /// The I2C data, with or without the chip's own drive.
    pub sda: bool,
    /// Low resets the I2C interface and the registers.
    pub res_n: bool,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            yuv: 0,
            uv: 0,
            href: false,
            pclk: None,
            p: 0,
            extkey: false,
            scl: true,
            sda: true,
            res_n: true,
        }
    }
}

/// What the chip gives, as far as it is digital. [`Analog`](crate::analog::Analog) makes volts of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outputs {
    /// The code at the red DAC.
    pub r: u8,
    /// The code at the green DAC.
    pub g: u8,
    /// The code at the blue DAC.
    pub b: u8,
    /// Whether the mixers select the DACs, and not the analog inputs.
    pub key: bool,
    /// `false` while the chip pulls SDA low.
    pub sda_out: bool,
}

impl Outputs {
    /// The three DAC codes.
    #[inline]
    pub const fn codes(&self) -> Rgb<u8> {
        Rgb { r: self.r, g: self.g, b: self.b }
    }
}
