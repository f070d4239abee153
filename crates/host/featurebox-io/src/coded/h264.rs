//! The headers of H.264, as far as they give a picture's order, fields and captions.

use super::bits::Bits;
use super::nal;
use super::picture::{Picture, field_order};
use crate::Ratio;

const SLICE: u8 = 1;
const IDR_SLICE: u8 = 5;
const SEI: u8 = 6;
const SEQUENCE: u8 = 7;

#[derive(Debug, Default)]
pub(super) struct H264 {
    length_width: Option<usize>,
    sequence: Option<Sequence>,
    /// The frame number of a first field that waits for its second, and whether it is the bottom one.
    open_field: Option<(u32, bool)>,
}

/// From the latest sequence parameter set.
#[derive(Clone, Copy, Debug, Default)]
struct Sequence {
    has_colour_planes: bool,
    frame_number_bits: u32,
    order_bits: Option<u32>,
    has_fields: bool,
    aspect: Option<Ratio>,
    /// Where `pic_struct` is in a picture timing message, if it is there.
    structure_at: Option<u32>,
}

impl H264 {
    pub(super) fn new(extradata: &[u8]) -> Self {
        let mut parser = Self::default();
        if let &[1, _, _, _, width, _, ref sets @ ..] = extradata {
            parser.length_width = Some(usize::from(width & 3) + 1);
            parser.units(Vec::from_iter(nal::after_length(&mut &*sets, 2)));
        } else {
            parser.parse(extradata);
        }
        parser
    }

    pub(super) fn parse(&mut self, packet: &[u8]) -> Picture {
        self.units(nal::units(packet, self.length_width))
    }

    fn units(&mut self, units: Vec<&[u8]>) -> Picture {
        let (mut picture, mut is_first_slice) = (Picture::default(), true);
        for (head, payload) in units.into_iter().filter_map(<[u8]>::split_first) {
            match head & 0x1F {
                SEQUENCE => self.sequence = sequence(&nal::unescaped(payload, usize::MAX)),
                SEI => {
                    let sei = nal::unescaped(payload, usize::MAX);
                    if let Some(timing) = nal::messages(&sei, &mut picture.captions) {
                        self.timing(timing, &mut picture);
                    }
                }
                kind @ (SLICE | IDR_SLICE) if std::mem::take(&mut is_first_slice) => {
                    (picture.starts_group, picture.is_closed) =
                        (kind == IDR_SLICE, kind == IDR_SLICE);
                    self.slice(&nal::unescaped(payload, nal::SLICE_HEAD), &mut picture);
                }
                _ => {}
            }
        }
        Picture { aspect: self.sequence.and_then(|sequence| sequence.aspect), ..picture }
    }

    fn timing(&self, message: &[u8], picture: &mut Picture) -> Option<()> {
        let mut bits = Bits::new(message);
        bits.take(self.sequence?.structure_at?)?;
        (picture.first_field, picture.repeats) = match bits.take(4)? {
            structure @ 3..=6 => (Some(field_order(structure % 2 == 1)), (structure >= 5).into()),
            7 => (None, 2),
            8 => (None, 4),
            _ => (None, 0),
        };
        Some(())
    }

    fn slice(&mut self, header: &[u8], picture: &mut Picture) -> Option<()> {
        let (mut bits, sequence) = (Bits::new(header), self.sequence?);
        bits.skip_golombs(3)?;
        bits.take(2 * u32::from(sequence.has_colour_planes))?;
        let frame_number = bits.take(sequence.frame_number_bits)?;
        let open_field = self.open_field.take();
        if sequence.has_fields && bits.flag()? {
            let is_bottom = bits.flag()?;
            picture.is_second_field = open_field == Some((frame_number, !is_bottom));
            self.open_field = (!picture.is_second_field).then_some((frame_number, is_bottom));
        }
        bits.skip_golombs(picture.starts_group.into())?;
        picture.order = Some((bits.take(sequence.order_bits?)?, 1 << sequence.order_bits?));
        Some(())
    }
}

fn sequence(payload: &[u8]) -> Option<Sequence> {
    const HIGH_PROFILES: [u32; 13] = [100, 110, 122, 244, 44, 83, 86, 118, 128, 138, 139, 134, 135];
    let (mut bits, mut sequence) = (Bits::new(payload), Sequence::default());
    let (profile, _level, _id) = (bits.take(8)?, bits.take(16)?, bits.golomb()?);
    if HIGH_PROFILES.contains(&profile) {
        let is_444 = bits.golomb()? == 3;
        sequence.has_colour_planes = is_444 && bits.flag()?;
        let (_depths, _lossless) = (bits.skip_golombs(2)?, bits.flag()?);
        if bits.flag()? {
            let sizes = (0..if is_444 { 12 } else { 8 }).map(|list| if list < 6 { 16 } else { 64 });
            sizes.into_iter().try_for_each(|size| skip_scaling_list(&mut bits, size))?;
        }
    }
    sequence.frame_number_bits = bits.counter_bits()?;
    match bits.golomb()? {
        0 => sequence.order_bits = Some(bits.counter_bits()?),
        1 => {
            let (_always_zero, _offsets) = (bits.flag()?, bits.skip_golombs(2)?);
            let cycle = bits.golomb()?;
            bits.skip_golombs(cycle)?;
        }
        _ => {}
    }
    let (_references, _gaps, _size) = (bits.golomb()?, bits.flag()?, bits.skip_golombs(2)?);
    sequence.has_fields = !bits.flag()?;
    bits.take(1 + u32::from(sequence.has_fields))?;
    if bits.flag()? {
        bits.skip_golombs(4)?;
    }
    // The rest is the video usability information.
    if bits.flag() == Some(true) {
        (sequence.aspect, sequence.structure_at) = (aspect(&mut bits), structure_at(&mut bits));
    }
    Some(sequence)
}

fn skip_scaling_list(bits: &mut Bits<'_>, size: u32) -> Option<()> {
    let mut scale = 8_u8;
    for _ in 0..if bits.flag()? { size } else { 0 } {
        let code = bits.golomb()?;
        let step = code.div_ceil(2) as u8;
        scale = if code % 2 == 1 { scale.wrapping_add(step) } else { scale.wrapping_sub(step) };
        if scale == 0 {
            break;
        }
    }
    Some(())
}

fn aspect(bits: &mut Bits<'_>) -> Option<Ratio> {
    const EXTENDED: u32 = 255;
    #[rustfmt::skip]
    const ASPECTS: [(u32, u32); 17] = [
        (0, 0), (1, 1), (12, 11), (10, 11), (16, 11), (40, 33), (24, 11), (20, 11), (32, 11),
        (80, 33), (18, 11), (15, 11), (64, 33), (160, 99), (4, 3), (3, 2), (2, 1),
    ];
    let (across, down) = match bits.optional(8)? {
        EXTENDED => (bits.take(16)?, bits.take(16)?),
        code => *ASPECTS.get(code as usize)?,
    };
    Ratio::new(across.into(), down.into())
}

fn structure_at(bits: &mut Bits<'_>) -> Option<u32> {
    let _overscan = bits.optional(1)?;
    if bits.flag()? {
        let (_format, _colours) = (bits.take(4)?, bits.optional(24)?);
    }
    if bits.flag()? {
        bits.skip_golombs(2)?;
    }
    let _timing = bits.optional(65)?;
    let mut delay_bits = 0;
    for _ in ["NAL", "VCL"] {
        if bits.flag()? {
            let (buffers, _scales) = (bits.golomb()?, bits.take(8)?);
            for _ in 0..=buffers {
                let (_sizes, _is_constant) = (bits.skip_golombs(2)?, bits.flag()?);
            }
            let (_, removal, output, _) =
                (bits.take(5)?, bits.take(5)?, bits.take(5)?, bits.take(5)?);
            delay_bits = removal + output + 2;
        }
    }
    bits.take((delay_bits > 0).into())?;
    bits.flag()?.then_some(delay_bits)
}
