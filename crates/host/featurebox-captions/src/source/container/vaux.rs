//! The closed caption pack among the auxiliary video data of DV.

use std::collections::BTreeMap;

use featurebox_io::Result;

use super::{Container, data};
use crate::Field;
use crate::pair::passing_parity;
use crate::source::{Kind, Source};

const BLOCK: usize = 80;
const BLOCK_ID: usize = 3;
/// The section type in the top three bits of a block.
const VAUX: u8 = 2;
const CAPTION_PACK: u8 = 0x65;
const NO_DATA: [u8; 2] = [0xFF; 2];

pub(super) fn open(file: &Container<'_>) -> Result<Option<Source>> {
    let video = file.summary.video.as_ref().filter(|video| video.stream.codec == "dvvideo");
    video
        .map(|video| data::open(file, video, Kind::Vaux, (&[], &["-c:v", "copy"]), pairs))
        .transpose()
}

/// A frame repeats the pack on each track of the tape, so the copies vote.
pub(super) fn pairs(frame: &[u8]) -> Vec<(Field, [u8; 2])> {
    let blocks = frame.as_chunks::<BLOCK>().0.iter().filter(|block| block[0] >> 5 == VAUX);
    let packs = blocks.flat_map(|block| block[BLOCK_ID..].as_chunks::<5>().0);
    let packs: Vec<_> = packs.filter(|pack| pack[0] == CAPTION_PACK).collect();
    let best = |field: Field| {
        let at = 1 + 2 * field.index();
        let copies = packs.iter().map(|pack| [pack[at], pack[at + 1]]).filter(|&it| it != NO_DATA);
        let mut votes = BTreeMap::<_, usize>::new();
        copies.clone().for_each(|bytes| *votes.entry(bytes).or_default() += 1);
        Some((field, copies.max_by_key(|bytes| (passing_parity(*bytes), votes[bytes]))?))
    };
    Field::BOTH.into_iter().filter_map(best).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn block(section: u8, pack: [u8; 5]) -> Vec<u8> {
        let mut block = vec![0xFF; BLOCK];
        block[0] = section << 5;
        block[BLOCK_ID + 15..][..5].copy_from_slice(&pack);
        block
    }

    #[test]
    fn copies_vote_and_other_sections_do_not() {
        let (good, damaged) = ([0x65, 0x94, 0x20, 0xFF, 0xFF], [0x65, 0x94, 0x2C, 0xFF, 0xFF]);
        let video = block(4, [0x65, 0xC1, 0xC1, 0xC1, 0xC1]);
        let frame = [block(VAUX, good), video, block(VAUX, good), block(VAUX, damaged)].concat();
        assert_eq!(pairs(&frame), [(Field::One, [0x94, 0x20])]);
    }

    #[test]
    fn a_packet_of_nothing_but_packs_is_counted_in_one_pass() {
        let pack = [CAPTION_PACK, 0x94, 0x20, 0xFF, 0xFF];
        let full = [&[VAUX << 5, 0, 0][..], &pack.repeat(15), &[0xFF; 2]].concat();
        assert_eq!(pairs(&full.repeat(20_000)), [(Field::One, [0x94, 0x20])]);
    }
}
