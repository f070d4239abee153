//! The closed caption track of QuickTime files.
//!
//! ffprobe gives each sample's time and place. The bytes come from the file itself, because
//! ffmpeg 5 takes every sample for field 1.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::RangeInclusive;

use featurebox_io::ffmpeg::{self, Watched};
use featurebox_io::{Result, Text};

use super::Container;
use crate::Field;
use crate::source::about::pair_rate;
use crate::source::cc_data::Slots;
use crate::source::{About, Events, Kind, Reader, Source};

const ATOM_HEADER: usize = 8;
/// Hours of pairs.
const LARGEST_ATOM: usize = 1 << 20;

struct Track {
    child: Option<Watched>,
    samples: Text,
    file: File,
    /// The times that are shown, in seconds.
    shown: RangeInclusive<f64>,
    /// The time of the first picture, which is frame 0.
    zero: f64,
    rate: f64,
    slots: Slots,
}

pub(super) fn open(file: &Container<'_>) -> Result<Option<Source>> {
    let Some(track) = file.summary().streams.iter().find(|stream| stream.codec_tag == "c608")
    else {
        return Ok(None);
    };
    let pictures = file.picture_rate();
    let rate = pair_rate(pictures);
    let about = About { frames: file.length(rate), ..About::new(&file.name, Kind::C608, rate) };
    let mut command = file.options.ffmpeg.ffprobe();
    command.args(["-select_streams", &track.index.to_string()]);
    // A strict edit list drops a last sample that has no duration, as ffmpeg itself writes it.
    command.args(["-advanced_editlist", "0"]);
    command.args(["-show_entries", "packet=pts_time,size,pos", "-of", "compact"]);
    ffmpeg::add_input(&mut command, file.path);
    let mut child = Watched::spawn(&mut command, &file.name)?;
    let start = file.summary().start;
    let reader = Track {
        samples: Text::new(child.stdout()?)?,
        child: Some(child),
        file: File::open(file.path)?,
        shown: start..=start + file.summary().duration.unwrap_or(f64::INFINITY),
        zero: file.summary().video.as_ref().and_then(|it| it.stream.start).unwrap_or(start),
        rate: rate.to_f64(),
        slots: Slots::new(pictures == rate),
    };
    Ok(Some(Source::new(about, reader)))
}

impl Reader for Track {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let Some(line) = self.samples.next_line()? else {
            if let Some(child) = self.child.take() {
                child.wait()?.into_iter().for_each(|cause| events.damage(events.frames, cause));
            }
            return Ok(false);
        };
        let value = |key: &str| {
            line.split('|').find_map(|entry| entry.strip_prefix(key)?.parse::<f64>().ok())
        };
        if let (Some(time), Some(size), Some(place)) =
            (value("pts_time="), value("size="), value("pos="))
            && self.shown.contains(&time)
        {
            let due = u64::from(((time - self.zero) * self.rate).round() as u32);
            // ffmpeg has turned each pair into three bytes.
            match sample(&mut self.file, place as u64, size as usize / 3) {
                Ok(pairs) => self.slots.place(due, pairs, events),
                Err(cause) => {
                    events.damage(due, format!("a caption sample cannot be read: {cause}"))
                }
            }
        }
        Ok(true)
    }
}

/// The pairs of the sample at `place`: a `cdat` atom for field 1, a `cdt2` atom for field 2, or
/// both. The second atom is this sample's only if the first has fewer than `count` pairs.
pub(super) fn sample(
    file: &mut (impl Read + Seek),
    place: u64,
    count: usize,
) -> io::Result<Vec<(Field, [u8; 2])>> {
    file.seek(SeekFrom::Start(place))?;
    let mut pairs = Vec::new();
    for _ in Field::BOTH {
        let mut header = [0; ATOM_HEADER];
        file.read_exact(&mut header)?;
        let [a, b, c, d, name @ ..] = header;
        let size = (u32::from_be_bytes([a, b, c, d]) as usize).checked_sub(ATOM_HEADER);
        let size = size.filter(|&size| size <= LARGEST_ATOM).ok_or(io::ErrorKind::InvalidData)?;
        let field = match &name {
            b"cdat" => Field::One,
            b"cdt2" => Field::Two,
            _ => break,
        };
        let mut data = vec![0; size];
        file.read_exact(&mut data)?;
        pairs.extend(data.as_chunks().0.iter().map(|&bytes| (field, bytes)));
        if pairs.len() >= count || size == 0 && count <= ATOM_HEADER / 3 {
            break;
        }
    }
    Ok(pairs)
}
