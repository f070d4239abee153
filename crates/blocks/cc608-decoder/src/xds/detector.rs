//! Tells the pairs of the extended data services from the rest of field 2.

use crate::demux::{Demux, Routed};

/// For a receiver that flags XDS pairs and leaves their meaning to others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detector {
    demux: Demux,
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[] Detector, "an XDS detector", version 1:
    { demux }
}

impl Default for Detector {
    fn default() -> Self {
        Self::new()
    }
}

impl Detector {
    /// A detector outside any packet.
    pub const fn new() -> Self {
        Self { demux: Demux::new(true) }
    }

    /// Takes one frame of field 2, and returns whether its pair is part of a packet.
    pub fn step(&mut self, pair: Option<[u8; 2]>) -> bool {
        matches!(self.demux.step(pair), Routed::Xds(_))
    }
}
