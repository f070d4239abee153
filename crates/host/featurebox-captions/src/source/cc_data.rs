//! Pairs that come as data in packets, and the frames that they belong to.

use std::ops::Range;

use super::Events;
use crate::{Field, Pair};

/// The line 21 pairs among the three-byte entries of CEA-708 `cc_data`.
pub(super) fn pairs(entries: &[u8]) -> impl Iterator<Item = (Field, [u8; 2])> {
    /// The `cc_valid` bit and the two bits of `cc_type`.
    const FLAGS: u8 = 0b111;
    entries.as_chunks().0.iter().filter_map(|&[flags, first, second]| match flags & FLAGS {
        0b100 => Some((Field::One, [first, second])),
        0b101 => Some((Field::Two, [first, second])),
        _ => None,
    })
}

/// Gives each pair a frame of its own, as near to its packet's time as the pairs before allow.
pub(super) struct Slots {
    next: [u64; 2],
    slack: u64,
}

impl Slots {
    /// Packets that are not `in_step` with the pairs, such as those of film, have times that round
    /// either way. A hole of one frame is then closed, since it could part a code from its twin.
    pub(super) fn new(in_step: bool) -> Self {
        Self { next: [0; 2], slack: u64::from(!in_step) }
    }

    /// Takes all the pairs of a packet that is due at frame `due`.
    pub(super) fn place(
        &mut self,
        due: u64,
        pairs: impl IntoIterator<Item = (Field, [u8; 2])>,
        events: &mut Events,
    ) {
        // Padding must not push later captions out of time.
        let behind = self.next.map(|next| next > due + self.slack);
        for (field, bytes) in pairs {
            let next = &mut self.next[field.index()];
            if behind[field.index()] && bytes == Pair::NULL {
                continue;
            }
            let follows_on = *next > 0 && due <= *next + self.slack;
            let frame = if follows_on { *next } else { due };
            events.pair(Pair::new(frame, field, bytes));
            *next = frame + 1;
        }
    }

    /// Reports those of `frames` that no pair has filled as missing.
    pub(super) fn lose(&mut self, frames: Range<u64>, events: &mut Events) {
        let lost = frames.start.max(self.next[0]).max(self.next[1])..frames.end;
        if !lost.is_empty() {
            self.next = [lost.end; 2];
            events.gap(lost);
        }
    }
}
