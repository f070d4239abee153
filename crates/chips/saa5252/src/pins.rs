//! The pins.

use crate::Volts;

/// The input pins in one clock. By default SCL, SDA, DR and I²C/DC are high, and the rest low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inputs {
    /// Composite video, ahead of its coupling capacitor: any DC level will do.
    pub cvbs: Volts,
    /// The display's horizontal reference.
    pub h: bool,
    /// The display's vertical reference.
    pub v: bool,
    /// High for I2C, and low for stand-alone operation.
    pub i2c_dc: bool,
    /// The I2C clock. Stand-alone, it is M1.
    pub scl: bool,
    /// The I2C data, with or without the chip's own drive. Stand-alone, it is M0.
    pub sda: bool,
    /// Stand-alone, high selects channel 2. Otherwise it is not read.
    pub dr: bool,
    /// High gives the outputs to an external OSD.
    pub blanin: bool,
    /// The external OSD's red, as a logic level. [`Analog::drive`](crate::analog::Analog::drive) gives
    /// it from volts.
    pub rin: bool,
    /// Its green.
    pub gin: bool,
    /// Its blue.
    pub bin: bool,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            cvbs: Volts::ZERO,
            h: false,
            v: false,
            i2c_dc: true,
            scl: true,
            sda: true,
            dr: true,
            blanin: false,
            rin: false,
            gin: false,
            bin: false,
        }
    }
}

/// The output pins as logic levels. [`Analog`](crate::analog::Analog) makes volts of R, G and B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outputs {
    /// Red.
    pub r: bool,
    /// Green.
    pub g: bool,
    /// Blue.
    pub b: bool,
    /// Active where R, G and B take the place of the picture.
    pub blan: bool,
    /// Whether R, G and B are the external OSD's.
    pub external: bool,
    /// `false` while the chip pulls DR low: data is ready.
    pub dr_out: bool,
    /// `false` while the chip pulls SDA low.
    pub sda_out: bool,
}
