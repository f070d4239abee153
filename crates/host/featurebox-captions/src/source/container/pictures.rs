//! The waveform in the pictures that ffmpeg decodes.

use featurebox_io::Result;

use super::Container;
use super::packets::{self, Packets};
use crate::source::waveform::{Search, Waveform};
use crate::source::{About, Events, Reader, Source, invalid};

/// How late a frame may be, in frames, and still be the next one. Capture clocks jitter.
const LATENESS: f64 = 0.75;

struct Pictures {
    name: String,
    packets: Packets,
    waveform: Waveform,
    samples: Vec<u16>,
    next: u64,
}

pub(super) fn open(file: &Container<'_>) -> Result<Option<Source>> {
    let Some(video) = &file.summary.video else { return Ok(None) };
    let Search { about, rows, waveform, notice } =
        Search::new(&file.name, (video.width, video.height), video.rate, file.options)?;
    let about = About { frames: packets::length(file, about.rate), ..about };
    let Some(waveform) = waveform else { return Ok(Some(Source::empty(about))) };
    let (height, top) = (rows.len(), rows.start);
    let filters = format!("crop=iw:{height}:0:{top}:exact=1,format=yuv444p10le,extractplanes=y");
    let output =
        ["-vf", &filters, "-c:v", "rawvideo", "-allow_raw_vfw", "1", "-enc_time_base", "1:1000"];
    let packets = Packets::start(file, video, about.rate, &[], &output)?;
    let samples = vec![0; video.width * rows.len()];
    let reader = Pictures { name: file.name.clone(), packets, waveform, samples, next: 0 };
    Ok(Some(Source::new(about, reader).with_notices(notice)))
}

impl Reader for Pictures {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let Some(time) = self.packets.advance(events)? else { return Ok(false) };
        let number =
            if time < self.next as f64 + LATENESS { self.next } else { time.round() as u64 };
        self.next = number + 1;
        let words = self.packets.packet().as_chunks().0;
        if words.len() != self.samples.len() {
            return Err(invalid(&self.name, format!("frame {number} is not of the stated size")));
        }
        for (sample, &word) in self.samples.iter_mut().zip(words) {
            *sample = u16::from_le_bytes(word);
        }
        self.waveform.push(number, &self.samples, events);
        Ok(true)
    }

    fn drain(&mut self, events: &mut Events) {
        self.waveform.drain(events);
    }
}
