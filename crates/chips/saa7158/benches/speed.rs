//! The speed of the field path, `tick` and `run`, with the chip's processing switched on.

use featurebox_benchkit::{Backend, Bench, Picture};
use featurebox_core::Parity;
use saa7158::{Codes, RegisterFile, Registers, Saa7158, raster::Raster};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(chip);
}

fn chip(bench: &mut Bench, picture: &Picture) {
    let (mut chip, mut registers) = (Saa7158::new(), Registers::RESET);
    registers.apply("uv8bit=1,uvbin=1,field1=1,median=1,av_w_med=1,feedback=1").unwrap();
    registers.apply("zoom=24,wg=2,bp=1,coring=1,gain=3,range=2").unwrap();
    chip.set_registers(registers);

    let mut words = picture.blank();
    for (y, row) in words.chunks_mut(picture.width()).enumerate() {
        pixel_bus::words::pack(Backend::detect(), registers.coding(), picture.row(y), row).unwrap();
    }
    let memories = [Parity::Top, Parity::Bottom].map(|parity| picture.view(&words).field(parity));
    let pixels = picture.pixels() / 2;
    let (mut y, mut u, mut v) = (vec![0; pixels], vec![0; pixels], vec![0; pixels]);
    bench.backends("field", pixels, 8 * pixels, |backend| {
        let (y, u, v) =
            (picture.view_mut(&mut y), picture.view_mut(&mut u), picture.view_mut(&mut v));
        chip.field(backend, memories, Codes { y, u, v }).unwrap();
    });

    // The pins of 16 lines stay in cache. The lines come from the busy middle of the picture.
    let (mut pins, few) = (Vec::new(), ..16 * picture.width());
    let middle = picture.view(&words[pixels..]);
    let memories = [Parity::Top, Parity::Bottom].map(|parity| middle.field(parity));
    let (u, v) = (picture.view_mut(&mut u[few]), picture.view_mut(&mut v[few]));
    let codes = Codes { y: picture.view_mut(&mut y[few]), u, v };
    Raster::default()
        .traced_field(&mut chip, memories, codes, |inputs, _| pins.push(inputs))
        .unwrap();
    bench.clocked("tick", &pins, |inputs| chip.tick(inputs));
    bench.run("run", &pins, |backend, inputs, outputs| chip.run(backend, inputs, outputs));
}
