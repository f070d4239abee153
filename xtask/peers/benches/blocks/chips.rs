//! Each chip's `tick` and field path, with its processing switched on.

use std::hint::black_box;

use featurebox_core::{Parity, Rgb, Yuv};
use featurebox_simd::Backend;
use pixel_bus::Word;
use saa7158::RegisterFile;

use crate::harness::{Harness, Job};
use crate::picture::Picture;

/// Lines of the picture that a `tick` benchmark replays, few enough for their pin values to stay in cache.
const TICKED_LINES: usize = 16;

pub fn run(harness: &mut Harness, picture: &Picture) {
    saa7158(harness, picture);
    saf7167ahw(harness, picture);
    saa4977h(harness, picture);
    saa5252(harness, picture);
}

fn tick<In: Copy, Out>(
    harness: &mut Harness,
    picture: &Picture,
    name: &str,
    pins: &[In],
    mut tick: impl FnMut(In) -> Out,
) {
    harness.time(Job { name, picture, items: pins.len() }, "plain", &mut || {
        for &inputs in pins {
            black_box(tick(inputs));
        }
    });
}

fn saa7158(harness: &mut Harness, picture: &Picture) {
    use saa7158::{Codes, Registers, Saa7158};
    let (mut chip, mut registers) = (Saa7158::new(), Registers::RESET);
    registers.apply("uv8bit=1,uvbin=1,field1=1,median=1,av_w_med=1,feedback=1").unwrap();
    registers.apply("zoom=24,wg=2,bp=1,coring=1,gain=3,range=2").unwrap();
    chip.set_registers(registers);

    let mut words = picture.blank::<u16>(1);
    for (y, row) in words.chunks_mut(picture.width).enumerate() {
        pixel_bus::words::pack(Backend::detect(), registers.coding(), picture.row(y), row).unwrap();
    }
    let memories = [Parity::Top, Parity::Bottom].map(|parity| picture.view(&words).field(parity));
    let pixels = picture.pixels() / 2;
    let (mut y, mut u, mut v) = (vec![0; pixels], vec![0; pixels], vec![0; pixels]);
    harness.backends(
        Job { name: "saa7158, field", picture, items: pixels },
        8 * pixels,
        |backend| {
            let codes = Codes {
                y: picture.view_mut(&mut y),
                u: picture.view_mut(&mut u),
                v: picture.view_mut(&mut v),
            };
            chip.field(backend, memories, codes).unwrap();
        },
    );

    let (mut pins, few) = (Vec::new(), ..TICKED_LINES * picture.width);
    let (y, u, v) = (
        picture.view_mut(&mut y[few]),
        picture.view_mut(&mut u[few]),
        picture.view_mut(&mut v[few]),
    );
    let raster = saa7158::raster::Raster::default();
    raster
        .traced_field(&mut chip, memories, Codes { y, u, v }, |inputs, _| pins.push(inputs))
        .unwrap();
    tick(harness, picture, "saa7158, tick", &pins, |inputs| chip.tick(inputs));
}

fn saf7167ahw(harness: &mut Harness, picture: &Picture) {
    use saf7167ahw::{Registers, Saf7167ahw};
    let (mut chip, mut registers) = (Saf7167ahw::new(), Registers::RESET);
    registers.apply("drp=1,ken=1,kmod=7,kdly=3").unwrap();
    chip.set_registers(registers);

    let (planes, mut y, mut uv) = (picture.widened(2), picture.blank(1), picture.blank(1));
    let line = planes.each_ref().map(Vec::as_slice);
    pixel_bus::pack(
        Backend::detect(),
        &registers.bus().unwrap(),
        line,
        Word { y: &mut y, uv: &mut uv },
    )
    .unwrap();
    let mut codes = Rgb::splat(1).map(|one| picture.blank(one));
    harness.backends(picture.job("saf7167ahw, field"), 5 * picture.pixels(), |backend| {
        let bus = Word { y: picture.view(&y), uv: picture.view(&uv) };
        chip.field(backend, bus, codes.each_mut().map(|plane| picture.view_mut(plane))).unwrap();
    });

    let few = ..TICKED_LINES * picture.width;
    let bus = Word { y: picture.view(&y[few]), uv: picture.view(&uv[few]) };
    let pins: Vec<_> = saf7167ahw::raster::Raster::default().inputs(bus).collect();
    tick(harness, picture, "saf7167ahw, tick", &pins, |inputs| chip.tick(inputs));
}

fn saa4977h(harness: &mut Harness, picture: &Picture) {
    use saa4977h::{Inputs, Registers, Saa4977h};
    let (width, height) = (picture.width as u16, picture.height as u16 / 2);
    let (mut chip, mut registers) =
        (Saa4977h::new(), Registers::RESET.with_picture(width, height).unwrap());
    registers
        .apply("uvcoring=1,dcti_gain=4,dcti_limit=1,dcti_protection=1,dcti_superhill=1")
        .unwrap();
    registers.apply("pk_alpha=2,pk_beta=3,pk_tau=2,pk_delta=1,pk_neggain=1,pk_corthr=1").unwrap();
    chip.set_registers(registers);

    let (planes, pixels) = (picture.widened(4), picture.pixels() / 2);
    let field = planes.each_ref().map(|plane| picture.view(plane).field(Parity::Top));
    let mut codes = Yuv::splat(pixels).map(|pixels| vec![0; pixels]);
    harness.backends(
        Job { name: "saa4977h, field", picture, items: pixels },
        9 * pixels,
        |backend| {
            chip.field(backend, field, codes.each_mut().map(|plane| picture.view_mut(plane)))
                .unwrap();
        },
    );

    // A whole field, since the windows depend on the line. The chip's own bus is fed back to it.
    let (mut pins, mut shown) = (Vec::<Inputs>::new(), [codes.clone(), codes]);
    let shown = shown.each_mut().map(|codes| codes.each_mut().map(|plane| picture.view_mut(plane)));
    let mut last = saa4977h::Outputs::default();
    let record = |inputs: Inputs| {
        pins.push(Inputs { yi: last.yo, uvi: last.uvo, ..inputs });
        last = chip.tick(pins[pins.len() - 1]);
        last
    };
    saa4977h::raster::Raster::HZ50.clone().field(&registers, field, shown, record).unwrap();
    tick(harness, picture, "saa4977h, tick", &pins, |inputs| chip.tick(inputs));
}

fn saa5252(harness: &mut Harness, picture: &Picture) {
    let mut chip = saa5252::Saa5252::new();
    chip.set_registers(saa5252::Registers::RESET.with_m(2).unwrap());
    let frame =
        |pair| saa5252::raster::Raster::default().frame(chip.registers(), [Some(pair), None]);
    let pins: Vec<_> = frame([0x94, 0x29]).chain(frame([0xC8, 0xE9])).collect();
    tick(harness, picture, "saa5252, tick", &pins, |inputs| chip.tick(inputs));
}
