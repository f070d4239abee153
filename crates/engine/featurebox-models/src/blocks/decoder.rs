//! `cc608-decoder`. A row with `frame` high takes a frame's pair, and every row reads one cell or byte.

use std::num::NonZeroU8;

use cc608_decoder::{
    Background, COLUMNS, Change, Character, Colour, Decoder, Presentation, ROWS, Service, Settings,
    xds,
};

use super::caption_traffic::Traffic;
use crate::design::{Design, form};
use crate::error::Result;
use crate::fields::Fields;
use crate::pin::Pin;
use crate::port::Port;

/// The stimulus reads a row of cells, or a packet's bytes, after each frame.
const READS: u64 = COLUMNS as u64;
const FRAMES: u64 = 1200;

pub(crate) fn declare(fields: &mut Fields) -> Result<Design> {
    form(fields, &[("screen", screen), ("xds", xds)])
}

/// The position of `item` in `all`.
pub(super) fn code<T: PartialEq>(all: &[T], item: T) -> i64 {
    all.iter().position(|it| *it == item).unwrap_or(all.len()) as i64
}

pub(super) const fn row_port() -> Port {
    Port { range: 0..=ROWS as i64 - 1, ..Port::new("row", 4) }
}

fn pair(valid: i64, first: i64, second: i64) -> Option<[u8; 2]> {
    (valid == 1).then_some([first as u8, second as u8])
}

/// The values of `valid`, `byte1` and `byte2`.
fn levels(pair: Option<[u8; 2]>) -> [i64; 3] {
    pair.map_or([0; 3], |[first, second]| [1, first.into(), second.into()])
}

fn frame_ports() -> [Port; 4] {
    [("frame", 1), ("valid", 1), ("byte1", 8), ("byte2", 8)]
        .map(|(name, bits)| Port::new(name, bits))
}

fn screen_settings(fields: &mut Fields) -> Result<(Service, Settings)> {
    let services = Service::ALL.map(|service| (service.name(), service));
    let service = fields.choice("service", "The captions or Text to decode.", &services)?;
    let mut on = |name, meaning| fields.number(name, meaning, 0..=1, 1).map(|it| it == 1);
    let settings = Settings::default()
        .with_extended_characters(on("extended", "1 shows the extended characters.")?)
        .with_backgrounds(on("backgrounds", "1 acts on the background codes.")?);
    let mut frames = |name, meaning, default: NonZeroU8| {
        let count = fields.number(name, meaning, 1..=u8::MAX, default.get());
        count.map(|count| NonZeroU8::new(count).unwrap_or(default))
    };
    let disable = frames(
        "disable_after",
        "Invalid frames that disable the display.",
        settings.disable_after(),
    )?;
    let enable =
        frames("enable_after", "Valid frames that enable it again.", settings.enable_after())?;
    Ok((service, settings.with_disable_after(disable).with_enable_after(enable)))
}

fn screen(fields: &mut Fields) -> Result<Design> {
    use Change::{Corrected, Moved, Replaced, Rolled, Written};
    use Presentation::{PaintOn, PopOn, RollUp, Text};
    let (service, settings) = screen_settings(fields)?;
    let [frame, valid, first, second] = frame_ports();
    let inputs = [frame, valid, first, second, row_port(), Port::new("column", 5)].map(Pin::bench);
    let outputs = [
        ("change", 3),
        ("enabled", 1),
        ("presentation", 2),
        ("character", 8),
        ("colour", 3),
        ("background", 5),
        ("italic", 1),
        ("underline", 1),
        ("flash", 1),
    ];
    let outputs = outputs.map(|(name, bits)| Port::new(name, bits));
    let design = Design::new(inputs, outputs, Decoder::new(service), move |decoder, row| {
        let [frame, valid, first, second, row, column] = row;
        let (enabled, presentation) = (decoder.is_enabled(), decoder.presentation());
        let cell = decoder.screen().rows[row as usize].cells().nth(column as usize);
        let cell = cell.expect("the port cannot name a column past the last");
        let step = (frame == 1).then(|| decoder.step(&settings, pair(valid, first, second)));
        let change = step.and_then(|step| step.change);
        let background = match cell.style.background {
            Background::Opaque(colour) => code(&Colour::ALL, colour),
            Background::SemiTransparent(colour) => 8 + code(&Colour::ALL, colour),
            _ => 16,
        };
        [
            change.map_or(0, |it| 1 + code(&[Written, Corrected, Rolled, Moved, Replaced], it)),
            enabled.into(),
            code(&[PopOn, RollUp, PaintOn, Text], presentation),
            cell.character.map_or(0, Character::code).into(),
            code(&Colour::ALL, cell.style.colour),
            background,
            cell.style.italic.into(),
            cell.style.underline.into(),
            cell.style.flash.into(),
        ]
    });

    // The bench decodes too, so that it mostly reads rows that hold something.
    let mut traffic = Traffic::new(service, service.in_field_2().into());
    let (mut follower, mut read) = (Decoder::new(service), 0);
    Ok(design.built_in(|name| name == "service").bench(FRAMES * (1 + READS), move |row, random| {
        if let Some(column) = (row % (1 + READS)).checked_sub(1) {
            return [0, 0, 0, 0, read as i64, column as i64];
        }
        let pair = traffic.next(random);
        follower.step(&settings, pair);
        let from = random.below(ROWS as u32) as usize;
        let mut rows = (from..from + ROWS).map(|row| row % ROWS);
        let filled = rows.find(|&row| !follower.screen().rows[row].is_empty());
        read = filled.filter(|_| random.below(8) > 0).unwrap_or(from);
        let [valid, first, second] = levels(pair);
        [1, valid, first, second, 0, 0]
    }))
}

fn xds(_: &mut Fields) -> Result<Design> {
    use xds::Class::{Channel, Current, Future, Miscellaneous, Private, PublicService, Reserved};
    use xds::Error::{Checksum, Damaged, TooLong};
    let [frame, valid, first, second] = frame_ports();
    let inputs = [frame, valid, first, second, Port::new("index", 5)].map(Pin::bench);
    let outputs =
        [("result", 3), ("packet_class", 3), ("packet_type", 7), ("length", 6), ("dout", 7)]
            .map(|(name, bits)| Port::new(name, bits));
    let state = (xds::Decoder::new(), None::<xds::Packet>);
    let design = Design::new(inputs, outputs, state, |(decoder, last), row| {
        let [frame, valid, first, second, index] = row;
        let shown = last.as_ref().map(|packet| {
            let classes =
                [Current, Future, Channel, Miscellaneous, PublicService, Reserved, Private];
            let (payload, class) = (packet.payload(), code(&classes, packet.class()));
            let byte = payload.get(index as usize).copied().unwrap_or(0);
            [class, packet.kind().into(), payload.len() as i64, byte.into()]
        });
        let result = match (frame == 1).then(|| decoder.step(pair(valid, first, second))).flatten()
        {
            None => 0,
            Some(Ok(packet)) => {
                *last = Some(packet);
                1
            }
            Some(Err(error)) => 2 + code(&[Damaged, Checksum, TooLong], error),
        };
        let [class, kind, length, byte] = shown.unwrap_or_default();
        [result, class, kind, length, byte]
    });
    let (mut traffic, mut follower, mut unread) =
        (Traffic::new(Service::Cc3, 6), xds::Decoder::new(), 0);
    Ok(design.bench(10_000, move |_, random| {
        if unread > 0 {
            unread -= 1;
            return [0, 0, 0, 0, (READS - 1 - unread) as i64];
        }
        let pair = traffic.next(random);
        if let Some(Ok(_)) = follower.step(pair) {
            unread = READS;
        }
        let [valid, first, second] = levels(pair);
        [1, valid, first, second, 0]
    }))
}
