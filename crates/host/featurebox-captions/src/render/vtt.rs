//! WebVTT, with each caption where a television puts it.

use cc608_decoder::{Background, COLUMNS, Colour, ROWS};

use super::cues::{Cue, Line, Span};
use super::markup::{break_up, starts_substation_code};
use super::writer::{Records, Timestamp};

pub(super) const HEADER: &str = "WEBVTT\n\n";

/// The safe caption area leaves this many percent of the picture on each side.
const MARGIN: f64 = 10.0;

#[derive(Clone, Copy, PartialEq)]
enum Align {
    Start,
    Center,
    End,
}

impl Align {
    /// The edge or the middle of `line`, in half columns. A row that overflows is drawn back in.
    fn anchor(self, line: &Line) -> usize {
        let width = line.width().min(COLUMNS);
        2 * line.column.min(COLUMNS - width) + width * self as usize
    }

    /// How `lines` are aligned, if they can be one box of text.
    fn shared_by(lines: &[Line]) -> Option<Self> {
        /// In half columns: a caption that is centred by whole columns can be this far out.
        const NEARLY: usize = 3;
        let adjacent = lines.windows(2).all(|pair| pair[0].row + 1 == pair[1].row);
        let fits = |&(align, tolerance): &(Self, usize)| {
            lines
                .iter()
                .all(|line| align.anchor(line).abs_diff(align.anchor(&lines[0])) <= tolerance)
        };
        let choices = [(Self::Start, 0), (Self::End, 0), (Self::Center, NEARLY)];
        choices.into_iter().find(fits).map(|(align, _)| align).filter(|_| adjacent)
    }
}

/// A place along one side of the safe caption area, in percent of the picture.
fn percent(place: usize, places: usize) -> f64 {
    let exact = MARGIN + (100.0 - 2.0 * MARGIN) * place as f64 / places as f64;
    (exact * 100.0).round() / 100.0
}

/// Rows that lie apart become cues of their own, with the same times.
pub(super) fn write(cue: &Cue, out: &mut Records<'_>) {
    let mut rest = cue.lines.as_slice();
    let longest_box = |lines: &[Line]| {
        (1..=lines.len()).rev().find_map(|count| Some((count, Align::shared_by(&lines[..count])?)))
    };
    while let Some((count, align)) = longest_box(rest) {
        let lines;
        (lines, rest) = rest.split_at(count);
        writeln!(
            out,
            "{} --> {} line:{}% position:{}% align:{}",
            Timestamp(cue.start, '.'),
            Timestamp(cue.end, '.'),
            percent(lines[0].row.min(ROWS - 1), ROWS),
            percent(align.anchor(&lines[0]), 2 * COLUMNS),
            ["start", "center", "end"][align as usize],
        );
        for line in lines {
            let is_code =
                |_: &str, character, after: &str| starts_substation_code(character, after);
            writeln!(out, "{}", break_up(&line.marked_up(mark_up), is_code));
        }
        writeln!(out);
    }
}

/// Colours use the classes that WebVTT defines, since some readers refuse a `STYLE` block.
fn mark_up(span: &Span) -> String {
    let class = |colour: Colour| if colour == Colour::Green { "lime" } else { colour.name() };
    let escaped = span.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let text = span.emphasised(escaped);
    let mut classes = String::new();
    if span.style.colour != Colour::White {
        classes += &format!(".{}", class(span.style.colour));
    }
    classes += &match span.style.background {
        Background::Opaque(Colour::Black) => String::new(),
        Background::Opaque(colour) => format!(".bg_{}", class(colour)),
        Background::SemiTransparent(colour) => format!(".bg_{}.bg_semi", class(colour)),
        Background::Transparent => ".bg_transparent".into(),
    };
    if span.style.flash {
        classes += ".flash";
    }
    if classes.is_empty() { text } else { format!("<c{classes}>{text}</c>") }
}
