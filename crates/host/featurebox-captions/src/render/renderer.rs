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
        self.writer.push(pair, &mut Records { text, tally: &mut self.tally });
    }

    /// Ends the stream, and adds the last records to `text`.
    pub fn finish(&mut self, text: &mut String) {
        text.push_str(std::mem::take(&mut self.header));
        self.writer.finish(&mut Records { text, tally: &mut self.tally });
    }

    /// What has been written so far.
    pub const fn tally(&self) -> Tally {
        self.tally
    }
}
