//! `video-keyer`.

use video_keyer::{analog, key, overlay, panels};

use crate::design::{Design, depth, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::{Port, volts};

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("panels", panels), ("key", key), ("overlay", overlay), ("analog", analog)])
}

fn panels(fields: &mut Fields) -> Result<Design> {
    let settings = panels::Settings::default()
        .with_blank(fields.number("blank", "The level in blanking.", 0..=u8::MAX, 16)?)
        .with_panel(fields.number("panel", "The level of the side panels.", 0..=u8::MAX, 64)?)
        .with_hold(fields.flag("hold", "1 repeats the last pixel in the panels.")?);
    let inputs = [
        Pin::pulses("visible", 1..=120, 1..=12),
        Pin::pulses("picture", 1..=60, 1..=12),
        Pin::samples("din", 8),
    ];
    let inserter = panels::Inserter::new(0);
    Ok(Design::new(
        inputs,
        [Port::new("dout", 8)],
        inserter,
        move |inserter, [visible, picture, pixel]| {
            let windows = panels::Windows { visible: visible == 1, picture: picture == 1 };
            [inserter.step(&settings, windows, pixel as u8).into()]
        },
    ))
}

fn key(fields: &mut Fields) -> Result<Design> {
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
    let settings = settings.with_inverted(fields.flag("inverted", "1 inverts the key pin.")?);
    // Three bytes in four are the key colour, and the others miss it by one bit.
    let near_colour = |name| {
        Pin::script(name, 8, move |_, random| (colour ^ (1_u32 << random.below(32)) as u8).into())
    };
    let inputs = [Pin::pulses("pin", 1..=9, 1..=9), near_colour("rising"), near_colour("falling")];
    let step = move |keyer: &mut key::Keyer, [pin, rising, falling]: [i64; 3]| {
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
    let design = Design::new(inputs, [Port::new("key", 1)], key::Keyer::new(), step);
    Ok(Design { latency: registers + usize::from(delay), ..design })
}

fn overlay(fields: &mut Fields) -> Result<Design> {
    let bits = depth(fields)?;
    let inputs =
        [Pin::pulses("key", 1..=9, 1..=9), Pin::samples("over", bits), Pin::samples("under", bits)];
    Ok(Design::logic(inputs, [Port::new("dout", bits)], |[key, over, under]| {
        [overlay::select(key == 1, over, under)]
    }))
}

fn analog(fields: &mut Fields) -> Result<Design> {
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
    let design = Design::logic(inputs, [Port::volts("vout")], move |[key, own, external]| {
        [analog::mix(&settings, key == 1, volts(own), volts(external)).to_bits().into()]
    });
    Ok(design.clamp_rows([i32::MIN, i32::MAX].map(|rail| ([0, 0, rail.into()], 1))))
}
