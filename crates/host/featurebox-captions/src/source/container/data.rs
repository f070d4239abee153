//! Pairs that ride beside the pictures: in MPEG-2, H.264 and HEVC, and in the VAUX packs of DV.

use featurebox_io::Result;
use featurebox_io::recording::Pictures;
use featurebox_io::words::counted;

use super::Container;
use crate::Field;
use crate::source::about::pair_rate;
use crate::source::cc_data::{self, Slots};
use crate::source::{About, Events, Kind, Reader, Source};

struct Data {
    pictures: Pictures,
    slots: Slots,
    /// Frames of pairs for each frame of pictures.
    scale: f64,
    /// Where the pictures so far end.
    end: f64,
}

pub(super) fn a53(file: &Container<'_>) -> Result<Option<Source>> {
    let may_have = has_codec(file, &["mpeg2video", "h264", "hevc"])
        && file.recording.may_have_caption_data()?;
    may_have.then(|| open(file, Kind::A53)).transpose()
}

pub(super) fn vaux(file: &Container<'_>) -> Result<Option<Source>> {
    has_codec(file, &["dvvideo"]).then(|| open(file, Kind::Vaux)).transpose()
}

fn has_codec(file: &Container<'_>, codecs: &[&str]) -> bool {
    file.summary().video.as_ref().is_some_and(|video| codecs.contains(&video.stream.codec.as_str()))
}

fn open(file: &Container<'_>, kind: Kind) -> Result<Source> {
    let (pictures, picture_rate) = (file.recording.pictures(None)?, file.picture_rate());
    let rate = pair_rate(picture_rate);
    let about = About { frames: file.length(rate), ..About::new(&file.name, kind, rate) };
    let (slots, scale) = (Slots::new(picture_rate == rate), rate.to_f64() / picture_rate.to_f64());
    Ok(Source::new(about, Data { pictures, slots, scale, end: 0.0 }))
}

impl Data {
    /// The frame of pairs at a frame of pictures.
    fn due(&self, frame: f64) -> u64 {
        // Just under a half, so that a picture between two frames always joins the earlier.
        (frame * self.scale + 0.4).min(u32::MAX.into()) as u64
    }

    /// Takes the data of pictures that could not be decoded, which belongs from `frame` on.
    fn place_skipped(&mut self, frame: u64, entries: &[[u8; 3]], events: &mut Events) {
        if entries.is_empty() {
            return;
        } else if self.end > 0.0 {
            return self.slots.place(frame, cc_data::pairs(entries.as_flattened()), events);
        }
        // These have no frame, and to make room for them would put later captions out of time.
        for field in Field::BOTH {
            let is_text = |&(own, bytes): &(Field, [u8; 2])| own == field && bytes[0] & 0x7F != 0;
            if let count @ 1.. =
                cc_data::pairs(entries.as_flattened()).filter(is_text).count() as u64
            {
                events.lost(0, field, count);
                events.notice(format!(
                    "field {} has {} before the first picture that can be decoded",
                    field.number(),
                    counted(count, "pair")
                ));
            }
        }
    }
}

impl Reader for Data {
    fn advance(&mut self, events: &mut Events) -> Result<bool> {
        let after = self.due(self.end);
        let Some(picture) = self.pictures.read()? else {
            let end = self.pictures.end();
            self.place_skipped(after, &end.skipped_captions, events);
            end.damage.into_iter().for_each(|cause| events.damage(after, cause));
            return Ok(false);
        };
        let due = self.due(picture.frames.start);
        picture.damage.into_iter().for_each(|cause| events.damage(after, cause));
        self.place_skipped(after, &picture.skipped_captions, events);
        if picture.frames.start > picture.after {
            self.slots.lose(after..due, events);
        }
        self.slots.place(due, cc_data::pairs(picture.captions.as_flattened()), events);
        if picture.is_cut {
            events.lost_frame(due);
        }
        (self.end, events.frames) = (self.end.max(picture.frames.end), events.frames.max(due + 1));
        Ok(true)
    }
}
