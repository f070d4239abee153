//! Gathers packets from their scattered pieces.

use core::fmt;

use super::{Class, Info};
use crate::character::DATA_BITS;
use crate::demux::{Demux, Routed, XDS_END};
use crate::has_odd_parity;

const MAX_PAYLOAD: usize = 32;

/// Packets that may be unfinished at one time.
const OPEN_PACKETS: usize = 8;

/// A packet whose checksum was right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packet {
    class: Class,
    kind: u8,
    payload: [u8; MAX_PAYLOAD],
    len: usize,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Packet, "an XDS packet", version 1:
    { class, kind, payload, len }
}

impl Packet {
    /// Its class.
    pub const fn class(&self) -> Class {
        self.class
    }

    /// Its type code within the class.
    pub const fn kind(&self) -> u8 {
        self.kind
    }

    /// Its data, without parity bits or padding.
    pub fn payload(&self) -> &[u8] {
        &self.payload[..self.len]
    }

    /// What it says.
    pub fn info(&self) -> Info<'_> {
        Info::parse(self.class, self.kind, self.payload())
    }
}

/// Why a packet was dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Error {
    /// One of its bytes failed the parity check, or a frame within it had no data.
    Damaged,
    /// Its bytes do not add up.
    Checksum,
    /// It holds more than 32 bytes.
    TooLong,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Damaged => "the XDS packet has a damaged or missing byte",
            Self::Checksum => "the XDS packet has a wrong checksum",
            Self::TooLong => "the XDS packet holds more than 32 bytes",
        })
    }
}

impl core::error::Error for Error {}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Open {
    packet: Packet,
    sum: u8,
    fault: Option<Error>,
    /// Whether a frame was lost within it. That does no harm if it held only padding.
    has_gap: bool,
}

impl Open {
    fn add(&mut self, pair: [u8; 2]) {
        self.sum = self.sum.wrapping_add(pair[0]).wrapping_add(pair[1]);
        if !pair.into_iter().all(has_odd_parity) {
            self.fault = Some(Error::Damaged);
        }
    }

    fn extend(&mut self, pair: [u8; 2]) {
        self.add(pair);
        for byte in pair.map(|byte| byte & DATA_BITS).into_iter().filter(|&byte| byte != 0) {
            let Some(slot) = self.packet.payload.get_mut(self.packet.len) else {
                self.fault = Some(Error::TooLong);
                return;
            };
            *slot = byte;
            self.packet.len += 1;
        }
    }

    fn end(mut self, pair: [u8; 2]) -> Result<Packet, Error> {
        self.add(pair);
        match self.fault {
            Some(fault) => Err(fault),
            None if self.sum & DATA_BITS == 0 => Ok(self.packet),
            None if self.has_gap => Err(Error::Damaged),
            None => Err(Error::Checksum),
        }
    }
}

/// Turns the pairs of field 2 into packets.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Decoder {
    demux: Demux,
    /// Unfinished packets, the latest first.
    open: [Option<Open>; OPEN_PACKETS],
    /// Whether data goes to the first of them.
    receiving: bool,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Decoder, "an XDS decoder", version 1:
    { demux, open, receiving }
}

impl Default for Decoder {
    fn default() -> Self {
        Self::new()
    }
}

impl Decoder {
    /// A decoder that has seen nothing.
    pub const fn new() -> Self {
        Self { demux: Demux::new(true), open: [None; OPEN_PACKETS], receiving: false }
    }

    /// Takes one frame of field 2, as [`crate::Decoder::step`] does, and returns the packet that it
    /// ends. A packet whose start was not seen is passed over.
    pub fn step(&mut self, pair: Option<[u8; 2]>) -> Option<Result<Packet, Error>> {
        self.receiving &= self.demux.in_xds();
        let current = self.open[0].as_mut().filter(|_| self.receiving);
        let Routed::Xds(bytes) = self.demux.step(pair) else {
            current?.has_gap |= pair.is_none();
            return None;
        };
        match bytes[0] & DATA_BITS {
            XDS_END => {
                let ended = current?.end(bytes);
                self.open[0] = None;
                self.open.rotate_left(1);
                return Some(ended);
            }
            1..XDS_END => self.turn_to(bytes),
            _ => current?.extend(bytes),
        }
        None
    }

    /// Acts on a start code, which is odd, or a continue code.
    fn turn_to(&mut self, pair: [u8; 2]) {
        let [code, kind] = pair.map(|byte| byte & DATA_BITS);
        let (class, starts) = (Class::of_code(code), code % 2 == 1);
        let is_it = |open: &Option<Open>| {
            open.is_some_and(|open| (open.packet.class, open.packet.kind) == (class, kind))
        };
        let place = self.open.iter().position(is_it);
        self.receiving = starts || place.is_some();
        if self.receiving {
            self.open[..=place.unwrap_or(OPEN_PACKETS - 1)].rotate_right(1);
        }
        if starts {
            let packet = Packet { class, kind, payload: [0; MAX_PAYLOAD], len: 0 };
            self.open[0].insert(Open { packet, sum: 0, fault: None, has_gap: false }).add(pair);
        }
    }
}
