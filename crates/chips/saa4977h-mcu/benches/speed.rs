//! The speed of the 8051 while it writes a register in a loop, in clocks of the chip.

use featurebox_benchkit::{Bench, Picture, black_box};
use saa4977h::{Inputs, Saa4977h};
use saa4977h_mcu::{Mcu, Rom};

/// `MOV R0,#38H`, and then a loop of `INC A`, `ANL A,#7`, `MOVX @R0,A` and `SJMP`.
const PROGRAM: [u8; 8] = [0x78, 0x38, 0x04, 0x54, 0x07, 0xF2, 0x80, 0xFA];
const CLOCKS: usize = 8 * 2048;

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(firmware);
}

fn firmware(bench: &mut Bench, _: &Picture) {
    let (mut mcu, mut chip) = (Mcu::new(Rom::from_binary(&PROGRAM).unwrap()), Saa4977h::new());
    let line = |clock| Inputs { ha: clock % 2048 < 150, ..Inputs::default() };
    let pins: Vec<_> = (0..CLOCKS).map(line).collect();
    bench.clocked("tick, with the chip", &pins, |inputs| mcu.tick(&mut chip, inputs));
    bench.plain("clock, of the core alone", CLOCKS, || {
        (0..CLOCKS).for_each(|_| mcu.clock(black_box(&mut chip)));
    });
}
