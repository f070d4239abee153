//! SubRip.

use cc608_decoder::Colour;

use super::cues::{Cue, Span};
use super::writer::{Records, Timestamp};

/// Has no width, and keeps a player from taking the characters around it for markup.
const WORD_JOINER: char = '\u{2060}';

pub(super) fn write(cue: &Cue, out: &mut Records<'_>) {
    let number = out.tally.records;
    writeln!(out, "{number}\n{} --> {}", Timestamp(cue.start, ','), Timestamp(cue.end, ','));
    for line in &cue.lines {
        writeln!(out, "{}", line.marked_up(mark_up));
    }
    writeln!(out);
}

fn mark_up(span: &Span) -> String {
    let text = span.emphasised(break_up_markup(&span.text));
    // A player has no coloured box to put behind black letters.
    if matches!(span.style.colour, Colour::White | Colour::Black) {
        return text;
    }
    let [red, green, blue] = span.style.colour.primaries().map(|lit| if lit { "ff" } else { "00" });
    format!("<font color=\"#{red}{green}{blue}\">{text}</font>")
}

/// SubRip has no escapes, so what would read as a tag, an override or a time is broken up instead.
fn break_up_markup(text: &str) -> String {
    let is_time = text.starts_with(|first: char| first.is_ascii_digit());
    let mut safe = String::new();
    for (index, character) in text.char_indices() {
        let rest = &text[index + character.len_utf8()..];
        let is_markup = match character {
            '<' => rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/'),
            '{' => rest.starts_with('\\'),
            '-' => is_time && rest.starts_with("->"),
            _ => false,
        };
        safe.push(character);
        safe.extend(is_markup.then_some(WORD_JOINER));
    }
    safe
}
