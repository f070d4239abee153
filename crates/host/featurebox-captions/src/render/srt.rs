//! SubRip.

use cc608_decoder::Colour;

use super::cues::{Cue, Span};
use super::markup::{break_up, starts_substation_code};
use super::writer::{Records, Timestamp};

/// Stands for a `<` of the text until the cue is whole, to tell it from those of our own tags.
const LESS_THAN: char = '\u{1}';

pub(super) fn write(cue: &Cue, out: &mut Records<'_>) {
    let number = out.tally.records;
    writeln!(out, "{number}\n{} --> {}", Timestamp(cue.start, ','), Timestamp(cue.end, ','));
    let text: String = cue.lines.iter().map(|line| line.marked_up(mark_up) + "\n").collect();
    writeln!(out, "{}", break_up(&text, starts_markup).replace(LESS_THAN, "<"));
}

fn mark_up(span: &Span) -> String {
    let text = span.emphasised(span.text.replace('<', LESS_THAN.encode_utf8(&mut [0; 4])));
    // A player has no coloured box to put behind black letters.
    if matches!(span.style.colour, Colour::White | Colour::Black) {
        return text;
    }
    let [red, green, blue] = span.style.colour.primaries().map(|lit| if lit { "ff" } else { "00" });
    format!("<font color=\"#{red}{green}{blue}\">{text}</font>")
}

/// SubRip has no escapes, so whatever some reader takes for markup is broken up instead.
fn starts_markup(before: &str, character: char, after: &str) -> bool {
    match (character, after.as_bytes()) {
        (LESS_THAN, [b'a'..=b'z' | b'A'..=b'Z' | b'/', ..]) => true,
        // A reader may drop all up to the next `>`, even on a later line.
        (LESS_THAN, _) => after.contains('>'),
        // MicroDVD's codes, such as `{y:i}`.
        ('{', [b'a'..=b'z' | b'A'..=b'Z', b':', ..]) => true,
        // An entity, such as `&amp;`.
        ('&', _) => after
            .trim_start_matches(|it: char| it.is_ascii_alphanumeric() || it == '#')
            .starts_with(';'),
        // The arrow between two times.
        ('-', [b'-', b'>', ..]) => before.rsplit('\n').next().is_some_and(|line| {
            let text = line.rsplit('>').next().unwrap_or(line);
            text.contains(|it: char| it.is_ascii_digit())
        }),
        _ => starts_substation_code(character, after),
    }
}
