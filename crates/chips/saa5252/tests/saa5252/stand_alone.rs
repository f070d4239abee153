use embedded_hal::i2c::I2c;
use saa5252::raster::Raster;
use saa5252::{ADDRESS, Field, Inputs, Saa5252};

use crate::{HI, chip, send, text};

#[test]
fn three_pins_choose_the_mode_and_the_channel() {
    for row in 0..8 {
        let [dr, scl, sda] = [4, 2, 1].map(|bit| row & bit != 0);
        let (mut strapped, mut programmed) =
            (chip("en=3,h=5"), chip(&format!("ch2={},m={}", row / 4, row % 4)));
        strapped.tick(Inputs { i2c_dc: false, dr, scl, sda, ..Inputs::default() });
        programmed.tick(Inputs::default());
        for chip in [&mut strapped, &mut programmed] {
            send(chip, Field::One, b"\x14\x29C1\x14\x2AT1\x1C\x29C2\x1C\x2AT2");
        }
        assert_eq!(
            text(&strapped),
            format!("{}{}", if row % 4 == 1 { 'T' } else { 'C' }, row / 4 + 1)
        );
        assert_eq!(
            (strapped.registers(), strapped.picture()),
            (programmed.registers(), programmed.picture())
        );
    }
}

#[test]
fn a_stand_alone_chip_shows_captions_and_drives_neither_dr_nor_sda() {
    let (mut chip, mut lit) = (Saa5252::new(), false);
    for pair in [[0x94, 0x29], HI] {
        for inputs in Raster::default().frame(chip.registers(), [Some(pair), None]) {
            let outputs = chip.tick(Inputs { i2c_dc: false, dr: false, sda: false, ..inputs });
            assert!(outputs.dr_out && outputs.sda_out);
            lit |= outputs.g;
        }
    }
    assert!(lit);
    assert!(chip.write(ADDRESS, &[0x00]).is_err());
}
