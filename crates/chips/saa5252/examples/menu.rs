//! Writes a word through the OSD registers, and prints what the green output draws in one field.

use saa5252::raster::{FRAME_CLOCKS, Raster};
use saa5252::{Registers, Saa5252, SettingError};

const OSD: u8 = 0x04;

fn main() -> Result<(), SettingError> {
    let mut chip = Saa5252::new();
    chip.set_registers(Registers::RESET.with_acq_off(true).with_m(2)?.with_row(3)?);
    b"Menu".iter().for_each(|&code| chip.write_register(OSD, code));

    let mut line = String::new();
    for inputs in Raster::default().frame(chip.registers(), [None; 2]).take(FRAME_CLOCKS / 2) {
        let outputs = chip.tick(inputs);
        if outputs.blan {
            line.push(if outputs.g { '#' } else { '.' });
        } else if !line.is_empty() {
            println!("{}", std::mem::take(&mut line));
        }
    }
    Ok(())
}
