//! The three outputs that are made of cues: SRT, WebVTT and plain text.

use std::fmt;

use cc608_decoder::{Decoder, Service};

use super::cues::{Cue, Cutter};
use super::feed::{ARCHIVAL, Feed, WIDE};
use super::renderer::{Page, Writer};
use super::{Format, Options, Selection, srt, vtt};
use crate::Pair;

/// Milliseconds, and the mark that goes before their last three digits.
pub(super) struct Time(pub(super) i64, pub(super) char);

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (seconds, millis) = (self.0 / 1000, self.0 % 1000);
        let (hours, minutes) = (seconds / 3600, seconds / 60 % 60);
        write!(f, "{hours:02}:{minutes:02}:{:02}{}{millis:03}", seconds % 60, self.1)
    }
}

pub(super) fn write(format: Format, cue: Option<Cue>, page: &mut Page<'_>) {
    let Some(mut cue) = cue else { return };
    if cue.end <= 0 {
        page.tally.before_zero += 1;
        return;
    }
    cue.start = cue.start.max(0);
    if format == Format::Text {
        for line in cue.lines.iter().filter_map(|line| line.news()) {
            writeln!(page, "{}", line.text());
            page.tally.records += 1;
        }
        return;
    }
    page.tally.records += 1;
    if format == Format::Vtt { vtt::write(&cue, page) } else { srt::write(&cue, page) }
}

#[derive(Debug)]
pub(super) struct Subtitles {
    options: Options,
    feed: Feed,
    decoder: Decoder<WIDE>,
    cutter: Cutter,
    /// The frame after the last one of either field.
    end: u64,
}

impl Subtitles {
    pub(super) fn new(service: Service, options: Options) -> Self {
        let feed = Feed::new(Selection::Service(service).field());
        Self { options, feed, decoder: Decoder::wide(service), cutter: Cutter::default(), end: 0 }
    }
}

impl Writer for Subtitles {
    fn push(&mut self, pair: &Pair, page: &mut Page<'_>) {
        self.end = self.end.max(pair.frame.saturating_add(1));
        for (frame, bytes) in self.feed.frames(pair) {
            if let Some(change) = self.decoder.step(&ARCHIVAL, bytes).change {
                let cue = self.cutter.step(self.options.clock.millis(frame), change, &self.decoder);
                write(self.options.format, cue, page);
            }
        }
    }

    fn finish(&mut self, page: &mut Page<'_>) {
        let cue = self.cutter.finish(self.options.clock.millis(self.end));
        write(self.options.format, cue, page);
    }
}
