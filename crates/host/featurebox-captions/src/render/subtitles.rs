//! The three outputs that are made of cues: SRT, WebVTT and plain text.

use cc608_decoder::{Decoder, Service};

use super::cues::{Cue, Segmenter};
use super::padding::{ARCHIVAL, KEPT_COLUMNS, Padder};
use super::writer::{Records, Writer};
use super::{Format, Options, Selection, srt, vtt};
use crate::Pair;

pub(super) fn write(format: Format, cue: Option<Cue>, out: &mut Records<'_>) {
    let Some(mut cue) = cue else { return };
    if cue.end <= 0 {
        out.tally.before_zero += 1;
        return;
    }
    cue.start = cue.start.max(0);
    if format == Format::Text {
        for line in cue.lines.iter().filter_map(|line| line.new_text()) {
            writeln!(out, "{}", line.text());
            out.tally.records += 1;
        }
        return;
    }
    out.tally.records += 1;
    if format == Format::Vtt { vtt::write(&cue, out) } else { srt::write(&cue, out) }
}

#[derive(Debug)]
pub(super) struct Subtitles {
    options: Options,
    padder: Padder,
    decoder: Decoder<KEPT_COLUMNS>,
    segmenter: Segmenter,
    /// The frame after the last one of either field.
    end: u64,
}

impl Subtitles {
    pub(super) fn new(service: Service, options: Options) -> Self {
        let padder = Padder::new(Selection::Service(service).field());
        Self {
            options,
            padder,
            decoder: Decoder::wide(service),
            segmenter: Segmenter::default(),
            end: 0,
        }
    }
}

impl Writer for Subtitles {
    fn push(&mut self, pair: &Pair, out: &mut Records<'_>) {
        self.end = self.end.max(pair.frame.saturating_add(1));
        for (frame, bytes) in self.padder.frames(pair) {
            if let Some(change) = self.decoder.step(&ARCHIVAL, bytes).change {
                let cue =
                    self.segmenter.step(self.options.clock.millis(frame), change, &self.decoder);
                write(self.options.format, cue, out);
            }
        }
    }

    fn finish(&mut self, out: &mut Records<'_>) {
        let cue = self.segmenter.finish(self.options.clock.millis(self.end));
        write(self.options.format, cue, out);
    }
}
