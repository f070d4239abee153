//! What a line of ffmpeg's log means. The log gives only signs of damage and words for the user.

use super::child::without_context;

/// A filter that prints each picture's size, and passes on one pixel of it. `showinfo` would print
/// its lines in pieces, and what other threads print between those loses its level.
pub(crate) const PRINT_SIZE: &str = "crop=1:1:0:0*print(-65536*iw-ih-0.25):exact=1";

#[derive(Debug, PartialEq)]
pub(crate) enum Line {
    /// A packet has left the demuxer. This is its decoding time, in seconds.
    Demuxed(Option<f64>),
    /// A picture or a block of sound has left the decoder.
    Decoded,
    /// A picture or a block of sound is about to be written. This is a picture's size.
    Shown(Option<(usize, usize)>),
    /// A sound track begins that ffmpeg's first look at the file did not find.
    LateSound,
    /// A part of the input is bad or missing.
    Damage(String, Finder),
    /// An error that matters only if ffmpeg gives up.
    Error(String),
}

/// The part of ffmpeg that found some damage.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Finder {
    /// The first look at the file, which also reads its end.
    Probe,
    Demuxer,
    /// The demuxer's count of a stream's packets, which also breaks where two files were joined.
    Continuity,
    Decoder,
}

/// Reads the log at `-loglevel level+info`, with the lines of `-debug_ts` and [`PRINT_SIZE`] in it.
#[derive(Debug, Default)]
pub(crate) struct Parser {
    /// How the demuxer starts its messages, if no decoder has the same name.
    demuxer: Option<String>,
    /// Until then ffmpeg tries out every stream, and complains of things that it meets again.
    decoding: bool,
}

impl Parser {
    pub(crate) fn for_demuxer(name: &str) -> Self {
        Self { demuxer: Some(format!("[{name} @")), decoding: false }
    }

    pub(crate) fn parse(&mut self, line: &str) -> Option<Line> {
        // A file's own tags are printed too, so only the start of a line shows what kind it is.
        let message = without_context(line);
        let context = &line[..line.len() - message.len()];
        let is_error = ["[error] ", "[fatal] ", "[panic] "].iter().any(|it| context.contains(it));
        let is_loss = (is_error || context.contains("[warning] ")) && tells_of_loss(message);
        if is_loss || is_error && self.decoding && is_damage(message) {
            return Some(Line::Damage(message.into(), self.finder(context, message)));
        } else if is_error {
            return Some(Line::Error(message.into()));
        }
        self.decoding |= message == "Stream mapping:";
        // The file's own tags are printed first, and could look like anything.
        self.decoding.then(|| marker(message)).flatten()
    }

    fn finder(&self, context: &str, message: &str) -> Finder {
        let is_demuxer = self.demuxer.as_ref().is_some_and(|name| context.contains(name));
        match self.decoding {
            false => Finder::Probe,
            true if message.contains(CORRUPT_PACKET) => Finder::Continuity,
            true if is_demuxer || context.contains("[in#") => Finder::Demuxer,
            true => Finder::Decoder,
        }
    }
}

/// A marker may land at the end of a line that another thread has only begun.
pub(super) fn marker(message: &str) -> Option<Line> {
    if message.contains("demuxer -> ") {
        Some(Line::Demuxed(field(message, " pkt_dts_time:").and_then(|time| time.parse().ok())))
    } else if message.contains("New audio stream") {
        Some(Line::LateSound)
    } else if message.contains("decoder -> ") {
        Some(Line::Decoded)
    } else if message.contains("encoder <- type:audio") {
        Some(Line::Shown(None))
    } else {
        let size: usize = message.strip_suffix(".250000")?.rsplit_once('-')?.1.parse().ok()?;
        Some(Line::Shown(Some((size >> 16, size & 0xFFFF))))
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

/// Said when a packet is used, and not when the first look at the file meets it.
const CORRUPT_PACKET: &str = "corrupt input packet";

/// Whether a message tells of a loss, even if it is a mere warning or comes while ffmpeg probes.
fn tells_of_loss(message: &str) -> bool {
    let losses = [
        "ended prematurely",
        "partial file",
        CORRUPT_PACKET,
        "corrupt decoded frame",
        "first byte of an EBML number",
        "exceeds containing master element",
        "extends beyond end of segment",
    ];
    losses.iter().any(|words| message.contains(words))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn last(lines: &[&str]) -> Option<Line> {
        let mut parser = Parser::for_demuxer("mpeg");
        lines.iter().map(|line| parser.parse(line)).last()?
    }

    fn decoding(line: &str) -> Option<Line> {
        last(&["[info] Stream mapping:", line])
    }

    #[test]
    fn markers_of_old_and_new_versions_agree() {
        for line in [
            "[info] -47186400.250000",
            "[Eval @ 0x1] [info] -47186400.250000",
            "[info] Stream #0:0-47186400.250000",
        ] {
            assert_eq!(decoding(line), Some(Line::Shown(Some((720, 480)))));
            assert_eq!(last(&[line]), None, "a tag is not a frame");
        }
        let sound = "[aost#0:0 @ 0x1] [info] encoder <- type:audio frame_pts:24000";
        assert_eq!(decoding(sound), Some(Line::Shown(None)));
        let packet =
            "[info] demuxer -> ist_index:1 next_dts_time:0.7 pkt_dts:9 pkt_dts_time:0.5 off:0";
        assert_eq!(decoding(packet), Some(Line::Demuxed(Some(0.5))));
    }

    #[test]
    fn only_losses_are_damage() {
        let found = |finder| Some(Line::Damage("bad".into(), finder));
        assert_eq!(decoding("[mpeg2video @ 0x1] [error] bad"), found(Finder::Decoder));
        assert_eq!(decoding("[mpeg @ 0x1] [error] bad"), found(Finder::Demuxer));
        assert!(matches!(decoding("[error] Detected timecode is invalid"), Some(Line::Error(_))));
        assert!(matches!(last(&["[h264 @ 0x1] [error] no frame!"]), Some(Line::Error(_))));
        let cut = last(&["[error] File ended prematurely"]);
        assert!(matches!(cut, Some(Line::Damage(_, Finder::Probe))));
        assert_eq!(decoding("[warning] Guessed Channel Layout"), None);
    }

    #[test]
    fn a_tag_cannot_pass_for_a_message() {
        assert_eq!(last(&["[info]     title : [warning] partial file"]), None);
        assert_eq!(last(&["[info]     title : [error] none"]), None);
        assert_eq!(last(&["[info]     title : Stream mapping:", "[info] decoder -> "]), None);
    }
}
