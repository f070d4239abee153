//! The speed of `tick`, over two frames that paint a caption.

use featurebox_benchkit::{Bench, Picture};
use saa5252::{Registers, Saa5252, raster::Raster};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(chip);
}

fn chip(bench: &mut Bench, _: &Picture) {
    let mut chip = Saa5252::new();
    chip.set_registers(Registers::RESET.with_m(2).unwrap());
    let frame = |pair| Raster::default().frame(chip.registers(), [Some(pair), None]);
    let pins: Vec<_> = frame([0x94, 0x29]).chain(frame([0xC8, 0xE9])).collect();
    bench.clocked("tick", &pins, |inputs| chip.tick(inputs));
}
