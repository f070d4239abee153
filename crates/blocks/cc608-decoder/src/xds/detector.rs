//! Tells the pairs of the extended data services from the rest of field 2.

use crate::demux::{Demux, Routed};

/// For a receiver that flags XDS pairs and leaves their meaning to others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detector(Demux);

impl Default for Detector {
    fn default() -> Self {
        Self::new()
    }
}

impl Detector {
    /// A detector outside any packet.
    pub const fn new() -> Self {
        Self(Demux::new(true))
    }

    /// Takes one frame of field 2, and returns whether its pair is part of a packet.
    pub fn step(&mut self, pair: Option<[u8; 2]>) -> bool {
        matches!(self.0.step(pair), Routed::Xds(_))
    }
}
