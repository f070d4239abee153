//! The core in the chip, on programs assembled by hand, and the reading of ROM files.

mod core;
mod interrupts;
mod rom;
mod saved;
