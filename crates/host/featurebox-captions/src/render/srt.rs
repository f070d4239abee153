//! SubRip.

use cc608_decoder::Colour;

use super::cues::{Cue, Span};
use super::renderer::Page;
use super::subtitles::Time;

/// Has no width, and keeps a player from taking the characters around it for markup.
const WORD_JOINER: char = '\u{2060}';

pub(super) fn write(cue: &Cue, page: &mut Page<'_>) {
    let number = page.tally.records;
    writeln!(page, "{number}\n{} --> {}", Time(cue.start, ','), Time(cue.end, ','));
    for line in &cue.lines {
        writeln!(page, "{}", line.marked_up(mark_up));
    }
    writeln!(page);
}

fn mark_up(span: &Span) -> String {
    let text = span.emphasised(defuse(&span.text));
    // A player has no coloured box to put behind black letters.
    if matches!(span.style.colour, Colour::White | Colour::Black) {
        return text;
    }
    let [red, green, blue] = span.style.colour.primaries().map(|lit| if lit { "ff" } else { "00" });
    format!("<font color=\"#{red}{green}{blue}\">{text}</font>")
}

/// SubRip has no escapes, so what would read as a tag, an override or a time is broken up instead.
fn defuse(text: &str) -> String {
    let is_time = text.starts_with(|first: char| first.is_ascii_digit());
    let mut defused = String::new();
    for (index, character) in text.char_indices() {
        let rest = &text[index + character.len_utf8()..];
        let is_markup = match character {
            '<' => rest.starts_with(|next: char| next.is_ascii_alphabetic() || next == '/'),
            '{' => rest.starts_with('\\'),
            '-' => is_time && rest.starts_with("->"),
            _ => false,
        };
        defused.push(character);
        defused.extend(is_markup.then_some(WORD_JOINER));
    }
    defused
}
