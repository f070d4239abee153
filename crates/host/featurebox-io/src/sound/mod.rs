//! A container's sound, sample for sample in step with its frames.
//!
//! Each track is decoded by an ffmpeg of its own and placed by its time stamps here, so that what
//! the encoder gets has no gaps and ends where the pictures end.

mod blocks;
mod decoded;
mod embedded;
mod jumps;
mod pcm;
mod placer;
mod track;

use std::sync::Arc;

use crate::container::Container;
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
    let decoded = |number: usize, start| {
        let pcm = Pcm::of(streams[number]);
        let supply = Decoded::open(container, streams[number], &pcm)?;
        Ok(Track::new(Box::new(supply), pcm, container, number, start))
    };
    let Some(tape) = &container.tape else {
        return (0..streams.len()).map(|number| decoded(number, start)).collect();
    };
    let embedded = |number, rate, start| {
        let supply = Embedded::open(container, tape, number, rate)?;
        Ok(Track::new(Box::new(supply), embedded::pcm(rate), container, number, start))
    };
    if container.summary.is("dv") {
        let rates = dv::sound_rates(&container.path)?.into_iter().enumerate();
        return rates.filter_map(|(number, rate)| Some(embedded(number, rate?, start))).collect();
    }
    let open = |number: usize| {
        let pcm = Pcm::of(streams[number]);
        // A capture program copies the sound out of the DV frames, and mislabels it after a switch
        // of rate. An editor puts other sound there, and may leave the old in the frames.
        let may_be_copy = number < dv::PAIRS && pcm == embedded::pcm(pcm.rate);
        match may_be_copy && embedded(number, pcm.rate, 0)?.begins_like(decoded(number, 0)?)? {
            true => embedded(number, pcm.rate, start),
            false => decoded(number, start),
        }
    };
    (0..streams.len()).map(open).collect()
}
