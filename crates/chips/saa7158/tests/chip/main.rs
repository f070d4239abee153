//! The chip against its datasheet, through its pins.

mod analog;
mod chroma;
mod control;
mod fields;
mod luma;
mod run;
mod saved;
mod settings;
mod timing;

use saa7158::{Codes, Inputs, RegisterFile, Registers, Saa7158};

/// Memory 1, with chroma that passes unchanged and luma that is doubled.
const PLAIN: &str = "field1=1,uvbin=1,uv8bit=1,yclip=1";

fn registers(fields: &str) -> Registers {
    let mut registers = Registers::RESET;
    registers.apply(fields).unwrap();
    registers
}

/// A chip with `fields` over [`PLAIN`].
fn chip(fields: &str) -> Saa7158 {
    let mut chip = Saa7158::new();
    chip.set_registers(registers(&format!("{PLAIN},{fields}")));
    chip
}

fn idle() -> Inputs {
    Inputs::default()
}

/// BLN and both read enables high.
fn active() -> Inputs {
    Inputs { bln: true, re1_in: true, re2_in: true, ..idle() }
}

/// The codes for some clocks and the blanking after them, with the latency undone.
fn run(chip: &mut Saa7158, clocks: impl IntoIterator<Item = Inputs>) -> Vec<Codes<u16, u8>> {
    let clocks = clocks.into_iter().chain([idle(); Saa7158::LATENCY]);
    clocks.map(|inputs| chip.tick(inputs).codes()).skip(Saa7158::LATENCY).collect()
}

/// AY for a line with this luma from memory 1, and `y2` throughout from memory 2.
fn luma_line(chip: &mut Saa7158, y1: &[u8], y2: u8) -> Vec<u16> {
    run(chip, y1.iter().map(|&y1| Inputs { y1, y2, ..active() })).iter().map(|it| it.y).collect()
}

/// The four clocks that carry one U and V pair from memory 1.
fn group(u: u8, v: u8) -> [Inputs; 4] {
    [6, 4, 2, 0].map(|shift| Inputs { uv1: (u >> shift & 3) << 2 | v >> shift & 3, ..active() })
}

fn pulse_rstr(chip: &mut Saa7158) {
    run(chip, [Inputs { rstr: true, ..idle() }]);
}
