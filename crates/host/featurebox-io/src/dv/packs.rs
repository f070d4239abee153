//! What the header and the auxiliary video packs of a frame say.

use super::Recorded;
use super::blocks::{BLOCK, SEQUENCE, System, section};
use crate::votes::{majority, tally};

const VAUX: u8 = 2;
const SOURCE: u8 = 0x60;
const CONTROL: u8 = 0x61;
const DATE: u8 = 0x62;
const TIME: u8 = 0x63;
const CAPTIONS: u8 = 0x65;

/// Where a decoder looks: the header's system flag and track application, and the source pack.
const HEADER_SYSTEM: usize = 3;
const APPLICATION: usize = 4;
const SOURCE_PACK: usize = 5 * BLOCK + 48;

/// Every copy of one kind of pack. A frame repeats them on each track of the tape.
fn packs(frame: &[u8], kind: u8) -> impl Iterator<Item = [u8; 4]> + Clone {
    /// Those of the fastest kind of DV.
    const MOST_SEQUENCES: usize = 48;
    let sequences = frame.chunks(SEQUENCE).take(MOST_SEQUENCES);
    let blocks = sequences.flat_map(|it| it.as_chunks::<BLOCK>().0.iter().take(6));
    let packs = blocks.filter(|it| section(*it) == VAUX).flat_map(|it| it[3..].as_chunks::<5>().0);
    packs.filter(move |pack| pack[0] == kind).map(|&[_, data @ ..]| data)
}

/// Whether the frame is marked as DVCPRO, which with 625 lines is 4:1:1 and not 4:2:0.
pub(super) fn is_professional(frame: &[u8]) -> bool {
    majority(frame.chunks_exact(SEQUENCE).map(|it| it[APPLICATION] & 7 != 0)) == Some(true)
}

/// Whether the frame is marked as 16:9, if it says.
pub(super) fn is_wide(frame: &[u8]) -> Option<bool> {
    // Consumer DV has a second code for it.
    let is_wide = |code| code == 2 || code == 7 && !is_professional(frame);
    majority(packs(frame, CONTROL).map(|[_, display, ..]| display & 7)).map(is_wide)
}

/// When the frame was recorded, by the camera's clock.
pub(crate) fn recorded(frame: &[u8]) -> Option<Recorded> {
    /// The year of a computer's clock that was given no time, and the first that is not of this century.
    const UNSET: u8 = 70;
    let decimal =
        |byte: u8, mask: u8| (byte & 15 < 10).then_some((byte & mask) / 16 * 10 + (byte & 15));
    let [_, day, month, year] = majority(packs(frame, DATE))?;
    let day = decimal(day, 0x3F).filter(|day| (1..=31).contains(day))?;
    let month = decimal(month, 0x1F).filter(|month| (1..=12).contains(month))?;
    let year = decimal(year, 0xFF).filter(|&year| year < 100 && year != UNSET)?;
    let year = u16::from(year) + if year < UNSET { 2000 } else { 1900 };
    let time = majority(packs(frame, TIME)).and_then(|[_, second, minute, hour]| {
        let (hour, minute, second) =
            (decimal(hour, 0x3F)?, decimal(minute, 0x7F)?, decimal(second, 0x7F)?);
        (hour < 24 && minute < 60 && second < 60).then_some([hour, minute, second])
    });
    Some(Recorded { year, month, day, time })
}

/// The frame's closed captions as `cc_data` entries. Copies that pass parity outvote the others.
pub(crate) fn captions(frame: &[u8]) -> Vec<[u8; 3]> {
    const NO_DATA: [u8; 2] = [0xFF; 2];
    let best = |field: usize| {
        let copies = packs(frame, CAPTIONS).map(|pack| [pack[2 * field], pack[2 * field + 1]]);
        let passing = |pair: [u8; 2]| pair.map(|byte| byte.count_ones() % 2).iter().sum::<u32>();
        let votes = tally(copies.filter(|&pair| pair != NO_DATA));
        let ([first, second], _) =
            votes.into_iter().max_by_key(|&(pair, votes)| (passing(pair), votes))?;
        Some([0xFC + field as u8, first, second])
    };
    (0..2).filter_map(best).collect()
}

/// Makes the bytes that a decoder goes by tell the truth. Returns what they were wrong about.
pub(super) fn mend(
    frame: &mut [u8],
    system: System,
    is_professional: bool,
) -> Option<&'static str> {
    const SIGNAL_TYPE: u8 = 0x1F;
    let (has_header, has_pack) = (section(frame) == 0, frame[SOURCE_PACK] == SOURCE);
    let (header, application, source) =
        (frame[HEADER_SYSTEM], frame[APPLICATION], frame[SOURCE_PACK + 3]);
    frame[HEADER_SYSTEM] = header & 0x7F | (system as u8) << 7;
    frame[APPLICATION] = application & !7 | u8::from(is_professional);
    frame[SOURCE_PACK + 3] = source & 0xC0 | (system as u8) << 5;
    let is_resampled = system == System::Lines625 && (application & 7 != 0) != is_professional;
    if has_header && header >> 7 != system as u8 || has_pack && source >> 5 & 1 != system as u8 {
        Some("system")
    } else {
        (has_header && is_resampled || has_pack && source & SIGNAL_TYPE != 0).then_some("sampling")
    }
}

#[cfg(test)]
mod tests {
    use super::super::blocks::blank;
    use super::*;

    /// A frame whose first sequences each hold one of `packs`.
    fn with(packs: &[[u8; 5]]) -> Vec<u8> {
        let mut frame = blank(System::Lines525);
        for (sequence, pack) in frame.chunks_mut(SEQUENCE).zip(packs) {
            sequence[4 * BLOCK + 3..][..5].copy_from_slice(pack);
        }
        frame
    }

    #[test]
    fn copies_of_a_caption_vote_and_picture_blocks_do_not() {
        let (good, damaged) = ([0x65, 0x94, 0x20, 0xFF, 0xFF], [0x65, 0x94, 0x2C, 0xFF, 0xFF]);
        let mut frame = with(&[good, damaged, good]);
        frame[7 * BLOCK + 3..][..5].copy_from_slice(&[0x65, 0xC1, 0xC1, 0xC1, 0xC1]);
        assert_eq!(captions(&frame), [[0xFC, 0x94, 0x20]]);
    }

    #[test]
    fn a_recording_date_must_be_a_date() {
        let (date, time) = ([0x62, 0xFF, 0xC8, 0xE7, 0x24], [0x63, 0xFF, 0xD8, 0xD5, 0xD9]);
        assert_eq!(recorded(&with(&[date, time])).unwrap().to_string(), "2024-07-08 19:55:58");
        assert_eq!(
            recorded(&with(&[[0x62, 0xFF, 0xF1, 0xF2, 0x99]])).unwrap().to_string(),
            "1999-12-31"
        );
        assert_eq!(recorded(&with(&[[0x62, 0xFF, 0xFF, 0xFF, 0xFF], time])), None);
    }

    #[test]
    fn each_lie_is_named_and_undone() {
        let sound = blank(System::Lines625);
        let lies =
            [(3, 0x80, "system"), (451, 0x20, "system"), (451, 4, "sampling"), (4, 1, "sampling")];
        for (at, flipped, lie) in lies {
            let mut frame = sound.clone();
            assert_eq!(mend(&mut frame, System::Lines625, false), None);
            frame[at] ^= flipped;
            assert_eq!(mend(&mut frame, System::Lines625, false), Some(lie));
            assert!(frame == sound);
        }
    }
}
