//! The headers of MPEG-1 and MPEG-2 video.

use super::nal::after_start_codes;
use super::picture::{Captions, Picture, field_order};
use super::user_data;
use crate::{FieldOrder, Ratio};

const PICTURE: u8 = 0x00;
const USER_DATA: u8 = 0xB2;
const SEQUENCE: u8 = 0xB3;
const EXTENSION: u8 = 0xB5;
const GROUP: u8 = 0xB8;
const SEQUENCE_EXTENSION: u8 = 1;
const CODING_EXTENSION: u8 = 8;
const INTRA: u8 = 1;

#[derive(Debug, Default)]
pub(super) struct Mpeg2 {
    is_progressive: bool,
    /// The shape of a pixel, if the latest sequence header proves to be of MPEG-2, and once it has.
    aspects: [Option<Ratio>; 2],
    /// Streams may carry the same captions in an older form too.
    has_a53: bool,
}

impl Mpeg2 {
    pub(super) fn parse(&mut self, packet: &[u8]) -> Picture {
        let (mut picture, mut scte20) = (Picture::default(), Captions::default());
        for unit in after_start_codes(packet) {
            match *unit {
                [PICTURE, high, low, ..] if picture.order.is_none() => {
                    picture.order = Some((u32::from(high) << 2 | u32::from(low >> 6), 1024));
                    picture.starts_group = low >> 3 & 7 == INTRA;
                }
                [EXTENSION, id, flags, ..] if id >> 4 == SEQUENCE_EXTENSION => {
                    (self.is_progressive, self.aspects[1]) = (flags & 8 != 0, self.aspects[0]);
                }
                [SEQUENCE, a, b, c, d, ..] => {
                    self.aspects = [aspect(u32::from_be_bytes([a, b, c, d])), None]
                }
                [GROUP, _, _, _, flags, ..] => picture.is_closed = flags & 0x40 != 0,
                [EXTENSION, id, _, structure, flags, ..] if id >> 4 == CODING_EXTENSION => {
                    self.coding_extension(structure & 3, flags, &mut picture);
                }
                [USER_DATA, ref data @ ..] => {
                    self.has_a53 |= user_data::a53(data, &mut picture.captions);
                    picture.group_captions.extend(user_data::dvd(data).into_iter().flatten());
                    let is_top_first = picture.first_field != Some(FieldOrder::BottomFirst);
                    let found = user_data::scte20(data, is_top_first).unwrap_or_default();
                    scte20.entries.extend(found.entries);
                    scte20.is_cut |= found.is_cut;
                }
                _ => {}
            }
        }
        match self.has_a53 {
            true => picture.group_captions.clear(),
            false => picture.captions = scte20,
        }
        Picture { aspect: self.aspects[1], ..picture }
    }

    fn coding_extension(&self, structure: u8, flags: u8, picture: &mut Picture) {
        const TOP_FIELD: u8 = 1;
        const FRAME: u8 = 3;
        let (is_top_first, repeats) = (flags & 0x80 != 0, flags & 2 != 0);
        if self.is_progressive {
            // Here the two flags count whole frames.
            picture.repeats = if repeats { 2 + 2 * u8::from(is_top_first) } else { 0 };
        } else if structure == FRAME {
            (picture.first_field, picture.repeats) =
                (Some(field_order(is_top_first)), repeats.into());
        } else {
            picture.first_field.get_or_insert(field_order(structure == TOP_FIELD));
        }
    }
}

/// From the width, the height and the code for the whole picture's shape, of 12, 12 and 4 bits.
fn aspect(header: u32) -> Option<Ratio> {
    let (width, height) = (u64::from(header >> 20), u64::from(header >> 8 & 0xFFF));
    let shapes = [(0, 0), (width, height), (4, 3), (16, 9), (221, 100)];
    let (across, down) = shapes.get((header >> 4 & 0xF) as usize)?;
    Ratio::new(across * height, down * width)
}
