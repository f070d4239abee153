//! The cadence and field order of a video file.

use std::path::Path;

use featurebox_io::SourceOptions;
use featurebox_pipeline::analysis::{CadenceReport, CadenceScan};
use featurebox_pipeline::catch_out_of_memory;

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
    let search = || CadenceScan::new(feed.format(), &mut feed, backend);
    let mut scan = catch_out_of_memory(search)?;
    loop {
        let frame = feed.next();
        feed.source.take_notices().iter().for_each(|text| observe(Event::Notice(text)));
        let Some(frame) = frame else { break };
        scan.push(&frame)?;
        observe(Event::Frame);
    }
    Ok((scan.finish(), feed.take_fault().map(Error::from)))
}
