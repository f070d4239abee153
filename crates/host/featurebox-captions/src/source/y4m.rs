//! The waveform in a Y4M stream.

use std::ops::Range;

use featurebox_io::{Frame, Input, Result, y4m};

use super::waveform::{Search, Waveform};
use super::{About, Events, Options, Reader, Source};

/// The depth of the slicer's `u16` samples.
const DEPTH: u8 = 10;

struct Y4m {
    reader: y4m::Reader,
    rows: Range<usize>,
    waveform: Waveform,
    frame: Frame,
    rescaled: Vec<u16>,
}

pub(super) fn open(input: Input, options: &Options) -> Result<Source> {
    let name = input.name().to_owned();
    let mut reader = y4m::Reader::new(input)?;
    let format = *reader.format();
    let Search { about, rows, waveform, notice } =
        Search::new(&name, (format.width, format.height), format.rate, options)?;
    let about = About { frames: reader.frames(), ..about };
    let Some(waveform) = waveform else { return Ok(Source::empty(about)) };
    reader.skip(options.start)?;
    let notices = [reader.notice(), notice].into_iter().flatten();
    let reader = Y4m { reader, rows, waveform, frame: Frame::default(), rescaled: Vec::new() };
    Ok(Source::new(about, reader).with_notices(notices))
}

impl Reader for Y4m {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let number = self.reader.position();
        if !self.reader.read_top(self.rows.end, &mut self.frame)? {
            return Ok(false);
        }
        let format = self.reader.format();
        let first = self.rows.start * format.width;
        match format.depth {
            8 => self.waveform.push(number, &self.frame.samples::<u8>(0)[first..], events),
            DEPTH => self.waveform.push(number, &self.frame.samples::<u16>(0)[first..], events),
            _ => {
                let rescale = |&sample: &u16| format.shifted_to(DEPTH.into(), sample);
                self.rescaled.clear();
                self.rescaled.extend(self.frame.samples::<u16>(0)[first..].iter().map(rescale));
                self.waveform.push(number, &self.rescaled, events);
            }
        }
        Ok(true)
    }

    fn drain(&mut self, events: &mut Events) {
        self.waveform.drain(events);
    }
}
