//! The headers of HEVC, as far as they give a picture's order and captions.

use super::bits::Bits;
use super::nal;
use super::picture::Picture;

const IDR: [u8; 2] = [19, 20];
const SEQUENCE: u8 = 33;
const PICTURE_SET: u8 = 34;
const SEI: [u8; 2] = [39, 40];

#[derive(Debug, Default)]
pub(super) struct Hevc {
    length_width: Option<usize>,
    /// The width of the order count, and of the colour plane's number before it.
    sequence: Option<(u32, u32)>,
    /// The bits in a slice header before its type, and after it.
    spare_bits: Option<(u32, u32)>,
}

impl Hevc {
    pub(super) fn new(extradata: &[u8]) -> Self {
        const WIDTH_AT: usize = 21;
        let mut parser = Self::default();
        match extradata.get(WIDTH_AT..) {
            Some([width, _, arrays @ ..]) if extradata[..2] != [0, 0] => {
                parser.length_width = Some(usize::from(width & 3) + 1);
                let mut arrays = arrays;
                while let Some(&[_, high, low]) = arrays.split_off(..3) {
                    let count = u16::from_be_bytes([high, low]);
                    parser.units(
                        (0..count).map_while(|_| nal::after_length(&mut arrays, 2)).collect(),
                    );
                }
            }
            _ => drop(parser.parse(extradata)),
        }
        parser
    }

    pub(super) fn parse(&mut self, packet: &[u8]) -> Picture {
        self.units(nal::units(packet, self.length_width))
    }

    fn units(&mut self, units: Vec<&[u8]>) -> Picture {
        let mut picture = Picture::default();
        for (&[head, layer], payload) in units.into_iter().filter_map(<[u8]>::split_first_chunk) {
            let whole = || nal::unescaped(payload, usize::MAX);
            match head >> 1 {
                _ if head & 1 != 0 || layer >> 3 != 0 => {}
                SEQUENCE => self.sequence = sequence(&whole()),
                PICTURE_SET => self.spare_bits = spare_bits(&whole()),
                kind if SEI.contains(&kind) => _ = nal::messages(&whole(), &mut picture.captions),
                kind @ 0..=21 if picture.order.is_none() => {
                    (picture.starts_group, picture.is_closed) = (kind >= 16, IDR.contains(&kind));
                    picture.order = self.order(kind, &nal::unescaped(payload, nal::SLICE_HEAD));
                }
                _ => {}
            }
        }
        picture
    }

    fn order(&self, kind: u8, header: &[u8]) -> Option<(u32, u32)> {
        let (mut bits, (order_bits, plane_bits)) = (Bits::new(header), self.sequence?);
        let (before_type, after_type) = self.spare_bits?;
        bits.flag().filter(|&is_first_slice| is_first_slice)?;
        let (_no_output, _set) = (bits.take((kind >= 16).into())?, bits.golomb()?);
        let (_, _type, _) =
            (bits.take(before_type)?, bits.golomb()?, bits.take(after_type + plane_bits)?);
        Some((if IDR.contains(&kind) { 0 } else { bits.take(order_bits)? }, 1 << order_bits))
    }
}

fn sequence(payload: &[u8]) -> Option<(u32, u32)> {
    const PROFILE_BITS: u32 = 88;
    const LEVEL_BITS: u32 = 8;
    let mut bits = Bits::new(payload);
    let (_set, layers, _) =
        (bits.take(4)?, bits.take(3)?, bits.take(1 + PROFILE_BITS + LEVEL_BITS)?);
    let mut layer_bits = if layers > 0 { 2 * (8 - layers) } else { 0 };
    for _ in 0..layers {
        layer_bits += PROFILE_BITS * bits.take(1)? + LEVEL_BITS * bits.take(1)?;
    }
    let (_, _id) = (bits.take(layer_bits)?, bits.golomb()?);
    let has_colour_planes = bits.golomb()? == 3 && bits.flag()?;
    let (_width, _height) = (bits.golomb()?, bits.golomb()?);
    if bits.flag()? {
        bits.skip_golombs(4)?;
    }
    let (_luma_depth, _chroma_depth) = (bits.golomb()?, bits.golomb()?);
    Some((bits.counter_bits()?, 2 * u32::from(has_colour_planes)))
}

fn spare_bits(payload: &[u8]) -> Option<(u32, u32)> {
    let mut bits = Bits::new(payload);
    let (_ids, _dependent, output_flag) = (bits.skip_golombs(2)?, bits.flag()?, bits.take(1)?);
    Some((bits.take(3)?, output_flag))
}
