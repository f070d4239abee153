//! A container's sound, sample for sample in step with its frames.
//!
//! Each track is decoded by an ffmpeg of its own and placed by its time stamps here, so that what
//! the encoder gets has no gaps and ends where the pictures end.

mod decoded;
mod embedded;
mod pcm;
mod resample;
mod track;

use std::sync::Arc;

use crate::ffmpeg::Container;
use crate::{Result, dv};
use decoded::Decoded;
use embedded::Embedded;
pub(crate) use pcm::{Pcm, Sample};
pub(crate) use track::Track;

/// Every sound track of `container`, from frame `start` on.
pub(crate) fn tracks(container: &Arc<Container>, start: u64) -> Result<Vec<Track>> {
    let streams: Vec<_> = container.sound().collect();
    if streams.len() > crate::limits::SOUND_TRACKS {
        let cause = format!("it is past the limit of {} sound tracks", crate::limits::SOUND_TRACKS);
        return Err(crate::Error::invalid(&container.name(), cause));
    }
    let is_dv = dv::frame_bytes(&container.video).is_some();
    let decoded = |number: usize, start| {
        let pcm = Pcm::of(streams[number]);
        let supply = Decoded::open(container, streams[number], &pcm, start)?;
        Ok(Track::new(Box::new(supply), pcm, container, number, start))
    };
    let embedded = |number, rate, start| {
        let supply = Embedded::open(container, number, rate, start)?;
        Ok(Track::new(Box::new(supply), embedded::pcm(rate), container, number, start))
    };
    if is_dv && container.summary.is("dv") {
        let surveyed = dv::survey(&container.path, &container.video)?;
        let rate = |number: usize| {
            let at_first = streams.get(number).map(|stream| Pcm::of(stream).rate);
            Some((number, surveyed[number].max(at_first)?))
        };
        return (0..dv::PAIRS)
            .filter_map(rate)
            .map(|(it, rate)| embedded(it, rate, start))
            .collect();
    }
    let open = |number: usize| {
        let pcm = Pcm::of(streams[number]);
        // A capture program copies the sound out of the DV frames, and mislabels it after a switch
        // of rate. An editor puts other sound there, and may leave the old in the frames.
        let may_be_copy = is_dv && number < dv::PAIRS && pcm == embedded::pcm(pcm.rate);
        match may_be_copy && embedded(number, pcm.rate, 0)?.begins_like(decoded(number, 0)?)? {
            true => embedded(number, pcm.rate, start),
            false => decoded(number, start),
        }
    };
    (0..streams.len()).map(open).collect()
}
