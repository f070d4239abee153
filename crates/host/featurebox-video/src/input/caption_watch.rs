//! Telling the user of captions in the input, which only an access copy carries over.

use featurebox_io::{Frame, Layout, Source};
use featurebox_pipeline::{Backend, with_sample};
use line21_slicer::{Reading, Settings, Standard};

/// Enough for captures that keep the whole vertical interval.
const SEARCHED_ROWS: usize = 48;
/// Frames from one search to the next. Even a short caption takes longer to send.
const STRIDE: u64 = 5;
/// Above this, frames are fields or repeats.
const HIGHEST_RATE: f64 = 31.0;
const ADVICE: &str = "`featurebox captions` saves them from the input";

pub(crate) struct CaptionWatch {
    backend: Backend,
    has_told: bool,
}

impl CaptionWatch {
    pub(crate) const fn new(backend: Backend) -> Self {
        Self { backend, has_told: false }
    }

    /// The notice, if `frame` is the first to show that there are captions.
    pub(crate) fn see(&mut self, source: &Source, number: u64, frame: &Frame) -> Option<String> {
        let notice = if self.has_told {
            return None;
        } else if source.has_captions() {
            format!("the input's captions or subtitles are not carried over; {ADVICE}")
        } else if number.is_multiple_of(STRIDE) && self.has_waveform(frame) {
            format!("the captions on line 21 stay readable only in a lossless copy; {ADVICE}")
        } else {
            return None;
        };
        self.has_told = true;
        Some(notice)
    }

    fn has_waveform(&self, frame: &Frame) -> bool {
        let format = frame.format();
        let standard = if format.height > 525 { Standard::Lines625 } else { Standard::Lines525 };
        let settings = Settings::default().with_standard(standard).with_repair(false);
        let Ok(settings) = settings.with_sample_rate_hertz(standard.sample_rate_for(format.width))
        else {
            return false;
        };
        let has_text = |Reading { bytes, .. }| {
            bytes[0] & 0x7F != 0 && bytes.iter().all(|it| it.count_ones() % 2 == 1)
        };
        let is_tape = format.layout != Layout::Rgb
            && format.rate.to_f64() < HIGHEST_RATE
            && format.height <= 640;
        is_tape
            && with_sample!(format, T => frame.plane::<T>(0).rows().take(SEARCHED_ROWS).any(|row| {
                line21_slicer::line(self.backend, &settings, row).ok().flatten().is_some_and(has_text)
            }))
    }
}
