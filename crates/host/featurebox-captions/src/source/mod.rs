//! From a file of any kind to a stream of byte pairs.
//!
//! ```
//! use featurebox_captions::source::{Event, Kind, Options, Source};
//! use featurebox_io::Input;
//!
//! let scc = &b"Scenarist_SCC V1.0\n\n00:00:01;00\t9420 c8e9\n"[..];
//! let source = Source::read(Input::from_reader("hi.scc", scc), &Options::default())?;
//! assert_eq!(source.about().kind, Kind::Scc);
//! for event in source {
//!     if let Event::Pair(pair) = event? {
//!         assert!((30..=31).contains(&pair.frame));
//!     }
//! }
//! # Ok::<(), featurebox_io::Error>(())
//! ```

mod about;
mod cc_data;
mod container;
mod options;
mod tbc;
mod text;
mod waveform;
mod y4m;

use std::collections::VecDeque;
use std::fmt;
use std::ops::Range;
use std::path::Path;

use featurebox_io::{Error, Input, Result, Text};

pub use about::{About, Kind};
#[cfg(fuzzing)]
pub use container::fuzzing;
pub use options::{Options, Rows, RowsError};

use crate::{Field, Pair};

/// What a [`Source`] yields, in the order of the file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// The data of one field.
    Pair(Pair),
    /// Frames that the time stamps show to be missing. Pairs without bytes follow for the first
    /// two seconds of them, which is enough to clear a decoder.
    Gap(Range<u64>),
    /// A complaint of ffmpeg's, which read on.
    Damage {
        /// The frame that had been reached.
        frame: u64,
        /// What is wrong.
        cause: String,
    },
    /// Something that the user should know.
    Notice(String),
}

/// Events on their way out of a source.
#[derive(Default)]
struct Events {
    queue: VecDeque<Event>,
    /// Which fields have had a pair.
    seen: [bool; 2],
    /// The frames read so far.
    frames: u64,
}

impl Events {
    fn pair(&mut self, pair: Pair) {
        self.seen[pair.field.index()] = true;
        self.frames = self.frames.max(pair.frame + 1);
        self.queue.push_back(Event::Pair(pair));
    }

    /// Reports a field with no data, if it has ever had any.
    fn missing(&mut self, frame: u64, field: Field) {
        if self.seen[field.index()] {
            self.pair(Pair::missing(frame, field));
        }
    }

    fn gap(&mut self, frames: Range<u64>) {
        const SPELT_OUT: usize = 60;
        if !frames.is_empty() {
            self.queue.push_back(Event::Gap(frames.clone()));
        }
        for frame in frames.take(SPELT_OUT) {
            Field::BOTH.into_iter().for_each(|field| self.missing(frame, field));
        }
    }

    fn damage(&mut self, frame: u64, cause: String) {
        self.queue.push_back(Event::Damage { frame, cause });
    }

    fn notice(&mut self, text: String) {
        self.queue.push_back(Event::Notice(text));
    }
}

/// One kind of input.
trait Reader {
    /// Reads a frame or a line. False means the end.
    fn advance(&mut self, events: &mut Events) -> Result<bool>;

    /// Gives up what it still holds, at the end or after a fault.
    fn drain(&mut self, _events: &mut Events) {}
}

/// The caption data of a file, as an iterator of [`Event`]s.
///
/// After a fault it yields all that came before, then the error, then nothing.
pub struct Source {
    about: About,
    reader: Option<Box<dyn Reader>>,
    events: Events,
    fault: Option<Error>,
    start: u64,
}

impl Source {
    /// Opens a file, or standard input for `-`. Its contents show what it is; only a `.tbc` file,
    /// which has no header, goes by its name.
    pub fn open(path: &Path, options: &Options) -> Result<Self> {
        let input = Input::open(path)?;
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let source = match extension.as_str() {
            "tbc" | "tbcy" => tbc::open(input, path, options),
            "y4m" => y4m::open(input, options),
            _ => {
                let is_file = input.size().is_some() && path != Path::new("-");
                Self::recognise(input, &extension, is_file.then_some(path), options)
            }
        };
        source?.starting(options)
    }

    /// Reads Y4M, SCC, MCC or pairs from any input.
    pub fn read(input: Input, options: &Options) -> Result<Self> {
        Self::recognise(input, "", None, options)?.starting(options)
    }

    fn recognise(
        mut input: Input,
        extension: &str,
        file: Option<&Path>,
        options: &Options,
    ) -> Result<Self> {
        let signature = featurebox_io::y4m::SIGNATURE.as_bytes();
        if input.peek(signature.len())? == signature {
            return y4m::open(input, options);
        }
        let mut text = Text::new(input)?;
        match (text::recognise(&mut text, extension)?, file) {
            (Some(open), _) => open(text, options),
            (None, Some(path)) => container::open(path, options),
            (None, None) => {
                let cause = match text.peek(1)? {
                    [] => "it is empty",
                    _ => "it is not Y4M, SCC, MCC or pairs; other formats must be given as a file",
                };
                Err(invalid(text.name(), cause))
            }
        }
    }

    fn new(about: About, reader: impl Reader + 'static) -> Self {
        Self { reader: Some(Box::new(reader)), ..Self::empty(about) }
    }

    fn empty(about: About) -> Self {
        Self { about, reader: None, events: Events::default(), fault: None, start: 0 }
    }

    fn with_notices(mut self, notices: impl IntoIterator<Item = String>) -> Self {
        notices.into_iter().for_each(|text| self.events.notice(text));
        self
    }

    fn starting(self, options: &Options) -> Result<Self> {
        match options.kind.filter(|&kind| kind != self.about.kind) {
            Some(kind) => Err(invalid(&self.about.name, format!("it cannot hold {kind}"))),
            None => Ok(Self { start: options.start, ..self }),
        }
    }

    /// What is being read.
    pub const fn about(&self) -> &About {
        &self.about
    }

    /// How many frames have been read.
    pub const fn frames(&self) -> u64 {
        self.events.frames
    }

    /// Reads a frame or a line. False means that all had been read.
    ///
    /// Iterating does this too, but may go through hours of video without captions in one call.
    pub(crate) fn advance(&mut self) -> bool {
        let Some(reader) = &mut self.reader else { return false };
        let result = reader.advance(&mut self.events);
        if !matches!(result, Ok(true)) {
            reader.drain(&mut self.events);
            (self.reader, self.fault) = (None, result.err());
        }
        true
    }

    /// The next event that is waiting, or else the fault that ended the input.
    pub(crate) fn waiting(&mut self) -> Option<Result<Event>> {
        let wanted = |event: &Event| match event {
            Event::Pair(Pair { frame, .. }) | Event::Damage { frame, .. } => *frame >= self.start,
            Event::Gap(frames) => frames.end > self.start,
            Event::Notice(_) => true,
        };
        let event = std::iter::from_fn(|| self.events.queue.pop_front()).find(wanted);
        event.map(Ok).or_else(|| self.fault.take().map(Err))
    }
}

impl Iterator for Source {
    type Item = Result<Event>;

    fn next(&mut self) -> Option<Result<Event>> {
        loop {
            let event = self.waiting();
            if event.is_some() || !self.advance() {
                return event;
            }
        }
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("about", &self.about).finish_non_exhaustive()
    }
}

fn invalid(name: &str, cause: impl ToString) -> Error {
    Error::Invalid { name: name.into(), cause: cause.to_string() }
}
