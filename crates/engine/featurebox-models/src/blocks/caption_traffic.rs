//! Random line 21 data: captions in every style, Text and XDS, with the faults of a poor signal.

use std::collections::VecDeque;

use cc608_decoder::{Service, with_parity};
use featurebox_core::SplitMix64;

const MISCELLANEOUS: u8 = 0x14;
const RESUME_LOADING: u8 = 0x20;
const ROLL_UP: u8 = 0x25;
const FLASH_ON: u8 = 0x28;
const PAINT_ON: u8 = 0x29;
const TEXT_RESTART: u8 = 0x2A;
const CARRIAGE_RETURN: u8 = 0x2D;
const END_OF_CAPTION: u8 = 0x2F;
const XDS_END: u8 = 0x0F;

/// Frames without data, which are enough to disable the display.
const DROPOUT: std::ops::Range<u64> = 600..650;

pub(super) struct Traffic {
    service: Service,
    /// Of every eight messages, how many are XDS packets.
    xds_share: u32,
    pairs: VecDeque<[u8; 2]>,
    frame: u64,
}

impl Traffic {
    pub(super) fn new(service: Service, xds_share: u32) -> Self {
        Self { service, xds_share, pairs: VecDeque::new(), frame: 0 }
    }

    /// The next frame's pair with its parity bits, unless the frame has no data.
    pub(super) fn next(&mut self, random: &mut SplitMix64) -> Option<[u8; 2]> {
        self.frame += 1;
        if DROPOUT.contains(&(self.frame % 2000)) {
            return None;
        } else if self.pairs.is_empty() && random.below(8) < self.xds_share {
            self.packet(random);
        } else if self.pairs.is_empty() {
            self.caption(random);
        }
        let [first, second] = self.pairs.pop_front()?.map(with_parity);
        match random.below(200) {
            0 => None,
            1 => Some([first ^ 0x80, second]),
            2 => Some([first, second ^ 0x80]),
            _ => Some([first, second]),
        }
    }

    fn caption(&mut self, random: &mut SplitMix64) {
        // One caption in eight is for the other channel.
        let channel = u8::from(self.service.in_channel_2() != (random.below(8) == 0)) << 3;
        let mut below = |bound: u8| random.below(bound.into()) as u8;
        let (opening, closing) = match below(7) {
            0..5 if self.service.is_text() => {
                (TEXT_RESTART + below(8).min(1), Some(CARRIAGE_RETURN))
            }
            0 | 1 | 5 => (RESUME_LOADING, Some(END_OF_CAPTION)),
            2..5 => (ROLL_UP + below(3), Some(CARRIAGE_RETURN)),
            _ => (PAINT_ON, None),
        };
        let mut pairs = vec![[MISCELLANEOUS, opening], [0x10 + below(8), 0x40 + below(0x40)]];
        for _ in 0..=below(20) {
            pairs.push(match below(12) {
                // A background, mid-row code, special or extended character, command or tab.
                0 | 1 => [
                    [0x10, 0x11, 0x11, 0x12, 0x13, 0x14, 0x17][usize::from(below(7))],
                    0x20 + below(0x20),
                ],
                2 if below(3) == 0 => [MISCELLANEOUS, FLASH_ON],
                2 => [0, 0],
                _ => [0x20 + below(0x60), 0x20 + below(0x60)],
            });
        }
        pairs.extend(closing.map(|code| [MISCELLANEOUS, code]));
        for [first, second] in pairs {
            let is_control = (0x10..0x20).contains(&first);
            let pair = [first | if is_control { channel } else { 0 }, second];
            // Most control pairs are sent twice.
            self.pairs
                .extend(std::iter::repeat_n(pair, 1 + usize::from(is_control && below(4) > 0)));
        }
    }

    /// Up to 36 bytes, where 32 is the limit. One checksum in eight is wrong.
    fn packet(&mut self, random: &mut SplitMix64) {
        let mut below = |bound: u8| random.below(bound.into()) as u8;
        let mut pairs = vec![[1 + 2 * below(7), 1 + below(0x17)]];
        pairs.extend((0..=below(18)).map(|_| [0x20 + below(0x60), 0x20 + below(0x60)]));
        let sum = pairs.as_flattened().iter().fold(XDS_END, |sum, &byte| sum.wrapping_add(byte));
        pairs.push([XDS_END, (sum.wrapping_neg() ^ u8::from(below(8) == 0)) & 0x7F]);
        self.pairs.extend(pairs);
    }
}
