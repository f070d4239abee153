//! The chip against its datasheet, and its two paths against each other.

mod analog;
mod buses;
mod equality;
mod hal;
mod picture;
mod pins;
mod run;
mod saved;
mod support;
