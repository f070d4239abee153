//! The forms of `pixel-bus` and `video-keyer`.

use featurebox_core::Volts;
use featurebox_models::Fields;
use pixel_bus::{Coding, Format, Reader, Word, Yuv, bt656, rgb565};
use video_keyer::{analog, key, overlay, panels};

use super::{Model, Pin, Port, depth, flag, form};
use crate::Result;

pub(super) fn bus(fields: &mut Fields) -> Result<Model> {
    form(fields, &[("read", read), ("write", write), ("rgb565", rgb565), ("bt656", bt656)])
}

fn bus_settings(fields: &mut Fields) -> Result<pixel_bus::Settings> {
    let formats = [("411", Format::Yuv411), ("422", Format::Yuv422), ("bt656", Format::Bt656)];
    let format = fields.choice("format", "What the wires carry.", &formats)?;
    let coding = Coding::OFFSET_BINARY
        .with_twos_complement(flag(fields, "twos_complement", "1 for chroma in two's complement.")?)
        .with_seven_bits(flag(fields, "seven_bits", "1 ignores bit 0 of chroma.")?)
        .with_inverted(flag(fields, "inverted", "1 inverts chroma.")?);
    Ok(pixel_bus::Settings::default().with_format(format).with_coding(coding))
}

fn bytes<const N: usize>(names: [&str; N]) -> [Port; N] {
    names.map(|name| Port::new(name, 8))
}

fn read(fields: &mut Fields) -> Result<Model> {
    let (settings, mut reader) = (bus_settings(fields)?, Reader::new());
    let inputs = [Pin::pulses("href", 1..=200, 1..=9), Pin::samples("y", 8), Pin::samples("uv", 8)];
    let step = move |[href, y, uv]: [i64; 3]| {
        let pixel = reader.step(&settings, href == 1, Word { y: y as u8, uv: uv as u8 });
        [pixel.y, pixel.u, pixel.v].map(i64::from)
    };
    Ok(Model::new(inputs, bytes(["y_out", "u_out", "v_out"]), step).timed(Reader::LATENCY, 0))
}

fn write(fields: &mut Fields) -> Result<Model> {
    let settings = bus_settings(fields)?;
    let (luma, chroma) =
        (settings.format().clocks_per_luma(), settings.format().clocks_per_chroma());
    let inputs = [Pin::held("y", 8, luma), Pin::held("u", 8, chroma), Pin::held("v", 8, chroma)];
    let mut clock = 0;
    Ok(Model::new(inputs, bytes(["y_out", "uv_out"]), move |[y, u, v]| {
        let word = settings.word(clock, Yuv { y, u, v }.map(|x| x as u8));
        clock = clock.wrapping_add(1);
        [word.y.into(), word.uv.into()]
    }))
}

fn rgb565(_: &mut Fields) -> Result<Model> {
    Ok(Model::new(
        [Pin::samples("y", 8), Pin::samples("uv", 8)],
        bytes(["r", "g", "b"]),
        |[y, uv]| {
            let rgb = rgb565::pixel(Word { y: y as u8, uv: uv as u8 });
            [rgb.r, rgb.g, rgb.b].map(i64::from)
        },
    ))
}

fn bt656(_: &mut Fields) -> Result<Model> {
    // Every code follows a preamble in turn, with random bytes between them.
    let stream = Pin::script("din", 8, |row, random| match row % 8 {
        0 => 0xFF,
        1 | 2 => 0,
        3 => (row / 8 % 256) as i64,
        _ => [0, 0xFF, random.below(256).into()][random.below(3) as usize],
    });
    let outputs = ["found", "second_field", "field_blanking", "eav"].map(|name| Port::new(name, 1));
    let mut detector = bt656::Detector::new();
    let step = move |[byte]: [i64; 1]| {
        let flags =
            detector.step(byte as u8).map(|it| [true, it.second_field, it.field_blanking, it.end]);
        flags.unwrap_or_default().map(i64::from)
    };
    Ok(Model::new([stream], outputs, step).timed(0, 3))
}

pub(super) fn keyer(fields: &mut Fields) -> Result<Model> {
    form(fields, &[("panels", panels), ("key", key), ("overlay", overlay), ("analog", analog)])
}

fn panels(fields: &mut Fields) -> Result<Model> {
    let settings = panels::Settings::default()
        .with_blank(fields.number("blank", "The level in blanking.", 0..=u8::MAX, 16)?)
        .with_panel(fields.number("panel", "The level of the side panels.", 0..=u8::MAX, 64)?)
        .with_hold(flag(fields, "hold", "1 repeats the last pixel in the panels.")?);
    let inputs = [
        Pin::pulses("visible", 1..=120, 1..=12),
        Pin::pulses("picture", 1..=60, 1..=12),
        Pin::samples("din", 8),
    ];
    let mut inserter = panels::Inserter::new(0);
    Ok(Model::new(inputs, bytes(["dout"]), move |[visible, picture, pixel]| {
        let windows = panels::Windows { visible: visible == 1, picture: picture == 1 };
        [inserter.step(&settings, windows, pixel as u8).into()]
    }))
}

fn key(fields: &mut Fields) -> Result<Model> {
    use key::Source::{BothEdges, External, OneByte, ThreeBytes, TwoBytes};
    let sources = [
        ("1", OneByte),
        ("2", TwoBytes),
        ("3", ThreeBytes),
        ("both_edges", BothEdges),
        ("pin", External),
    ];
    let source = fields.choice("source", "Bytes in a pixel, or the key pin.", &sources)?;
    let colour = fields.number("colour", "The key colour.", 0..=u8::MAX, 0xA5)?;
    let delay = fields.number("delay", "Added rising edges.", 0..=7, 0)?;
    let settings =
        key::Settings::default().with_source(source).with_colour(colour).with_delay(delay)?;
    let settings = settings.with_inverted(flag(fields, "inverted", "1 inverts the key pin.")?);
    // Three bytes in four are the key colour, and the others miss it by one bit.
    let near_colour = |name| {
        Pin::script(name, 8, move |_, random| (colour ^ (1_u32 << random.below(32)) as u8).into())
    };
    let inputs = [Pin::pulses("pin", 1..=9, 1..=9), near_colour("rising"), near_colour("falling")];
    let mut keyer = key::Keyer::new();
    let step = move |[pin, rising, falling]: [i64; 3]| {
        let key = keyer.key(&settings, pin == 1);
        keyer.rise(&settings, pin == 1, rising as u8);
        keyer.fall(&settings, falling as u8);
        [key.into()]
    };
    let registers = match source {
        External => 0,
        BothEdges => 2,
        _ => 1,
    };
    let model = Model::new(inputs, [Port::new("key", 1)], step);
    Ok(Model { latency: registers + usize::from(delay), ..model })
}

fn overlay(fields: &mut Fields) -> Result<Model> {
    let bits = depth(fields)?;
    let inputs =
        [Pin::pulses("key", 1..=9, 1..=9), Pin::samples("over", bits), Pin::samples("under", bits)];
    Ok(Model::new(inputs, [Port::new("dout", bits)], |[key, over, under]| {
        [overlay::select(key == 1, over, under)]
    }))
}

fn analog(fields: &mut Fields) -> Result<Model> {
    let settings = analog::Settings::default()
        .with_gain_thousandths(fields.number(
            "gain",
            "Of the input, in thousandths.",
            -16_000..=16_000,
            2000,
        )?)?
        .with_offset_millivolts(fields.number(
            "offset",
            "In millivolts.",
            -16_000..=16_000,
            200,
        )?)?;
    let inputs = [Pin::pulses("key", 1..=9, 1..=30), Pin::volts("own"), Pin::volts("external")];
    Ok(Model::new(inputs, [Port::volts("vout")], move |[key, own, external]| {
        let [own, external] = [own, external].map(|bits| Volts::from_bits(bits as i32));
        [analog::mix(&settings, key == 1, own, external).to_bits().into()]
    }))
}
