//! The declaration of each block crate: its forms, fields, ports and test stimulus.

pub(crate) mod adc;
pub(crate) mod buses;
mod caption_traffic;
pub(crate) mod dac;
pub(crate) mod dcti;
pub(crate) mod decoder;
pub(crate) mod deinterlace;
pub(crate) mod display;
mod i2c;
pub(crate) mod keyer;
pub(crate) mod matrix;
pub(crate) mod median;
pub(crate) mod memories;
pub(crate) mod metrics;
pub(crate) mod motion;
pub(crate) mod peaking;
pub(crate) mod pixel_bus;
pub(crate) mod recursive;
pub(crate) mod repairs;
pub(crate) mod scaler;
mod scenes;
mod serial;
pub(crate) mod slicer;
mod sync;
pub(crate) mod timing;
