//! The speed of the field path, `tick` and `run`, with the chip's processing switched on.

use featurebox_benchkit::{Bench, Picture};
use featurebox_core::Parity;
use saa4977h::{Inputs, Outputs, RegisterFile, Registers, Saa4977h, Yuv, raster::Raster};

fn main() {
    Bench::new(env!("CARGO_PKG_NAME")).standard(chip);
}

fn chip(bench: &mut Bench, picture: &Picture) {
    let (mut chip, mut registers) =
        (Saa4977h::new(), Registers::RESET.with_picture(720, 288).unwrap());
    registers
        .apply("uvcoring=1,dcti_gain=4,dcti_limit=1,dcti_protection=1,dcti_superhill=1")
        .unwrap();
    registers.apply("pk_alpha=2,pk_beta=3,pk_tau=2,pk_delta=1,pk_neggain=1,pk_corthr=1").unwrap();
    chip.set_registers(registers);

    let (planes, pixels) = (picture.widened(4), picture.pixels() / 2);
    let field = planes.each_ref().map(|plane| picture.view(plane).field(Parity::Top));
    let mut codes = Yuv::splat(pixels).map(|pixels| vec![0; pixels]);
    bench.backends("field", pixels, 9 * pixels, |backend| {
        chip.field(backend, field, codes.each_mut().map(|plane| picture.view_mut(plane))).unwrap();
    });

    // The windows depend on the line, so this is a whole field. The chip's output bus is fed back to it.
    let (mut pins, mut last, mut shown) = (Vec::new(), Outputs::default(), [codes.clone(), codes]);
    let shown = shown.each_mut().map(|codes| codes.each_mut().map(|plane| picture.view_mut(plane)));
    let record = |inputs| {
        let inputs = Inputs { yi: last.yo, uvi: last.uvo, ..inputs };
        pins.push(inputs);
        last = chip.tick(inputs);
        last
    };
    Raster::default().field(&registers, field, shown, record).unwrap();
    bench.clocked("tick", &pins, |inputs| chip.tick(inputs));
    bench.run("run", &pins, |backend, inputs, outputs| chip.run(backend, inputs, outputs));

    // The costliest set-up: the PLL makes the acquisition clock, and every sample is compressed.
    pins.iter_mut().for_each(|pins| pins.selclk = true);
    chip.set_registers(registers.with_compress(true));
    bench.run("run, PLL and compression", &pins, |backend, inputs, outputs| {
        chip.run(backend, inputs, outputs)
    });
}
