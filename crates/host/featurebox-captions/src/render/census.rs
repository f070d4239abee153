//! Which services a stream holds.

use cc608_decoder::{Decoder, Service, Settings, xds};

use super::Selection;
use super::padding::Padder;
use crate::{Field, Pair};

/// Counts what every service carries.
#[derive(Clone, Debug)]
pub struct Census {
    padders: [Padder; 2],
    services: [(Decoder, u64); Service::ALL.len()],
    xds: xds::Decoder,
    packets: u64,
    bad_packets: u64,
}

impl Default for Census {
    fn default() -> Self {
        Self::new()
    }
}

impl Census {
    /// A census of nothing.
    pub fn new() -> Self {
        Self {
            padders: Field::BOTH.map(Padder::new),
            services: Service::ALL.map(|service| (Decoder::new(service), 0)),
            xds: xds::Decoder::new(),
            packets: 0,
            bad_packets: 0,
        }
    }

    /// Takes the next pair of either field.
    pub fn push(&mut self, pair: &Pair) {
        let field_2 = pair.field == Field::Two;
        for (_, bytes) in self.padders[pair.field.index()].frames(pair) {
            for (decoder, characters) in &mut self.services {
                if decoder.service().in_field_2() == field_2 {
                    *characters += u64::from(decoder.step(&Settings::DEFAULT, bytes).written);
                }
            }
            match field_2.then(|| self.xds.step(bytes)).flatten() {
                Some(Ok(_)) => self.packets += 1,
                Some(Err(_)) => self.bad_packets += 1,
                None => {}
            }
        }
    }

    /// Counts from nothing again, with the decoders as they are.
    pub(crate) fn restart(&mut self) {
        self.services.iter_mut().for_each(|(_, characters)| *characters = 0);
        (self.packets, self.bad_packets) = (0, 0);
    }

    /// The characters, other than spaces, that `service` has carried.
    pub fn characters(&self, service: Service) -> u64 {
        self.services[service as usize].1
    }

    /// The XDS packets that were whole.
    pub const fn xds(&self) -> u64 {
        self.packets
    }

    /// The XDS packets that were dropped for damage or for their checksum.
    pub const fn bad_xds(&self) -> u64 {
        self.bad_packets
    }

    /// The services that are not empty, in order, with XDS last.
    pub fn found(&self) -> Vec<Selection> {
        let has_data = |selection: &Selection| match *selection {
            Selection::Service(service) => self.characters(service) > 0,
            Selection::Xds | Selection::All => self.packets > 0,
        };
        Selection::each().filter(has_data).collect()
    }
}
