//! A bus, and the channels that it is on.

use super::options::Protocol;

#[derive(Clone, Debug)]
pub(super) struct Wiring {
    pub(super) protocol: Protocol,
    pub(super) clock: usize,
    pub(super) data: usize,
    pub(super) reset: Option<usize>,
    /// What the user should know of the choice.
    pub(super) remarks: Vec<String>,
}

impl Wiring {
    pub(super) fn mask(&self) -> u64 {
        1 << self.clock | 1 << self.data | self.reset.map_or(0, |reset| 1 << reset)
    }
}
