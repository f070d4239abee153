//! What a decoding ffmpeg says as it goes: a line for each frame, and its complaints.

use super::child::without_context;
use crate::{FieldOrder, Ratio, Scan};

/// What ffmpeg said of one picture, block of sound or packet before it wrote it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    /// Its time stamp, in seconds.
    pub(crate) time: Option<f64>,
    pub(crate) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    Picture(Picture),
    /// So many samples in each channel.
    Sound(usize),
    /// So many bytes.
    Packet(usize),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Picture {
    pub(crate) size: (usize, usize),
    pub(crate) aspect: Option<Ratio>,
    pub(crate) scan: Scan,
}

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    Note(Note),
    /// A part of the input is bad or missing.
    Damage(String),
    /// An error that matters only if ffmpeg gives up.
    Error(String),
}

/// Reads the log at `-loglevel level+info`, with `showinfo`, `ashowinfo` or `framecrc` lines in it.
#[derive(Debug, Default)]
pub(crate) struct Parser {
    time_base: Option<Ratio>,
    /// Until then ffmpeg tries out every stream, and complains of things that it meets again.
    decoding: bool,
}

impl Parser {
    pub(crate) fn parse(&mut self, line: &str) -> Option<Line> {
        let levels = ["[error] ", "[fatal] ", "[panic] "];
        // A file's own tags are printed too, so only the start of a line shows what kind it is.
        let message = without_context(line);
        let (context, text) = (&line[..line.len() - message.len()], || message.to_owned());
        let is_error = levels.iter().any(|level| context.contains(level));
        if (is_error || context.contains("[warning] ")) && tells_of_loss(line) {
            return Some(Line::Damage(text()));
        } else if is_error {
            let is_damage = self.decoding && is_damage(line);
            return Some(if is_damage { Line::Damage(text()) } else { Line::Error(text()) });
        }
        self.decoding |= message == "Stream mapping:";
        if let Some(base) = field(line, "config in time_base:").or(field(line, "#tb 0:")) {
            self.time_base = Ratio::parse(base.trim_end_matches(','));
        }
        // The file's own tags are printed first, and could look like anything.
        self.decoding.then(|| self.note(line)).flatten().map(Line::Note)
    }

    fn note(&self, line: &str) -> Option<Note> {
        let at = |stamp: &str, unit: Option<Ratio>| {
            Some(stamp.trim().parse::<i64>().ok()? as f64 * unit?.to_f64())
        };
        let Some(stamp) = field(line, " pts:") else {
            let mut cells = line.strip_prefix("0,")?.split(',');
            let time = at(cells.next()?, self.time_base);
            return Some(Note { time, kind: Kind::Packet(cells.nth(2)?.trim().parse().ok()?) });
        };
        if let Some(samples) = field(line, " nb_samples:") {
            let time = at(stamp, Ratio::new(1, field(line, " rate:")?.parse().ok()?));
            return Some(Note { time, kind: Kind::Sound(samples.parse().ok()?) });
        }
        let (width, height) = field(line, " s:")?.split_once('x')?;
        let picture = Picture {
            size: (width.parse().ok()?, height.parse().ok()?),
            aspect: Ratio::parse(field(line, " sar:")?),
            scan: match field(line, " i:")? {
                "T" => Scan::Interlaced(FieldOrder::TopFirst),
                "B" => Scan::Interlaced(FieldOrder::BottomFirst),
                _ => Scan::Progressive,
            },
        };
        Some(Note { time: at(stamp, self.time_base), kind: Kind::Picture(picture) })
    }
}

/// The word after `key`.
fn field<'a>(line: &'a str, key: &str) -> Option<&'a str> {
    line.split_once(key)?.1.split_ascii_whitespace().next()
}

/// Whether an error that ffmpeg printed means that some of the input is bad or missing.
///
/// It also prints errors for things that cost nothing, such as a DV frame without a time code.
fn is_damage(message: &str) -> bool {
    let harmless = ["timecode", "monotonic", "mmco: unref short failure", "unable to decode APP"];
    !harmless.iter().any(|words| message.contains(words))
}

/// Whether a message tells of a loss, even if it is a mere warning or comes while ffmpeg probes.
fn tells_of_loss(message: &str) -> bool {
    let losses = [
        "ended prematurely",
        "partial file",
        "Packet corrupt",
        "corrupt decoded frame",
        "first byte of an EBML number",
        "exceeds containing master element",
    ];
    losses.iter().any(|words| message.contains(words))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last(lines: &[&str]) -> Option<Line> {
        let mut parser = Parser::default();
        lines.iter().map(|line| parser.parse(line)).last()?
    }

    #[test]
    fn notes_of_old_and_new_versions_agree() {
        let start = ["[info] Stream mapping:", "[a @ 0x1] [info] config in time_base: 1/50, fra"];
        let scan = Scan::Interlaced(FieldOrder::BottomFirst);
        let kind = Kind::Picture(Picture { size: (720, 480), aspect: Ratio::new(8, 9), scan });
        for line in [
            "[info] n:   1 pts:     25 pts_time:0.5 pos: 12 fmt:yuv411p sar:8/9 s:720x480 i:B iskey:1",
            "[info] n:1 pts:25 pts_time:0.5 duration: 2 fmt:gray cl:left sar:8/9 s:720x480 i:B iskey:1",
        ] {
            let note = Line::Note(Note { time: Some(0.5), kind });
            assert_eq!(last(&[start[0], start[1], line]), Some(note));
            assert_eq!(last(&[line]), None, "a tag is not a frame");
        }
        let sound = "[info] n:1 pts:24000 pts_time:0.5 chlayout:stereo rate:48000 nb_samples:16 ch";
        let note = |kind| Some(Line::Note(Note { time: Some(0.5), kind }));
        assert_eq!(last(&[start[0], sound]), note(Kind::Sound(16)));
        assert_eq!(last(&[start[0], "#tb 0: 1/4", "0, 2, 2, 1, 9, 0x15"]), note(Kind::Packet(9)));
    }

    #[test]
    fn only_losses_are_damage() {
        let decoding = |line| last(&["[info] Stream mapping:", line]);
        assert_eq!(decoding("[dv @ 0x1] [error] bad AC"), Some(Line::Damage("bad AC".into())));
        assert!(matches!(decoding("[error] Detected timecode is invalid"), Some(Line::Error(_))));
        assert!(matches!(last(&["[h264 @ 0x1] [error] no frame!"]), Some(Line::Error(_))));
        assert!(matches!(last(&["[error] File ended prematurely"]), Some(Line::Damage(_))));
        assert_eq!(decoding("[warning] Guessed Channel Layout"), None);
    }

    #[test]
    fn a_tag_cannot_pass_for_a_message() {
        assert_eq!(last(&["[info]     title : [warning] partial file"]), None);
        assert_eq!(last(&["[info]     title : [error] none"]), None);
        let sound = "[info]     comment : pts:0 rate:1 nb_samples:99999999999";
        assert_eq!(last(&["[info]     title : Stream mapping:", sound]), None);
    }
}
