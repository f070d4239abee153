//! A video's captions as subtitles, and the rows that carried them.

use std::collections::BTreeMap;
use std::path::Path;

use featurebox_captions::render::{self, Renderer, Selection, Service};
use featurebox_captions::source::{self, Event, Source};
use featurebox_captions::{Clock, Pair};
use featurebox_io::{TimedText, interrupt};

use crate::{Error, Options, Result};

const SERVICES: [Service; 4] = [Service::Cc1, Service::Cc2, Service::Cc3, Service::Cc4];
/// Seconds read after the last picture, in which a row that is being rolled on is completed.
const RUN_OUT: f64 = 10.0;
/// A row holds line 21 if it was read at least once for this many readings of the commonest row.
const RAREST_ROW: u64 = 10;

#[derive(Debug, Default)]
pub(crate) struct Subtitles {
    /// The caption services that have text, with times from the start of the input.
    pub(crate) services: Vec<(Service, Vec<TimedText>)>,
    /// The stored rows down to the last that holds line 21.
    pub(crate) data_rows: usize,
    /// What ended the search early.
    pub(crate) fault: Option<String>,
}

impl Subtitles {
    /// Reads the captions of the first `seconds` of a file. Only a signal is an error.
    pub(crate) fn of(path: &Path, seconds: f64, options: &Options) -> Result<Self> {
        let mut found = Self::default();
        let mut reading = source::Options::default();
        (reading.ffmpeg, reading.backend) = (options.source.ffmpeg.clone(), options.backend);
        let read = Source::open(path, &reading).and_then(|it| found.read(it, seconds + RUN_OUT));
        interrupt::check()?;
        found.fault = read.err().map(|cause| Error::from(cause).with_causes());
        Ok(found)
    }

    fn read(&mut self, mut source: Source, seconds: f64) -> featurebox_io::Result<()> {
        let clock = source.about().clock();
        let mut renderers = SERVICES.map(|service| {
            let mut options = render::Options::new(render::Format::Srt);
            (options.selection, options.clock) = (Selection::Service(service), clock);
            (service, Renderer::new(options), String::new())
        });
        let mut rows = BTreeMap::<u16, u64>::new();
        let is_late = |pair: &Pair| clock.millis(pair.frame) as f64 > 1000.0 * seconds;
        let ending = loop {
            match source.next().transpose() {
                Ok(Some(Event::Pair(pair))) if is_late(&pair) => break Ok(()),
                Ok(Some(Event::Pair(pair))) => {
                    renderers.iter_mut().for_each(|(_, renderer, srt)| renderer.push(&pair, srt));
                    pair.row.into_iter().for_each(|row| *rows.entry(row).or_default() += 1);
                }
                Ok(Some(_)) => {}
                end => break end.map(drop),
            }
        };
        for (service, mut renderer, mut srt) in renderers {
            renderer.finish(&mut srt);
            let cues: Vec<_> = srt.split("\n\n").filter_map(cue).collect();
            self.services.extend((!cues.is_empty()).then_some((service, cues)));
        }
        let most = rows.values().copied().max().unwrap_or(0);
        let last = rows.iter().rfind(|&(_, count)| RAREST_ROW * count >= most);
        self.data_rows = last.map_or(0, |(&row, _)| usize::from(row) + 1);
        ending
    }
}

/// One record of SubRip: its number, its times and its text.
fn cue(record: &str) -> Option<TimedText> {
    let (times, text) = record.split_once('\n')?.1.split_once('\n')?;
    let seconds =
        |time: &str| Some(Clock::NTSC.with_offset(time.parse().ok()?).millis(0) as f64 / 1000.0);
    let (start, end) = times.split_once(" --> ")?;
    Some(TimedText { seconds: seconds(start)?..seconds(end)?, text: text.into() })
}
