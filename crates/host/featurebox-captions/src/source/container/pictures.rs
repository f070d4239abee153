//! The waveform in the pictures that ffmpeg decodes.

use featurebox_io::{Result, recording};

use super::Container;
use crate::source::waveform::{Search, Waveform};
use crate::source::{About, Events, Reader, Source};

struct Pictures {
    pictures: recording::Pictures,
    waveform: Waveform,
    /// The first frame that has had no picture.
    next: u64,
}

pub(super) fn open(file: &Container<'_>) -> Result<Option<Source>> {
    let Some(video) = &file.summary().video else { return Ok(None) };
    let Search { about, rows, waveform, notice } =
        Search::new(&file.name, (video.width, video.height), video.rate, file.options)?;
    let about = About { frames: file.length(about.rate), ..about };
    let Some(waveform) = waveform else { return Ok(Some(Source::empty(about))) };
    let reader = Pictures { pictures: file.recording.pictures(Some(rows))?, waveform, next: 0 };
    Ok(Some(Source::new(about, reader).with_notices(notice)))
}

impl Reader for Pictures {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let Some(picture) = self.pictures.read()? else {
            self.pictures
                .end()
                .damage
                .into_iter()
                .for_each(|cause| events.damage(self.next, cause));
            return Ok(false);
        };
        picture.damage.into_iter().for_each(|cause| events.damage(self.next, cause));
        let number = picture.frames.start.ceil() as u64;
        if number >= self.next {
            self.waveform.push(number, picture.rows.samples::<u16>(0), events);
            self.next = number + 1;
        }
        Ok(true)
    }

    fn drain(&mut self, events: &mut Events) {
        self.waveform.drain(events);
    }
}
