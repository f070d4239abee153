//! Pairs from a caption file, kept in step with the pictures by their times.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use featurebox_captions::source::{Event, Options, Source};
use featurebox_captions::{Clock, Field, Offset, Pair};
use featurebox_pipeline::{
    self as engine, CaptionRequest, CaptionSource, Frame, Outbox, StageSpec,
};

use crate::{Error, Result};

/// Events read ahead.
const QUEUE: usize = 256;

/// After this many frames of padding the chip is at rest, and the rest of a gap can be skipped.
const SETTLED: u32 = 64;

/// Milliseconds by which two rounded times of one instant can differ.
const ROUNDING: i64 = 1;

type Message = featurebox_io::Result<Event>;

pub(crate) struct CaptionFile {
    path: PathBuf,
    field: Field,
    events: Receiver<Message>,
    data_clock: Clock,
    picture_clock: Clock,
    /// When the first picture is shown, in milliseconds.
    start: i64,
    pictures: u64,
    next_frame: u64,
    waiting: Option<Pair>,
}

/// A source cannot move between threads, as a stage must, so it has one of its own.
fn serve(
    path: &Path,
    field: Field,
    opened: &SyncSender<featurebox_io::Result<Clock>>,
    events: &SyncSender<Message>,
) {
    let mut options = Options::default();
    options.wanted = field;
    // A failed send means that the stage has gone, and nobody is left to tell.
    match Source::open(path, &options) {
        Ok(mut source) => {
            _ = opened.send(Ok(source.about().clock()));
            _ = source.try_for_each(|event| events.send(event).map_err(drop));
        }
        Err(error) => _ = opened.send(Err(error)),
    }
}

/// Refuses `captions` and `offset` settings that no file could make right.
pub(crate) fn check_options(stage: &StageSpec) -> Result<()> {
    let value = |name| stage.fields().iter().find(|field| field.name == name)?.value.as_deref();
    let Some(name) = value("captions") else { return Ok(()) };
    parse_offset(value("offset"))?;
    if name == "-" {
        return Err(Error::Usage("saa5252: captions must be a file, not standard input".into()));
    }
    Ok(())
}

fn parse_offset(text: Option<&str>) -> Result<Offset> {
    let offset = text.map_or(Ok(Offset::default()), str::parse);
    offset.map_err(|cause| Error::Usage(format!("saa5252: offset: {cause}")))
}

impl CaptionFile {
    /// Opens the file that a stage names, for pictures that begin `start` milliseconds into it.
    pub(crate) fn open(
        request: CaptionRequest<'_>,
        start: i64,
    ) -> engine::Result<Box<dyn CaptionSource>> {
        Ok(Box::new(Self::new(request, start).map_err(Error::external)?))
    }

    fn new(request: CaptionRequest<'_>, start: i64) -> Result<Self> {
        let (path, field) = (PathBuf::from(request.name), request.field);
        let offset = parse_offset(request.offset)?;
        let ((tell, opened), (send, events), source) =
            (sync_channel(1), sync_channel(QUEUE), path.clone());
        thread::Builder::new()
            .spawn(move || serve(&source, field, &tell, &send))
            .map_err(Error::Thread)?;
        let data_clock =
            opened.recv().map_err(|lost| Error::Thread(std::io::Error::other(lost)))??;
        Ok(Self {
            path,
            field,
            events,
            data_clock: data_clock.with_offset(offset),
            picture_clock: Clock::new(request.rate),
            start,
            pictures: 0,
            next_frame: 0,
            waiting: None,
        })
    }

    /// The next pair of the field, which stays next until it is taken.
    fn peek(&mut self, out: &mut Outbox) -> Result<Option<Pair>> {
        while self.waiting.is_none()
            && let Ok(event) = self.events.recv()
        {
            let name = self.path.display();
            match event? {
                Event::Pair(pair) if pair.field == self.field => self.waiting = Some(pair),
                Event::Notice(text) => out.notice(format!("saa5252: {text}")),
                Event::Damage { frame, cause } => {
                    out.notice(format!("saa5252: {name}: frame {frame}: {cause}"))
                }
                _ => {}
            }
        }
        Ok(self.waiting)
    }
}

impl CaptionSource for CaptionFile {
    fn read(
        &mut self,
        _: &Frame,
        out: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> engine::Result<()> {
        let now = self.start + self.picture_clock.millis(self.pictures) + ROUNDING;
        self.pictures += 1;
        let (clock, mut padding) = (self.data_clock, 0);
        while clock.millis(self.next_frame) <= now {
            let next = self.peek(out).map_err(Error::external)?;
            match next.filter(|pair| clock.millis(pair.frame) <= now) {
                Some(pair) if pair.frame <= self.next_frame || padding >= SETTLED => {
                    take(pair.bytes);
                    (self.next_frame, self.waiting, padding) =
                        (pair.frame.saturating_add(1), None, 0);
                }
                None if padding >= SETTLED => break,
                _ => {
                    take(Some(Pair::NULL));
                    (self.next_frame, padding) = (self.next_frame + 1, padding + 1);
                }
            }
        }
        Ok(())
    }

    fn why_nothing_shown(&self) -> Option<String> {
        let seconds = self.data_clock.millis(self.waiting?.frame) / 1000;
        Some(format!(
            "nothing was shown, and {} goes on {seconds} s from the start; offset=TIME shifts it",
            self.path.display()
        ))
    }
}
