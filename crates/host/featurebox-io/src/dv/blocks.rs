//! How a frame is made of numbered blocks.

use crate::Ratio;

pub(super) const BLOCK: usize = 80;
pub(super) const SEQUENCE: usize = 150 * BLOCK;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum System {
    Lines525,
    Lines625,
}

impl System {
    /// The system whose frames are as long as `frame`.
    pub(super) fn of(frame: &[u8]) -> Option<Self> {
        [Self::Lines525, Self::Lines625].into_iter().find(|it| it.frame_bytes() == frame.len())
    }

    pub(crate) const fn frame_bytes(self) -> usize {
        [10, 12][self as usize] * SEQUENCE
    }

    pub(crate) const fn size(self) -> (usize, usize) {
        (720, [480, 576][self as usize])
    }

    pub(crate) const fn rate(self) -> Ratio {
        [Ratio::NTSC, Ratio::PAL][self as usize]
    }
}

/// The section type in the top three bits of a block.
pub(super) const fn section(block: &[u8]) -> u8 {
    block[0] >> 5
}

/// The section type, and the number within that, of each block of a sequence.
const fn identity(block: usize) -> (u8, u8) {
    match block as u8 {
        0 => (0, 0),
        block @ 1..=2 => (1, block - 1),
        block @ 3..=5 => (2, block - 3),
        block if (block - 6) % 16 == 0 => (3, (block - 6) / 16),
        block => (4, block - 7 - (block - 6) / 16),
    }
}

/// Whether block `index` of `bytes` is numbered as that block of `sequence`, on `channel`.
fn is_numbered(bytes: &[u8], index: usize, sequence: usize, channel: u8) -> bool {
    bytes.get(index * BLOCK..).and_then(<[u8]>::first_chunk::<3>).is_some_and(|id| {
        (section(id), id[2]) == identity(index) && id[1] >> 3 == (sequence as u8) << 1 | channel
    })
}

/// Whether `bytes` begin with `sequence`, by the numbers of most of its blocks.
pub(super) fn is_sequence(bytes: &[u8], sequence: usize, channel: u8) -> bool {
    (0..150).filter(|&index| is_numbered(bytes, index, sequence, channel)).count() > 75
}

/// Where the first frame in `bytes` starts, if its first blocks are there and sound.
pub(super) fn find_frame(bytes: &[u8]) -> Option<usize> {
    (0..bytes.len()).find(|&at| (0..8).all(|index| is_numbered(&bytes[at..], index, 0, 0)))
}

/// A frame of numbered blocks that hold nothing, but for the packs of its system.
#[cfg(test)]
pub(super) fn blank(system: System) -> Vec<u8> {
    let mut frame = vec![0xFF; system.frame_bytes()];
    for (index, block) in frame.chunks_mut(BLOCK).enumerate() {
        let (section, number) = identity(index % 150);
        block[..3].copy_from_slice(&[section << 5, (index / 150) as u8 * 16 + 7, number]);
        match (section, number) {
            (0, _) => block[3..5].copy_from_slice(&[(system as u8) << 7, 0]),
            (2, 2) => block[48..58].copy_from_slice(&[
                0x60,
                0,
                0,
                (system as u8) << 5,
                0,
                0x61,
                0,
                0,
                0,
                0,
            ]),
            _ => {}
        }
    }
    frame
}
