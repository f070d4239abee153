//! Pairs from a caption file, kept in step with the pictures by their times.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread;

use featurebox_captions::source::{Event, Options, Source};
use featurebox_captions::{Clock, Field, Offset, Pair};
use featurebox_io::Frame;

use super::Data;
use crate::plan::Plan;
use crate::stage::Outbox;
use crate::{Error, Result};

/// Events read ahead.
const QUEUE: usize = 256;

/// After this many frames of padding the chip is at rest, and the rest of a gap can be skipped.
const SETTLED: u32 = 64;

/// Milliseconds by which two rounded times of one instant can differ.
const ROUNDING: i64 = 1;

type Message = featurebox_io::Result<Event>;

pub(super) struct CaptionFile {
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

impl CaptionFile {
    pub(super) fn open(
        plan: &mut Plan,
        path: PathBuf,
        field: Field,
        offset: Offset,
    ) -> Result<Self> {
        plan.inputs.push(path.clone());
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
            picture_clock: Clock::new(plan.format().rate),
            start: Clock::new(plan.input_rate).millis(plan.start),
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

impl Data for CaptionFile {
    fn read(
        &mut self,
        _: &Frame,
        out: &mut Outbox,
        take: &mut dyn FnMut(Option<[u8; 2]>),
    ) -> Result<()> {
        let now = self.start + self.picture_clock.millis(self.pictures) + ROUNDING;
        self.pictures += 1;
        let (clock, mut padding) = (self.data_clock, 0);
        while clock.millis(self.next_frame) <= now {
            match self.peek(out)?.filter(|pair| clock.millis(pair.frame) <= now) {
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

    fn advice(&self) -> String {
        let name = self.path.display();
        match self.waiting {
            Some(pair) => format!(
                "nothing was shown, and {name} goes on {} s from the start; offset=TIME shifts it",
                self.data_clock.millis(pair.frame) / 1000
            ),
            None => format!("{name} has nothing to show on this channel; {}", super::SERVICES),
        }
    }
}
