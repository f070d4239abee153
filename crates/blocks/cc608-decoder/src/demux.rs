//! Sorts the pairs of one field: parity, repeats, and whom each pair is for.

use crate::character::DATA_BITS;
use crate::code::{CHANNEL_2, Code, Edit};
use crate::{Character, Service, has_odd_parity};

/// Whom a pair is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Routed {
    /// Padding, a repeat, or characters that no control code has claimed.
    Nothing,
    /// A pair of the extended data services, with its parity bits.
    Xds([u8; 2]),
    Service(Service, Code),
    /// A control pair that has no function.
    Unassigned,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
enum Owner {
    Nobody,
    Xds,
    Channel { second: bool },
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(crate) struct Demux {
    field_2: bool,
    /// Whom characters go to.
    owner: Owner,
    /// For each data channel, whether it is sending Text.
    in_text: [bool; 2],
    /// The control pair that the last frame brought for the first time.
    expected_repeat: Option<[u8; 2]>,
}

pub(crate) const XDS_END: u8 = 0x0F;
const FIRST_CONTROL: u8 = 0x10;
const LAST_CONTROL: u8 = 0x1F;

impl Demux {
    pub(crate) const fn new(field_2: bool) -> Self {
        Self { field_2, owner: Owner::Nobody, in_text: [false; 2], expected_repeat: None }
    }

    pub(crate) fn in_xds(&self) -> bool {
        self.owner == Owner::Xds
    }

    pub(crate) fn step(&mut self, pair: Option<[u8; 2]>) -> Routed {
        let expected = self.expected_repeat.take();
        let Some(pair) = pair else { return Routed::Nothing };
        let [first_ok, second_ok] = pair.map(has_odd_parity);
        let [first, second] = pair.map(|byte| byte & DATA_BITS);

        if expected.is_some_and(|it| it[1] == pair[1] && (it[0] == pair[0] || !first_ok)) {
            return Routed::Nothing;
        }
        match first {
            FIRST_CONTROL..=LAST_CONTROL if !second_ok => Routed::Nothing,
            FIRST_CONTROL..=LAST_CONTROL if first_ok => {
                self.expected_repeat = Some(pair);
                self.control([first, second])
            }
            // With bad parity this may be a damaged letter, unless a packet type follows it.
            1..=XDS_END if self.field_2 && (first_ok || (1..=LAST_CONTROL).contains(&second)) => {
                self.owner = if first == XDS_END { Owner::Nobody } else { Owner::Xds };
                Routed::Xds(pair)
            }
            0 if second == 0 => Routed::Nothing,
            _ => self.characters(pair),
        }
    }

    fn control(&mut self, pair: [u8; 2]) -> Routed {
        if pair[1] <= LAST_CONTROL {
            return Routed::Unassigned;
        }
        let second = pair[0] & CHANNEL_2 != 0;
        self.owner = Owner::Channel { second };
        let Some(code) = Code::parse(pair, self.field_2) else { return Routed::Unassigned };

        let in_text = &mut self.in_text[usize::from(second)];
        match code {
            Code::TextRestart | Code::ResumeTextDisplay => *in_text = true,
            Code::ResumeCaptionLoading
            | Code::RollUp { .. }
            | Code::ResumeDirectCaptioning
            | Code::EndOfCaption => *in_text = false,
            _ => {}
        }
        // These two reach the captions without ending Text.
        let erases = matches!(code, Code::EraseDisplayedMemory | Code::EraseNonDisplayedMemory);
        Routed::Service(Service::select(*in_text && !erases, self.field_2, second), code)
    }

    fn characters(&self, pair: [u8; 2]) -> Routed {
        let second = match self.owner {
            Owner::Nobody => return Routed::Nothing,
            Owner::Xds => return Routed::Xds(pair),
            Owner::Channel { second } => second,
        };
        let read = |byte: u8, lowest_blocked: u8| match has_odd_parity(byte) {
            true => Character::standard(byte),
            false => (byte & DATA_BITS >= lowest_blocked).then_some(Character::BLOCK),
        };
        let characters = [read(pair[0], FIRST_CONTROL), read(pair[1], LAST_CONTROL + 1)];
        let service = Service::select(self.in_text[usize::from(second)], self.field_2, second);
        Routed::Service(service, Code::Edit(Edit::Characters(characters)))
    }
}
