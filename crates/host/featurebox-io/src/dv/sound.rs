//! The sound in a frame: nine blocks of each sequence hold a pack and 72 bytes of shuffled samples.

use super::blocks::{BLOCK, SEQUENCE, System};
use crate::votes::majority;

/// Stereo pairs in 12-bit sound. 16-bit sound has one.
pub(crate) const PAIRS: usize = 2;

const PACK: std::ops::Range<usize> = 3..8;
/// The pack that gives the rate, the depth and the count of samples.
const SOURCE_PACK: u8 = 0x50;
/// Each rate, and the fewest samples in a frame of 525 and of 625 lines.
const RATES: [(u32, [usize; 2]); 3] =
    [(48_000, [1580, 1896]), (44_100, [1452, 1742]), (32_000, [1053, 1264])];

/// How a frame's sound is sampled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Mode {
    pub(crate) rate: u32,
    pub(crate) is_12_bit: bool,
}

impl Mode {
    /// `None` if the frame is silent.
    pub(crate) fn of(frame: &[u8]) -> Option<Self> {
        source_pack(frame).map(|(rate, is_12_bit, _)| Self { rate, is_12_bit })
    }

    pub(crate) const fn pairs(self) -> usize {
        if self.is_12_bit { PAIRS } else { 1 }
    }
}

/// The rate, whether samples have 12 bits, and how many there are beyond the fewest.
fn source_pack(frame: &[u8]) -> Option<(u32, bool, u8)> {
    // Each sequence repeats the pack, so a dropout in one costs nothing.
    let copies = (0..frame.len() / SEQUENCE).filter_map(|sequence| {
        let block = if sequence.is_multiple_of(2) { 3 } else { 0 };
        let &[SOURCE_PACK, extra, _, _, mode] = &sound_block(frame, sequence, block)[PACK] else {
            return None;
        };
        let (rate, _) = RATES.get(usize::from(mode >> 3 & 7))?;
        Some((sequence, (*rate, *[false, true].get(usize::from(mode & 7))?, extra & 0x3F)))
    });
    // The second half of the sequences may hold other sound.
    let copies: Vec<_> = copies.collect();
    let first_half = copies.iter().filter(|copy| copy.0 < frame.len() / SEQUENCE / 2);
    majority(first_half.map(|copy| copy.1)).or(copies.first().map(|copy| copy.1))
}

/// The sound of one frame.
pub(crate) struct Sound<'a> {
    frame: &'a [u8],
    count: usize,
    is_12_bit: bool,
}

impl<'a> Sound<'a> {
    /// The frame's sound, taken to be in `mode`. `None` if the frame is silent or not whole.
    pub(crate) fn of(frame: &'a [u8], mode: Mode) -> Option<Self> {
        let (_, fewest) = RATES.iter().find(|it| it.0 == mode.rate)?;
        let count = fewest[System::of(frame)? as usize] + usize::from(source_pack(frame)?.2);
        Some(Self { frame, count, is_12_bit: mode.is_12_bit })
    }

    /// The left and right samples of a pair. Those that the deck marked as lost are 0.
    pub(crate) fn samples(&self, pair: usize) -> impl Iterator<Item = [i16; 2]> {
        let half = self.frame.len() / SEQUENCE / 2;
        let bytes = move |which_half: usize, n: usize, size: usize| {
            let sequence = which_half * half + (n / 3 + 2 * (n % 3)) % half;
            let block =
                sound_block(self.frame, sequence, 3 * (n % 3) + n % (9 * half) / (3 * half));
            block.get(PACK.end + size * (n / (9 * half))..).unwrap_or_default()
        };
        (0..self.count).map(move |n| match self.is_12_bit {
            true => bytes(pair, n, 3).first_chunk().map_or([0; 2], |&[left, right, low]| {
                [[left, low & 0xF0], [right, low << 4]].map(|it| expand(sample(it) >> 4))
            }),
            false => [0, 1].map(|side| bytes(side, n, 2).first_chunk().map_or(0, |it| sample(*it))),
        })
    }
}

/// Six other blocks come first, and 15 of video after each one of sound.
fn sound_block(frame: &[u8], sequence: usize, block: usize) -> &[u8] {
    &frame[sequence * SEQUENCE + (6 + 16 * block) * BLOCK..][..BLOCK]
}

fn sample(bytes: [u8; 2]) -> i16 {
    const LOST: i16 = i16::MIN;
    Some(i16::from_be_bytes(bytes)).filter(|&sample| sample != LOST).unwrap_or(0)
}

/// From 12 bits to 16: past the first 512 codes, each 256 have steps twice as large as the last.
fn expand(code: i16) -> i16 {
    if code < 0 {
        return !expand(!code);
    }
    let doublings = (code / 256 - 1).max(0);
    (code - 256 * doublings) << doublings
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn twelve_bits_span_sixteen() {
        let codes = [0, 511, 512, 513, 768, 2047, -1, -512, -2047];
        assert_eq!(codes.map(expand), [0, 511, 512, 514, 1024, 32_704, -1, -512, -32_641]);
    }

    #[test]
    fn every_sample_has_bytes_of_its_own() {
        let mut frame = vec![0; 10 * SEQUENCE];
        assert!(Mode::of(&frame).is_none());
        for (index, word) in frame.as_chunks_mut().0.iter_mut().enumerate() {
            let (block, within) = (index * 2 / BLOCK, index % (BLOCK / 2));
            *word =
                ((block / 150 * 10 + block % 150 / 16) as u16 * 40 + within as u16).to_be_bytes();
        }
        frame[SEQUENCE + 6 * BLOCK..][PACK].copy_from_slice(&[SOURCE_PACK, 40, 0, 0, 0]);
        let mode = Mode::of(&frame).unwrap();
        let sound = Sound::of(&frame, mode).unwrap();
        let distinct: std::collections::HashSet<_> = sound.samples(0).flatten().collect();
        assert_eq!((mode.rate, distinct.len()), (48_000, 2 * 1620));
    }
}
