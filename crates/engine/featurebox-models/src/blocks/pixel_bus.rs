//! `pixel-bus`.

use pixel_bus::{Coding, Format, Reader, Word, Yuv, bt656, rgb565};

use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Component, Port};

/// Only inverted chroma saturates.
const INVERTED: &str = "inverted=1";

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("read", read), ("write", write), ("rgb565", rgb565), ("bt656", bt656)])
}

fn bus_settings(fields: &mut Fields) -> Result<pixel_bus::Settings> {
    let formats = [("411", Format::Yuv411), ("422", Format::Yuv422), ("bt656", Format::Bt656)];
    let format = fields.choice("format", "What the wires carry.", &formats)?;
    let coding = Coding::OFFSET_BINARY
        .with_twos_complement(fields.flag("twos_complement", "1 for chroma in two's complement.")?)
        .with_seven_bits(fields.flag("seven_bits", "1 ignores bit 0 of chroma.")?)
        .with_inverted(fields.flag("inverted", "1 inverts chroma.")?);
    Ok(pixel_bus::Settings::default().with_format(format).with_coding(coding))
}

fn bytes<const N: usize>(names: [&'static str; N]) -> [Port; N] {
    names.map(|name| Port::new(name, 8))
}

fn read(fields: &mut Fields) -> Result<Design> {
    let settings = bus_settings(fields)?;
    let inputs = [Pin::pulses("href", 1..=200, 1..=9), Pin::samples("y", 8), Pin::samples("uv", 8)];
    let step = move |reader: &mut Reader, [href, y, uv]: [i64; 3]| {
        let pixel = reader.step(&settings, href == 1, Word { y: y as u8, uv: uv as u8 });
        [pixel.y, pixel.u, pixel.v].map(i64::from)
    };
    let design = Design::new(inputs, bytes(["y_out", "u_out", "v_out"]), Reader::new(), step);
    Ok(design.timed(Reader::LATENCY, 0).clamp_fields(INVERTED))
}

fn write(fields: &mut Fields) -> Result<Design> {
    let settings = bus_settings(fields)?;
    let (luma, chroma) =
        (settings.format().clocks_per_luma(), settings.format().clocks_per_chroma());
    let inputs =
        [("y", Component::Y, luma), ("u", Component::U, chroma), ("v", Component::V, chroma)]
            .map(|(name, plane, clocks)| Pin::plane(name, 8, plane).held(clocks));
    let design =
        Design::new(inputs, bytes(["y_out", "uv_out"]), 0_usize, move |clock, [y, u, v]| {
            let word = settings.word(*clock, Yuv { y, u, v }.map(|x| x as u8));
            *clock = clock.wrapping_add(1);
            [word.y.into(), word.uv.into()]
        });
    Ok(design.clamp_fields(INVERTED))
}

fn rgb565(_: &mut Fields) -> Result<Design> {
    Ok(Design::logic(
        [Pin::samples("y", 8), Pin::samples("uv", 8)],
        bytes(["r", "g", "b"]),
        |[y, uv]| {
            let rgb = rgb565::pixel(Word { y: y as u8, uv: uv as u8 });
            [rgb.r, rgb.g, rgb.b].map(i64::from)
        },
    ))
}

fn bt656(_: &mut Fields) -> Result<Design> {
    // Every code follows a preamble in turn, with random bytes between them.
    let stream = Pin::script("din", 8, |row, random| match row % 8 {
        0 => 0xFF,
        1 | 2 => 0,
        3 => (row / 8 % 256) as i64,
        _ => [0, 0xFF, random.below(256).into()][random.below(3) as usize],
    });
    let outputs = ["found", "second_field", "field_blanking", "eav"].map(|name| Port::new(name, 1));
    let step = |detector: &mut bt656::Detector, [byte]: [i64; 1]| {
        let flags =
            detector.step(byte as u8).map(|it| [true, it.second_field, it.field_blanking, it.end]);
        flags.unwrap_or_default().map(i64::from)
    };
    Ok(Design::new([stream], outputs, bt656::Detector::new(), step).timed(0, 3))
}
