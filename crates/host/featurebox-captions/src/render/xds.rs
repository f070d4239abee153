//! The extended data services: each packet that says something new.

use std::collections::BTreeMap;

use cc608_decoder::xds::{Class, Decoder, Info, Packet};
use serde::Serialize;

use super::cues::{Cue, Line};
use super::padding::Padder;
use super::screens::write_json;
use super::writer::{Records, Timestamp, Writer};
use super::{Format, Options, subtitles};
use crate::{Field, Pair};

/// How long a subtitle shows its packets, in milliseconds.
const SHOWN: i64 = 3000;

#[derive(Serialize)]
struct Record {
    class: &'static str,
    #[serde(rename = "type")]
    kind: u8,
    name: &'static str,
    value: String,
    hex: String,
}

#[derive(Debug)]
pub(super) struct Xds {
    options: Options,
    padder: Padder,
    decoder: Decoder,
    /// The last packet of each class and type. Stations repeat them every few seconds.
    known: BTreeMap<(Class, u8), Packet>,
    cue: Option<Cue>,
}

impl Xds {
    pub(super) const fn new(options: Options) -> Self {
        let (padder, decoder) = (Padder::new(Field::Two), Decoder::new());
        Self { options, padder, decoder, known: BTreeMap::new(), cue: None }
    }

    fn write(&mut self, frame: u64, packet: &Packet, out: &mut Records<'_>) {
        let (now, info) = (self.options.clock.millis(frame), packet.info());
        match self.options.format {
            Format::Screens => {
                let record = Record {
                    class: packet.class().name(),
                    kind: packet.kind(),
                    name: info.name(),
                    value: info.to_string(),
                    hex: Info::Other(packet.payload()).to_string(),
                };
                write_json(out, self.options.clock.shifted(frame), &record);
            }
            Format::Text if now < 0 => out.tally.before_zero += 1,
            Format::Text => {
                writeln!(out, "{} {}", Timestamp(now, '.'), describe(packet));
                out.tally.records += 1;
            }
            _ => {
                self.settle(frame, out);
                let cue =
                    self.cue.get_or_insert(Cue { start: now, end: now + SHOWN, lines: vec![] });
                cue.lines.push(Line::plain(cue.lines.len(), &describe(packet)));
            }
        }
    }
}

fn describe(packet: &Packet) -> String {
    match (packet.class(), packet.info()) {
        (class, info @ Info::Other(_)) => {
            format!("{} type {:02x}: {info}", class.name(), packet.kind())
        }
        (Class::Future, info) => format!("future {}: {info}", info.name()),
        (_, info) => format!("{}: {info}", info.name()),
    }
}

impl Writer for Xds {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>) {
        for (frame, bytes) in self.padder.frames(pair) {
            if let Some(Ok(packet)) = self.decoder.step(bytes)
                && self.known.insert((packet.class(), packet.kind()), packet) != Some(packet)
            {
                self.write(frame, &packet, out);
            }
        }
    }

    fn settle(&mut self, frame: u64, out: &mut Records<'_>) {
        if self.cue.as_ref().is_some_and(|cue| self.options.clock.millis(frame) >= cue.end) {
            self.finish(out);
        }
    }

    fn finish(&mut self, out: &mut Records<'_>) {
        subtitles::write(self.options.format, self.cue.take(), out);
    }
}
