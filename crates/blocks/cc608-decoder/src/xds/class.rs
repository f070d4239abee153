//! The classes of packet.

/// What a packet is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Class {
    /// The programme on the air.
    Current,
    /// A later programme.
    Future,
    /// The station.
    Channel,
    /// Time and other data.
    Miscellaneous,
    /// Weather warnings.
    PublicService,
    /// Not assigned.
    Reserved,
    /// Private data.
    Private,
}

impl Class {
    /// The class of a start or continue code, 01h to 0Eh.
    pub(super) fn of_code(code: u8) -> Self {
        use Class::*;
        [Current, Future, Channel, Miscellaneous, PublicService, Reserved, Private]
            [usize::from(code - 1) / 2]
    }

    /// The name, in lower case.
    pub const fn name(self) -> &'static str {
        ["current", "future", "channel", "miscellaneous", "public service", "reserved", "private"]
            [self as usize]
    }
}
