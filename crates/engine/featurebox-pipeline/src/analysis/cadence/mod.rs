//! Telling film from video.

mod report;
mod sketch;
mod tracker;

use std::ops::ControlFlow;

use self::report::Runs;
pub use self::report::{Cadence, CadenceReport, Run};
pub(crate) use self::sketch::{CELL, Gauge, Sketch};
pub use self::tracker::{Picture, Tracker};
use crate::analysis::Result;
use crate::analysis::order::{self, Census};
use crate::{Backend, FieldOrder, Format, Frame, Preview, Scan};

/// How far into a video its first film is looked for.
const SEARCH_SECONDS: f64 = 30.0;
/// Moving pictures that make a film cadence certain.
const CONVINCING: u32 = 24;

/// Finds the cadence and the field order of a whole video.
#[derive(Debug)]
pub struct CadenceScan {
    format: Format,
    tracker: Tracker,
    census: Census,
    runs: Runs,
}

impl CadenceScan {
    /// Fields are taken in the order that the first pictures show, or else in the flag's.
    pub fn new(format: Format, feed: &mut dyn Preview, backend: Backend) -> Self {
        let order = match [order::survey(feed, backend).0.scan(), format.scan] {
            [Scan::Interlaced(order), _] | [_, Scan::Interlaced(order)] => order,
            _ => order::usual(&format),
        };
        let (tracker, census) = (Tracker::new(order, backend), Census::new(backend));
        Self { format, tracker, census, runs: Runs::default() }
    }

    /// Takes the next frame.
    pub fn push(&mut self, frame: &Frame) -> Result<()> {
        let sketches = Sketch::of(frame);
        self.census.push(frame, sketches.clone())?;
        self.tracker.push_sketches(frame, sketches)?.into_iter().for_each(|it| self.runs.push(it));
        Ok(())
    }

    /// Ends the video.
    pub fn finish(self) -> CadenceReport {
        let Self { format, mut tracker, census, mut runs } = self;
        tracker.finish().into_iter().for_each(|picture| runs.push(picture));
        let mut runs = runs.finish(census.frames());
        if let [run] = &mut runs[..]
            && census.is_one_combed_frame()
        {
            run.cadence = Cadence::Video;
        }
        CadenceReport { format, pictures: census.scan(), runs }
    }
}

/// The cadence of the first film in the input, if some is near its start.
pub fn first_film(
    format: Format,
    feed: &mut dyn Preview,
    order: FieldOrder,
    backend: Backend,
) -> Option<Cadence> {
    let mut tracker = Tracker::new(order, backend);
    let mut frames_left = SEARCH_SECONDS * format.rate.to_f64();
    let mut counts = [(Cadence::TwoTwo, 0), (Cadence::ThreeTwo, 0), (Cadence::Video, 0)];
    let mut count = |pictures: Vec<Picture>| {
        for (cadence, count) in &mut counts {
            *count +=
                pictures.iter().filter(|it| it.moves && it.cadence == *cadence).count() as u32;
        }
        counts.map(|(_, count)| count)
    };
    feed.preview(&mut |frame| {
        frames_left -= 1.0;
        match tracker.push(frame).map(&mut count) {
            Ok([even, uneven, _]) if even.max(uneven) < CONVINCING && frames_left > 0.0 => {
                ControlFlow::Continue(())
            }
            _ => ControlFlow::Break(()),
        }
    });
    let [even, uneven, video] = count(tracker.finish());
    // A few pairs among video are chance.
    let is_film = even.max(uneven) >= CONVINCING.min(video + 1);
    is_film.then_some(if even > uneven { Cadence::TwoTwo } else { Cadence::ThreeTwo })
}
