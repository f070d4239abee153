//! Telling film from video.

mod report;
mod sketch;
mod tracker;

use std::ops::ControlFlow;
use std::path::Path;

use featurebox_io::{FieldOrder, Scan, SourceOptions};

use self::report::Runs;
pub use self::report::{Cadence, CadenceReport, Run};
pub(crate) use self::sketch::{CELL, Gauge, Sketch};
pub(crate) use self::tracker::{Picture, Tracker};
use crate::feed::Feed;
use crate::order::{self, Census};
use crate::pipeline::Product;
use crate::{Backend, Error, Event, Result};

/// How far into a video its first film is looked for.
const SEARCH_SECONDS: f64 = 30.0;
/// Moving pictures that make a film cadence certain.
const CONVINCING: u32 = 24;

/// Reads the video `input` to its end, and finds its cadence and its field order.
///
/// Fields are taken in the order that the first pictures show, or else in the flag's. A fault
/// in mid-stream comes with the report on what was whole before it.
pub fn cadence(
    input: &Path,
    options: &SourceOptions,
    backend: Backend,
    observe: &mut dyn FnMut(Event<'_>),
) -> Result<(CadenceReport, Option<Error>)> {
    let mut feed = Feed::open(input, options)?;
    let format = feed.format();
    observe(Event::Started(feed.source.frames()));
    let order = match [order::survey(&mut feed, backend).0.scan(), format.scan] {
        [Scan::Interlaced(order), _] | [_, Scan::Interlaced(order)] => order,
        _ => order::usual(&format),
    };
    let (mut tracker, mut census) = (Tracker::new(order, backend), Census::new(backend));
    let mut runs = Runs::default();
    feed.deliver_all(&mut |product| {
        match product {
            Product::Notice(text) => observe(Event::Notice(&text)),
            Product::Frame(frame) => {
                let sketches = Sketch::of(&frame);
                census.push(&frame, sketches.clone())?;
                tracker.push_sketches(&frame, sketches)?.into_iter().for_each(|it| runs.push(it));
                observe(Event::Frame);
            }
        }
        Ok(())
    })?;
    tracker.finish().into_iter().for_each(|picture| runs.push(picture));
    let mut runs = runs.finish(census.frames());
    if let [run] = &mut runs[..]
        && census.is_one_combed_frame()
    {
        run.cadence = Cadence::Video;
    }
    let report = CadenceReport { format, pictures: census.scan(), runs };
    Ok((report, feed.into_ending().fault.map(Error::from)))
}

/// The cadence of the first film in the input, if some is near its start.
pub(crate) fn first_film(feed: &mut Feed, order: FieldOrder, backend: Backend) -> Option<Cadence> {
    let mut tracker = Tracker::new(order, backend);
    let mut frames_left = SEARCH_SECONDS * feed.format().rate.to_f64();
    let mut counts = [(Cadence::TwoTwo, 0), (Cadence::ThreeTwo, 0), (Cadence::Video, 0)];
    let mut count = |pictures: Vec<Picture>| {
        for (cadence, count) in &mut counts {
            *count +=
                pictures.iter().filter(|it| it.moves && it.cadence == *cadence).count() as u32;
        }
        counts.map(|(_, count)| count)
    };
    feed.preview(|frame| {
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
