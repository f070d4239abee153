//! MacCaption MCC: a time code, then one ancillary data packet of SMPTE 334.

use featurebox_io::words::quoted;
use featurebox_io::{Ratio, Result, Text};

use super::lines::{Lines, content, starts_with_ignoring_case};
use crate::Field;
use crate::source::about::pair_rate;
use crate::source::cc_data::{self, Slots};
use crate::source::{About, Events, Kind, Options, Reader, Source, invalid};
use crate::timecode::{Counting, Timecode, digits};

/// Bytes that hold the header, with room for its long comment.
const HEADER: usize = 16 << 10;
const RATE_KEY: &str = "Time Code Rate";

/// The identifiers of a packet that holds a caption distribution packet, and of one with a pair.
const CDP: [u8; 2] = [0x61, 0x01];
const LINE_21: [u8; 2] = [0x61, 0x02];

pub(super) fn is_header(line: &str) -> bool {
    starts_with_ignoring_case(line, "File Format") && line.to_lowercase().contains("mcc")
}

struct Mcc {
    lines: Lines,
    counting: Counting,
    /// Pairs for each frame of the time code.
    scale: Ratio,
    slots: Slots,
}

pub(super) fn open(mut text: Text, _: &Options) -> Result<Source> {
    let header = String::from_utf8_lossy(text.peek(HEADER)?).to_uppercase();
    let stated = (header.lines().filter_map(content))
        .find_map(|line| {
            Some(
                line.split_once('=')
                    .filter(|_| starts_with_ignoring_case(line, RATE_KEY))?
                    .1
                    .trim(),
            )
        })
        .ok_or_else(|| invalid(text.name(), format!("its header has no `{RATE_KEY}=` line")))?;
    let (number, drop_frame) = stated.strip_suffix("DF").map_or((stated, false), |it| (it, true));
    let per_second = digits::<u8>(number.trim()).filter(|it| [24, 25, 30, 50, 60].contains(it));
    let Some((per_second, counting)) =
        per_second.and_then(|it| Some((it, Counting::new(it, drop_frame)?)))
    else {
        let known = "24, 25, 30, 30DF, 50, 60 or 60DF";
        return Err(invalid(
            text.name(),
            format!("its time code rate, {}, is not {known}", quoted(stated)),
        ));
    };

    let nominal = Ratio::ONE.times(per_second.into(), 1);
    let scale = pair_rate(nominal).times(1, per_second.into());
    let rate = if pair_rate(nominal) == Ratio::PAL { Ratio::PAL } else { Ratio::NTSC };
    let about = About {
        drop_frame,
        likely_cause: "its 608 data is only padding; CEA-708 services are not decoded".into(),
        ..About::new(text.name(), Kind::Mcc, rate)
    };
    let slots = Slots::new(scale == Ratio::ONE);
    Ok(Source::new(about, Mcc { lines: Lines::new(text), counting, scale, slots }))
}

impl Reader for Mcc {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        self.lines.read(events, |line, events| {
            if line.contains('=') && !line.starts_with(|c: char| c.is_ascii_digit()) {
                return Ok(());
            }
            let (code, data) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            let frame =
                frame_of(code, self.counting).inspect_err(|_| events.lost_frame(events.frames))?;
            let due = frame * u64::from(self.scale.num()) / u64::from(self.scale.den());
            let pairs = expand(data).and_then(|packet| {
                packet_pairs(&packet).ok_or_else(|| "the packet is cut short or malformed".into())
            });
            self.slots.place(due, pairs.inspect_err(|_| events.lost_frame(due))?, events);
            Ok(())
        })
    }
}

fn frame_of(code: &str, counting: Counting) -> Result<u64, String> {
    // Version 2 may add the field and the line, as in 00:00:00:00.0,9.
    let label = code.get(..11).filter(|_| code[11..].starts_with('.')).unwrap_or(code);
    (label.parse().and_then(|code: Timecode| code.frame(counting)))
        .map_err(|cause| format!("{}: {cause}", quoted(code)))
}

/// The bytes of a line, in which letters past F stand for common runs.
fn expand(data: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let mut symbols = data.chars().filter(|c| !c.is_whitespace()).map(|c| c.to_ascii_uppercase());
    while let Some(symbol) = symbols.next() {
        match symbol {
            'G'..='O' => bytes.extend([0xFA, 0, 0].repeat(symbol as usize - 'F' as usize)),
            'P'..='R' => bytes.extend([0xFB + (symbol as u8 - b'P'), 0x80, 0x80]),
            'S' => bytes.extend([0x96, 0x69]),
            'T' => bytes.extend(CDP),
            'U' => bytes.extend([0xE1, 0, 0, 0]),
            'Z' => bytes.push(0),
            _ => {
                let digits = symbol.to_digit(16).zip(symbols.next().and_then(|c| c.to_digit(16)));
                let (high, low) =
                    digits.ok_or_else(|| format!("{symbol:?} does not start a byte"))?;
                bytes.push((high * 16 + low) as u8);
            }
        }
    }
    Ok(bytes)
}

/// The pairs of an ancillary packet, unless it is malformed.
fn packet_pairs(packet: &[u8]) -> Option<Vec<(Field, [u8; 2])>> {
    const TIME_CODE_SECTION: u8 = 0x71;
    const CC_DATA_SECTION: u8 = 0x72;
    const CC_DATA_PRESENT: u8 = 0x40;
    const CDP_HEADER: usize = 7;
    let (&[did, sdid, count], rest) = packet.split_first_chunk()?;
    let data = rest.get(..count.into())?;
    match ([did, sdid], data) {
        (LINE_21, &[line, first, second, ..]) => {
            Some(vec![(if line & 0x80 != 0 { Field::One } else { Field::Two }, [first, second])])
        }
        (CDP, &[0x96, 0x69, _length, _rate, flags, ..]) => match data.get(CDP_HEADER..)? {
            [TIME_CODE_SECTION, _, _, _, _, CC_DATA_SECTION, count, entries @ ..]
            | [CC_DATA_SECTION, count, entries @ ..] => {
                Some(cc_data::pairs(entries.get(..3 * usize::from(count & 0x1F))?).collect())
            }
            _ => (flags & CC_DATA_PRESENT == 0).then(Vec::new),
        },
        (CDP | LINE_21, _) => None,
        _ => Some(Vec::new()),
    }
}
