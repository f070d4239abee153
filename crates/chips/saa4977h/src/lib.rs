#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

mod acquisition;
pub mod analog;
mod chip;
mod control;
mod display;
mod field;
#[cfg(feature = "embedded-hal")]
mod hal;
mod peripherals;
mod pins;
pub mod raster;
mod registers;
mod run;
mod settings;
mod timing;
mod watchdog;

pub use chip::Saa4977h;
pub use display::Sequence;
pub use featurebox_core::{LengthError, Parity, Plane, PlaneMut, SettingError, Volts, Yuv};
pub use featurebox_regmap::{ParseError, RegisterFile};
pub use featurebox_simd::Backend;
#[cfg(feature = "embedded-hal")]
pub use hal::{Driver, DriverError, I2cError, driver};
pub use peripherals::Peripherals;
pub use pins::{Inputs, Outputs};
pub use registers::Registers;
pub use run::Wiring;
pub use timing::{MAX_HEIGHT, MAX_WIDTH};
pub use watchdog::Watchdog;

/// The 7-bit I2C address.
pub const ADDRESS: u8 = 0x34;

/// Black, as the clamps set it.
const BLACK: Yuv<u8> = Yuv { y: 16, u: 128, v: 128 };

/// The DAC codes during blanking, in either output range.
const BLANKING: Yuv<u16> = Yuv { y: 64, u: 512, v: 512 };

/// The luma samples that share one U and one V.
const GROUP: usize = 4;

/// The clocks from the bus to the DACs.
const DISPLAY_LATENCY: usize = 43;

/// Why turning register fields into block settings cannot fail.
const FITS: &str = "a block takes every code of its register field";
