//! One output, whatever its format.

use std::fmt::{self, Debug, Write as _};

use cc608_decoder::Service;

use super::pairs::Pairs;
use super::scc::{self, Scc};
use super::screens::Screens;
use super::subtitles::Subtitles;
use super::xds::Xds;
use super::{Format, Options, Selection, vtt};
use crate::Pair;

/// What an output holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// The cues, lines of text, pairs, screens or packets written.
    pub records: u64,
    /// Those left out because the offset puts them before time 0.
    pub before_zero: u64,
}

/// Where a writer puts whole records.
pub(super) struct Page<'a> {
    text: &'a mut String,
    pub(super) tally: &'a mut Tally,
}

impl Page<'_> {
    /// Makes `write!` work, with no error to handle.
    pub(super) fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) {
        self.text.write_fmt(arguments).expect("a string takes any text");
    }
}

pub(super) trait Writer: Debug + Send {
    fn push(&mut self, pair: &Pair, page: &mut Page<'_>);

    /// Writes what was held back.
    fn finish(&mut self, _page: &mut Page<'_>) {}
}

/// Turns pairs into the text of one output.
#[derive(Debug)]
pub struct Renderer {
    writer: Box<dyn Writer>,
    /// What the output starts with, until that is written.
    header: &'static str,
    tally: Tally,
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
        Self { writer, header, tally: Tally::default() }
    }

    /// Takes the next pair of either field, and adds to `text` the records that it completes.
    pub fn push(&mut self, pair: &Pair, text: &mut String) {
        text.push_str(std::mem::take(&mut self.header));
        self.writer.push(pair, &mut Page { text, tally: &mut self.tally });
    }

    /// Ends the stream, and adds the last records to `text`.
    pub fn finish(&mut self, text: &mut String) {
        text.push_str(std::mem::take(&mut self.header));
        self.writer.finish(&mut Page { text, tally: &mut self.tally });
    }

    /// What has been written so far.
    pub const fn tally(&self) -> Tally {
        self.tally
    }
}
