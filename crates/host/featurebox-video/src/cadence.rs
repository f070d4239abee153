//! The cadence and field order of a video file.

use std::path::Path;

use featurebox_io::SourceOptions;
use featurebox_pipeline::Product;
use featurebox_pipeline::analysis::{CadenceReport, CadenceScan};

use crate::input::feed::Feed;
use crate::{Backend, Error, Event, Result};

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
    observe(Event::Started(feed.source.frames()));
    let mut scan = CadenceScan::new(feed.format(), &mut feed, backend);
    feed.deliver_all(&mut |product| {
        match product {
            Product::Notice(text) => observe(Event::Notice(&text)),
            Product::Frame(frame) => {
                scan.push(&frame)?;
                observe(Event::Frame);
            }
        }
        Ok(())
    })?;
    Ok((scan.finish(), feed.into_ending().fault.map(Error::from)))
}
