//! The chip, at its pins.

mod acquisition;
mod bus;
mod display;
mod saved;
mod settings;
mod stand_alone;

use cc608_decoder::with_parity;
use saa5252::raster::Raster;
use saa5252::{Field, Outputs, RegisterFile, Registers, Saa5252};

const PAINT_ON: [u8; 2] = [0x94, 0x29];
const HI: [u8; 2] = [0xC8, 0xE9];

fn chip(fields: &str) -> Saa5252 {
    let mut chip = Saa5252::new();
    change(&mut chip, fields);
    chip
}

fn change(chip: &mut Saa5252, fields: &str) {
    let mut registers: Registers = chip.registers();
    registers.apply(fields).unwrap();
    chip.set_registers(registers);
}

/// Clocks one frame through the pins.
fn play(chip: &mut Saa5252, raster: Raster, pairs: [Option<[u8; 2]>; 2]) -> Vec<Outputs> {
    raster.frame(chip.registers(), pairs).map(|inputs| chip.tick(inputs)).collect()
}

/// Sends 7-bit bytes in one field, without the pins.
fn send(chip: &mut Saa5252, field: Field, bytes: &[u8]) {
    for pair in bytes.as_chunks::<2>().0 {
        for now in Field::BOTH {
            chip.field(now, (now == field).then_some(pair.map(with_parity)));
        }
    }
}

/// The rows of the page that hold anything.
fn text(chip: &Saa5252) -> String {
    chip.screen().rows.iter().map(ToString::to_string).collect()
}
