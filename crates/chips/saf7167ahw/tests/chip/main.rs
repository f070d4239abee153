//! The chip against its datasheet, through its pins.

mod analog;
mod control;
mod fields;
mod keying;
mod run;
mod saved;
mod settings;
mod video;

use saf7167ahw::{Inputs, RegisterFile, Registers, Saf7167ahw};

fn chip(fields: &str) -> Saf7167ahw {
    let (mut chip, mut registers) = (Saf7167ahw::new(), Registers::RESET);
    registers.apply(fields).unwrap();
    chip.set_registers(registers);
    chip
}

fn idle() -> Inputs {
    Inputs::default()
}
