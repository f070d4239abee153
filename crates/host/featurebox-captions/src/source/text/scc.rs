//! Scenarist SCC: a time code, then a word for each frame.

use featurebox_io::words::quoted;
use featurebox_io::{Ratio, Result, Text};

use super::lines::{Lines, content, starts_with_ignoring_case, word};
use crate::source::{About, Events, Kind, Options, Reader, Source};
use crate::timecode::{Counting, Timecode};
use crate::{Field, Pair};

/// Bytes looked at to learn a file's habits: about half an hour of captions.
const SAMPLE: usize = 128 << 10;
/// Frames by which a line may be held up without a notice.
const USUAL_OVERLAP: u64 = 300;
const PARITY: u8 = 0x80;

pub(super) fn is_header(line: &str) -> bool {
    starts_with_ignoring_case(line, "Scenarist")
}

pub(super) fn parse(line: &str) -> Result<(Timecode, Vec<[u8; 2]>), String> {
    let mut parts = line.split_whitespace();
    let code = timecode(parts.next().unwrap_or_default())?;
    Ok((code, parts.map(word).collect::<Result<_, _>>()?))
}

fn timecode(text: &str) -> Result<Timecode, String> {
    text.parse().map_err(|cause| format!("{}: {cause}", quoted(text)))
}

struct Scc {
    lines: Lines,
    field: Field,
    seven_bit: bool,
    /// The counting of a rate at which punctuation means nothing.
    counting: Option<Counting>,
    next: u64,
    warned: bool,
}

pub(super) fn open(mut text: Text, options: &Options) -> Result<Source> {
    let sample = String::from_utf8_lossy(text.peek(SAMPLE)?);
    let lines: Vec<_> = sample.lines().filter_map(|line| parse(content(line)?).ok()).collect();
    let words: Vec<_> = lines.iter().flat_map(|(_, words)| words).copied().collect();
    let is_second = options.wanted == Field::Two || has_only_field_2_codes(&words);
    let field = options.field.unwrap_or(if is_second { Field::Two } else { Field::One });
    let seven_bit = lacks_parity(&words);

    let rate = options.rate.unwrap_or(Ratio::NTSC);
    let counting =
        Counting::new(rate.to_f64().round() as u8, false).filter(|&it| it != Counting::NON_DROP);
    let drop_frame = lines.first().is_none_or(|(code, _)| code.counting() == Counting::DROP_FRAME);
    let about = About { drop_frame, ..About::new(text.name(), Kind::Scc, rate) };
    let notice = seven_bit
        .then(|| format!("{} was written without parity bits; reading it as 7-bit", about.name));
    let reader =
        Scc { lines: Lines::new(text), field, seven_bit, counting, next: 0, warned: false };
    Ok(Source::new(about, reader).with_notices(notice))
}

fn has_only_field_2_codes(words: &[[u8; 2]]) -> bool {
    let mut fields = words.iter().filter_map(|&word| Field::of_code(word)).peekable();
    fields.peek().is_some() && fields.all(|field| field == Field::Two)
}

fn with_parity(byte: u8) -> u8 {
    if byte.count_ones() % 2 == 1 { byte } else { byte ^ PARITY }
}

/// Whether parity bits were left out, and not merely damaged here and there. Some programs copy
/// control codes from a table that has the bit, and leave it out of the text alone.
fn lacks_parity(words: &[[u8; 2]]) -> bool {
    /// Fewer bad characters than this could be damage.
    const FEW: usize = 4;
    let count = |keep: fn(&&[u8; 2]) -> bool| {
        let bytes = words.iter().filter(keep).flatten().filter(|&&byte| byte & !PARITY != 0);
        let need_it = bytes.filter(|&&byte| with_parity(byte) & PARITY != 0);
        let with = need_it.clone().filter(|&&byte| byte & PARITY != 0).count();
        (with, need_it.count() - with)
    };
    let (with, without) = count(|_| true);
    let (text_with, text_without) = count(|word| word[0] & !PARITY >= b' ');
    with == 0 && without > 0 || text_without >= FEW && text_without > 3 * text_with
}

impl Reader for Scc {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let number = self.lines.next_number();
        self.lines.read(events, |line, events| {
            if is_header(line) {
                return Ok(());
            }
            let mut words = line.split_whitespace();
            let time = timecode(words.next().unwrap_or_default()).and_then(|code| {
                let due = code.frame(self.counting.unwrap_or(code.counting()));
                Ok((code, due.map_err(|cause| format!("{code}: {cause}"))?))
            });
            let (code, due) = time.inspect_err(|_| {
                let words = line.split_whitespace().filter(|it| word(it).is_ok());
                events.lost(self.next, self.field, words.count().max(1) as u64);
            })?;
            if self.next > due + USUAL_OVERLAP && !std::mem::replace(&mut self.warned, true) {
                events.notice(format!(
                    "line {number}: {code} is {} frames before the end of the line above; such \
                     lines are sent as soon as those above them end",
                    self.next - due
                ));
            }
            let mut fault = None;
            for word in words.map(word) {
                let frame = due.max(self.next);
                match word {
                    Ok(word) => {
                        let bytes = if self.seven_bit { word.map(with_parity) } else { word };
                        events.pair(Pair::new(frame, self.field, bytes));
                    }
                    Err(cause) => {
                        events.lost(frame, self.field, 1);
                        fault.get_or_insert(cause);
                    }
                }
                self.next = frame + 1;
            }
            fault.map_or(Ok(()), Err)
        })
    }
}
