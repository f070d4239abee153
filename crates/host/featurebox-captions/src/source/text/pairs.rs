//! Lines of `frame field row hexpair`.

use featurebox_io::words::quoted;
use featurebox_io::{Ratio, Result, Text};

use super::lines::{Lines, starts_with_ignoring_case, word};
use crate::source::{About, Events, Kind, Options, Reader, Source};
use crate::timecode::digits;
use crate::{Field, Pair};

pub(super) fn is_header(line: &str) -> bool {
    starts_with_ignoring_case(line.trim_start_matches('"'), "frame") && cells(line).count() == 4
}

fn cells(line: &str) -> impl Iterator<Item = &str> {
    line.split(|c: char| c.is_whitespace() || ",;\"".contains(c)).filter(|cell| !cell.is_empty())
}

fn field_of(cell: &str) -> Option<Field> {
    Field::BOTH.into_iter().find(|it| digits(cell) == Some(it.number()))
}

pub(super) fn parse(line: &str) -> Result<Pair, String> {
    let &[frame, field, row, bytes] = cells(line).collect::<Vec<_>>().as_slice() else {
        return Err(format!("{} is not `frame field row hexpair`", quoted(line)));
    };
    let not = |cell: &str, what: &str| format!("{} is not {what}", quoted(cell));
    let frame: u32 = digits(frame).ok_or_else(|| not(frame, "a frame number"))?;
    let field = field_of(field).ok_or_else(|| not(field, "field 1 or 2"))?;
    let row = match row {
        "-" => None,
        _ => Some(digits(row).ok_or_else(|| not(row, "a row number or -"))?),
    };
    Ok(Pair { row, ..Pair::new(frame.into(), field, word(bytes)?) })
}

struct Pairs {
    lines: Lines,
    last: [Option<u64>; 2],
}

pub(super) fn open(text: Text, options: &Options) -> Result<Source> {
    let about = About::new(text.name(), Kind::Pairs, options.rate.unwrap_or(Ratio::NTSC));
    Ok(Source::new(about, Pairs { lines: Lines::new(text), last: [None; 2] }))
}

impl Reader for Pairs {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        self.lines.read(events, |line, events| {
            if is_header(line) {
                return Ok(());
            }
            match parse(line).and_then(|pair| rising(pair, &mut self.last)) {
                Ok(pair) => events.pair(pair),
                Err(cause) => {
                    let field = cells(line).nth(1).and_then(field_of).unwrap_or(Field::One);
                    events.lost(events.frames, field, 1);
                    return Err(cause);
                }
            }
            Ok(())
        })
    }
}

/// Checks that `pair` comes after the `last` frame of its field, and makes it the last.
fn rising(pair: Pair, last: &mut [Option<u64>; 2]) -> Result<Pair, String> {
    let Pair { frame, field, .. } = pair;
    if let Some(last) = last[field.index()].filter(|&last| last >= frame) {
        let field = field.number();
        return Err(format!(
            "frame {frame} follows frame {last} in field {field}, but frames must rise"
        ));
    }
    last[field.index()] = Some(frame);
    Ok(pair)
}
