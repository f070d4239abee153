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
///
/// A control code is sent twice, and a decoder takes the second as a repeat only in the very next
/// frame. So padding that a change of frame rate has put between the two is taken out again.
pub(super) struct Slots {
    next: [u64; 2],
    in_step: bool,
    /// For each field, a control code that nothing but padding has followed.
    unpaired: [Option<Code>; 2],
}

/// A control code whose twin may still come.
#[derive(Clone, Copy)]
struct Code {
    bytes: [u8; 2],
    frame: u64,
    /// The time of its packet.
    due: u64,
    /// The packets that have ended since it came, its own included.
    packets: u8,
    /// Whether a later packet has had nothing but null pairs for its field.
    meets_null: bool,
    /// Whether its own packet went on with null pairs.
    is_padded: bool,
}

impl Code {
    /// Whether a packet due at `due` could have followed directly, before any change of rate.
    fn is_adjacent(&self, due: u64, in_step: bool) -> bool {
        /// Two frames of pairs, at 120 pictures a second.
        const MOST_PACKETS: u8 = 8;
        /// Frames of pairs that a picture may span, at 10 pictures a second.
        const LONGEST_PICTURE: u64 = 3;
        match due.saturating_sub(self.due) {
            _ if self.packets > MOST_PACKETS => false,
            // Whatever lies between two successive frames is surplus.
            ..=1 => true,
            // A null pair that has a frame to itself was on line 21.
            _ if self.meets_null => false,
            // In step, only a picture that came without any pair was added.
            frames if in_step => frames == 2 && self.packets == 2 && !self.is_padded,
            frames => frames <= LONGEST_PICTURE,
        }
    }
}

fn is_control_code(bytes: [u8; 2]) -> bool {
    (0x10..0x20).contains(&(bytes[0] & 0x7F))
}

impl Slots {
    /// Packets that are not `in_step` with the pairs, such as those of film, have times that round
    /// either way. A hole of one frame is then closed.
    pub(super) fn new(in_step: bool) -> Self {
        Self { next: [0; 2], in_step, unpaired: [None; 2] }
    }

    /// Takes all the pairs of a packet that is due at frame `due`. It may have none.
    pub(super) fn place(
        &mut self,
        due: u64,
        pairs: impl IntoIterator<Item = (Field, [u8; 2])>,
        events: &mut Events,
    ) {
        let slack = u64::from(!self.in_step);
        // Padding must not push later captions out of time.
        let behind = self.next.map(|next| next > due + slack);
        for field in Field::BOTH {
            if self.unpaired[field.index()].is_some_and(|it| !it.is_adjacent(due, self.in_step)) {
                self.forget_code(field, events);
            }
        }
        let mut has_null = [false; 2];
        for (field, bytes) in pairs {
            let index = field.index();
            let follows_on = self.next[index] > 0 && due <= self.next[index] + slack;
            let mut frame = if follows_on { self.next[index] } else { due };
            if bytes == Pair::NULL {
                has_null[index] = true;
                if behind[index] {
                    continue;
                }
            } else {
                frame = self.pair_up(Pair::new(frame, field, bytes), due, events);
                has_null[index] = false;
            }
            events.pair(Pair::new(frame, field, bytes));
            self.next[index] = frame + 1;
        }
        for (code, has_null) in self.unpaired.iter_mut().zip(has_null) {
            let Some(code) = code else { continue };
            *(if code.packets == 0 { &mut code.is_padded } else { &mut code.meets_null }) |=
                has_null;
            code.packets += 1;
        }
    }

    /// The frame for a pair that is not null: its own, or else the one after its twin.
    fn pair_up(&mut self, pair: Pair, due: u64, events: &mut Events) -> u64 {
        let Pair { frame, field, .. } = pair;
        // Null pairs inside one packet are a stretch of line 21 as it was.
        let twin = self.unpaired[field.index()].take().filter(|code| {
            Some(code.bytes) == pair.bytes && (code.packets > 0 || code.frame + 1 == frame)
        });
        if let Some(twin) = twin {
            if twin.frame + 1 < frame {
                events.withdraw(field);
            }
            events.release(field);
            return twin.frame + 1;
        }
        events.release(field);
        if let Some(bytes) = pair.bytes.filter(|&bytes| is_control_code(bytes)) {
            let code = Code { bytes, frame, due, packets: 0, meets_null: false, is_padded: false };
            self.unpaired[field.index()] = Some(code);
            events.hold_after(frame, field);
        }
        frame
    }

    fn forget_code(&mut self, field: Field, events: &mut Events) {
        self.unpaired[field.index()] = None;
        events.release(field);
    }

    /// Reports those of `frames` that no pair has filled as missing.
    pub(super) fn lose(&mut self, frames: Range<u64>, events: &mut Events) {
        let lost = frames.start.max(self.next[0]).max(self.next[1])..frames.end;
        if !lost.is_empty() {
            self.next = [lost.end; 2];
            Field::BOTH.into_iter().for_each(|field| self.forget_code(field, events));
            events.gap(lost);
        }
    }
}
