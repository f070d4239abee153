//! Runs a ROM for 20 ms, and prints each change of the chip's registers and each reset.
//!
//! Give it an Intel HEX or binary file. Without one, it runs a few instructions of its own.

use std::error::Error;

use saa4977h::{Inputs, RegisterFile, Registers, Saa4977h};
use saa4977h_mcu::{Mcu, Rom};

const CLOCKS_PER_MICROSECOND: u32 = 32;

/// Sets `pk_alpha` to 4, starts the watchdog with ten steps to go, and waits.
const OWN: [u8; 13] =
    [0x78, 0x38, 0x74, 0x04, 0xF2, 0x75, 0xFF, 0xF6, 0x43, 0x87, 0x10, 0x80, 0xFE];

fn main() -> Result<(), Box<dyn Error>> {
    let file = std::env::args_os().nth(1).map_or(Ok(OWN.to_vec()), std::fs::read)?;
    let (mut mcu, mut chip) = (Mcu::new(Rom::parse(&file)?), Saa4977h::new());
    let mut before = chip.registers();
    for microseconds in 0..20_000 {
        for _ in 0..CLOCKS_PER_MICROSECOND {
            mcu.tick(&mut chip, Inputs::default());
            if chip.peripherals().in_reset() {
                println!("{microseconds:5} us  reset");
            }
        }
        let now = chip.registers();
        if now != before {
            for name in Registers::MAP.fields.iter().map(|field| field.name) {
                if let Some(code) = now.get(name).filter(|&code| Some(code) != before.get(name)) {
                    println!("{microseconds:5} us  {name}={code}");
                }
            }
        }
        before = now;
    }
    Ok(())
}
