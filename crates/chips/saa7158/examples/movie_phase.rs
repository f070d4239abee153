//! Plays the microcontroller: sets the chip up over its UART, then reads the movie phase after fields
//! in which a bar has moved further and further between the two memories.

use bus_protocols::serial::{Command, Controller, Protocol};
use pixel_bus::words::word;
use saa7158::raster::Raster;
use saa7158::{Codes, Inputs, LengthError, Plane, PlaneMut, Saa7158};

const WIDTH: usize = 720;
const ROWS: usize = 32;
/// Half a bit at 1 Mbaud, in clocks of 32 MHz.
const HALF_BIT: u16 = 16;

fn transfer(chip: &mut Saa7158, command: Command) -> u8 {
    Controller::new(Protocol::Uart0, HALF_BIT).run(command, |bus| {
        let pins = Inputs { upcl: bus.clock, upda: bus.data, rstr: bus.reset, ..Inputs::default() };
        chip.tick(pins).upda_out
    })
}

fn bar(left: usize) -> Vec<u16> {
    let luma = |x| if (left..left + 100).contains(&x) { 235 } else { 16 };
    (0..WIDTH * ROWS).map(|index| word(luma(index % WIDTH), 0)).collect()
}

fn main() -> Result<(), LengthError> {
    let mut chip = Saa7158::new();
    transfer(&mut chip, Command::Write { address: 0x7F, data: 0 });
    println!("{}", chip.registers());

    let (mut y, mut u, mut v) =
        (vec![0; WIDTH * ROWS], vec![0; WIDTH * ROWS], vec![0; WIDTH * ROWS]);
    for moved in [0, 4, 16, 64] {
        let (first, second) = (bar(200 + moved), bar(200));
        let memories = [Plane::new(&first, WIDTH, ROWS)?, Plane::new(&second, WIDTH, ROWS)?];
        let codes = Codes {
            y: PlaneMut::new(&mut y, WIDTH, ROWS)?,
            u: PlaneMut::new(&mut u, WIDTH, ROWS)?,
            v: PlaneMut::new(&mut v, WIDTH, ROWS)?,
        };
        Raster::default().field(&mut chip, memories, codes)?;
        let corr = [0x80, 0x81].map(|address| transfer(&mut chip, Command::Read { address }));
        println!("moved {moved:2} pixels: corr = {}", u16::from_le_bytes(corr));
    }
    Ok(())
}
