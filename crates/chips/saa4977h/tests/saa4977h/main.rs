//! The chip against its datasheet, and its two paths against each other.

mod analog;
mod buses;
mod equality;
#[cfg(feature = "embedded-hal")]
mod hal;
mod picture;
mod pins;
mod support;
