//! What channels' edges say of their parts in a bus.

mod edges;
mod i2c;
mod serial;

pub(super) use edges::{Edges, Evidence};

use super::options::Protocol;

impl Edges<'_> {
    /// How much a pair of channels looks like `protocol`.
    pub(super) fn evidence(&self, protocol: Protocol, clock: usize, data: usize) -> Evidence {
        match protocol {
            _ if !self.is_active(clock) || !self.is_active(data) => Evidence::default(),
            Protocol::I2c => i2c::evidence(self, clock, data),
            Protocol::Snert | Protocol::Uart0 => self.serial_evidence(protocol, clock, data),
        }
    }
}
