//! One output, whatever its format.

use cc608_decoder::Service;

use super::pairs::Pairs;
use super::scc::{self, Scc};
use super::screens::Screens;
use super::subtitles::Subtitles;
use super::writer::{Records, Tally, Writer};
use super::xds::Xds;
use super::{Format, Options, Selection, vtt};
use crate::Pair;

/// Turns pairs into the text of one output.
#[derive(Debug)]
pub struct Renderer {
    writer: Box<dyn Writer>,
    /// What the output starts with, until that is written.
    header: &'static str,
    tally: Tally,
    /// Whether records are left out, and the tally of those that were.
    is_muted: bool,
    muted: Tally,
}

impl Renderer {
    /// A renderer that has written nothing. It takes [`Selection::All`] as CC1: [`Files`](super::Files)
    /// writes the others.
    pub fn new(options: Options) -> Self {
        let service = match options.selection {
            Selection::Service(service) => Some(service),
            Selection::All => Some(Service::Cc1),
            Selection::Xds => None,
        };
        let writer: Box<dyn Writer> = match (options.format, service) {
            (Format::Pairs, _) => Box::new(Pairs(options.clock)),
            (Format::Scc, _) => Box::new(Scc::new(options)),
            (_, None) => Box::new(Xds::new(options)),
            (Format::Screens, Some(service)) => Box::new(Screens::new(service, options.clock)),
            (_, Some(service)) => Box::new(Subtitles::new(service, options)),
        };
        let header = match options.format {
            Format::Vtt => vtt::HEADER,
            Format::Scc => scc::HEADER,
            _ => "",
        };
        Self { writer, header, tally: Tally::default(), is_muted: false, muted: Tally::default() }
    }

    /// Takes the next pair of either field, and adds to `text` the records that it completes.
    pub fn push(&mut self, pair: &Pair, text: &mut String) {
        self.record(text, |writer, out| writer.push(pair, out));
    }

    /// Ends the stream, and adds the last records to `text`.
    pub fn finish(&mut self, text: &mut String) {
        self.record(text, |writer, out| writer.finish(out));
    }

    /// What has been written so far.
    pub const fn tally(&self) -> Tally {
        let Self { tally, muted, .. } = self;
        Tally {
            records: tally.records - muted.records,
            before_zero: tally.before_zero - muted.before_zero,
        }
    }

    /// Adds to `text` the records that no pair from `frame` on could change.
    pub(super) fn settle(&mut self, frame: u64, text: &mut String) {
        self.record(text, |writer, out| writer.settle(frame, out));
    }

    /// During a run-up the records are left out, but they keep their numbers.
    pub(super) const fn set_muted(&mut self, is_muted: bool) {
        self.is_muted = is_muted;
    }

    fn record(&mut self, text: &mut String, work: impl FnOnce(&mut dyn Writer, &mut Records<'_>)) {
        text.push_str(std::mem::take(&mut self.header));
        let length = text.len();
        work(&mut *self.writer, &mut Records { text, tally: &mut self.tally });
        if self.is_muted {
            text.truncate(length);
            self.muted = self.tally;
        }
    }
}
