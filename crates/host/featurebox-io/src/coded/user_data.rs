//! The three forms of caption data in a video stream: ATSC A/53, DVD and SCTE 20.

use super::bits::Bits;
use super::picture::{Captions, Entry};

const A53: &[u8] = b"GA94\x03";
const DVD: &[u8] = b"CC\x01\xF8";
/// Bytes that a stream must have somewhere if it has one of the forms.
pub(crate) const SIGNATURES: [&[u8]; 3] = [A53, b"\x01\xB2CC\x01\xF8", b"\0\0\x01\xB2\x03"];

/// The flags of a valid entry for line 21 of field 1. Field 2 has one more.
const FIELD_1: u8 = 0xFC;

const fn entry(is_field_1: bool, [first, second]: [u8; 2]) -> Entry {
    [FIELD_1 + !is_field_1 as u8, first, second]
}

/// Adds the entries of `data` to `captions`. False if it is not of this form.
pub(super) fn a53(data: &[u8], captions: &mut Captions) -> bool {
    const PROCESS: u8 = 0x40;
    let Some(data) = data.strip_prefix(A53) else { return false };
    let flags = data.first().copied().unwrap_or(u8::MAX);
    let count = if flags & PROCESS == 0 { 0 } else { usize::from(flags & 0x1F) };
    let (entries, _) = data.get(2..).unwrap_or_default().as_chunks();
    captions.entries.extend(entries.iter().take(count));
    captions.is_cut |= entries.len() < count;
    true
}

/// One entry for each field of a group of pictures.
pub(super) fn dvd(data: &[u8]) -> Option<Vec<Entry>> {
    let (flags, data) = data.strip_prefix(DVD)?.split_first()?;
    // The count in the flags is too short for long groups, and recorders get it wrong.
    let words = data.as_chunks::<3>().0.iter().take_while(|word| word[0] >= 0xFE);
    // Some discs mark every word as field 1, and then the fields take turns.
    let is_marked = words.clone().any(|word| word[0] == 0xFE);
    let entries = words.enumerate().map(|(index, &[mark, first, second])| {
        let by_turn = index.is_multiple_of(2) == (flags & 0x80 != 0);
        entry(if is_marked { mark == 0xFF } else { by_turn }, [first, second])
    });
    Some(entries.collect())
}

/// SCTE 20 numbers the fields as they are shown, and sends each byte from its lowest bit.
pub(super) fn scte20(data: &[u8], is_top_first: bool) -> Option<Captions> {
    const LINE_21: u32 = 11;
    let &[0x03, 0x01 | 0x81, ref data @ ..] = data else { return None };
    let mut bits = Bits::new(data);
    let count = bits.take(5)? as usize;
    let mut word = || {
        let (_priority, field, line) = (bits.take(2)?, bits.take(2)?, bits.take(5)?);
        let bytes = (bits.take(16)? as u16).to_be_bytes().map(u8::reverse_bits);
        bits.flag().map(|_| (field, line, bytes))
    };
    let words: Vec<_> = (0..count).map_while(|_| word()).collect();
    let has_line_21 = words.iter().any(|word| word.1 == LINE_21);
    let wanted = words.iter().filter(|word| word.0 != 0 && (word.1 == LINE_21 || !has_line_21));
    let entries = wanted.map(|&(field, _, bytes)| entry((field != 2) == is_top_first, bytes));
    Some(Captions { entries: entries.collect(), is_cut: words.len() < count })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a53_that_is_cut_short_says_so() {
        let mut captions = Captions::default();
        assert!(a53(b"GA94\x03\x41\xFF\xFCab\xFF", &mut captions) && !captions.is_cut);
        assert!(a53(b"GA94\x03\x42\xFF\xFDcd\xFC", &mut captions) && captions.is_cut);
        assert_eq!(captions.entries, [*b"\xFCab", *b"\xFDcd"]);
    }

    #[test]
    fn dvd_fields_go_by_their_marks_or_else_take_turns() {
        assert_eq!(dvd(b"CC\x01\xF8\x82\xFEab\xFFcd\0\0\0").unwrap(), [*b"\xFDab", *b"\xFCcd"]);
        assert_eq!(dvd(b"CC\x01\xF8\x82\xFFab\xFFcd").unwrap(), [*b"\xFCab", *b"\xFDcd"]);
        assert_eq!(dvd(b"CC\x01\xF8\x02\xFFab\xFFcd").unwrap(), [*b"\xFDab", *b"\xFCcd"]);
    }

    #[test]
    fn scte20_counts_fields_as_they_are_shown() {
        // One word, for the first field shown, on line 21, with the bytes 94 and 2C.
        let word = 1 << 27 | 1 << 23 | 11 << 18 | 0x2934 << 2 | 2_u32;
        let data = [&[0x03, 0x81][..], &word.to_be_bytes()].concat();
        assert_eq!(scte20(&data, true).unwrap().entries, [[0xFC, 0x94, 0x2C]]);
        assert_eq!(scte20(&data, false).unwrap().entries, [[0xFD, 0x94, 0x2C]]);
    }
}
