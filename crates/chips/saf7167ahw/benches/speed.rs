//! The speed of the field path, `tick` and `run`, with the chip's processing switched on.

use featurebox_benchkit::{Backend, Bench, Picture};
use saf7167ahw::{RegisterFile, Registers, Rgb, Saf7167ahw, Word, raster::Raster};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(chip);
}

fn chip(bench: &mut Bench, picture: &Picture) {
    let (mut chip, mut registers) = (Saf7167ahw::new(), Registers::RESET);
    registers.apply("drp=1,ken=1,kmod=7,kdly=3").unwrap();
    chip.set_registers(registers);

    let (planes, mut y, mut uv) = (picture.widened(2), picture.blank(), picture.blank());
    let (line, bus) = (planes.each_ref().map(Vec::as_slice), Word { y: &mut *y, uv: &mut *uv });
    pixel_bus::pack(Backend::detect(), &registers.bus().unwrap(), line, bus).unwrap();
    let mut codes = Rgb::splat(()).map(|()| picture.blank());
    bench.backends("field", picture.pixels(), 5 * picture.pixels(), |backend| {
        let bus = Word { y: picture.view(&y), uv: picture.view(&uv) };
        chip.field(backend, bus, codes.each_mut().map(|plane| picture.view_mut(plane))).unwrap();
    });

    // The pins of 16 lines stay in cache. The lines come from the busy middle of the picture.
    let [y, uv] = [&y, &uv].map(|it| picture.view(&it[it.len() / 2..][..16 * picture.width()]));
    let pins: Vec<_> = Raster::default().inputs(Word { y, uv }).collect();
    bench.clocked("tick", &pins, |inputs| chip.tick(inputs));
    bench.run("run", &pins, |backend, inputs, outputs| chip.run(backend, inputs, outputs));
}
