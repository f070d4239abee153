//! How a field memory hangs on the SAA4977H's pins.

use linemem::{FieldMemory, ReadPort, WritePort};
use pixel_bus::words;
use saa4977h::Outputs;

/// The chip's output bus. A memory stores the word that follows WE.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub(crate) struct WriteBus {
    /// WE in the last write clock.
    writing: bool,
}

impl WriteBus {
    /// What the memory takes, if SWC has had an edge.
    #[inline]
    pub(crate) fn port(&mut self, pins: &Outputs) -> Option<WritePort> {
        pins.swc.then(|| WritePort {
            reset: pins.rstw,
            enable: core::mem::replace(&mut self.writing, pins.we),
            masked: false,
            word: words::word(pins.yo, pins.uvo),
        })
    }
}

/// A pulse on RSTW.
pub(crate) fn reset_writing<Storage: AsMut<[u16]>>(memory: &mut FieldMemory<Storage>) {
    for reset in [false, true, false] {
        memory.write(WritePort { reset, ..WritePort::default() });
    }
}

/// A pulse on RSTR.
pub(crate) fn reset_reading<Storage: AsMut<[u16]>>(memory: &mut FieldMemory<Storage>) {
    for reset in [false, true, false] {
        memory.read(ReadPort { reset, enable: false });
    }
}
