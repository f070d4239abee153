//! How a field memory hangs on the SAA4977H's pins.

use featurebox_core::{LengthError, Yuv};
use featurebox_simd::Backend;
use linemem::{FieldMemory, ReadPort, WritePort};
use pixel_bus::{Coding, words};
use saa4977h::Outputs;

/// The words that share one U and one V.
pub(crate) const GROUP: usize = 4;

/// The clocks in a whole line, on either side of the memory.
pub(crate) const LONGEST_LINE: usize = 1024;

/// Black, on the chip's buses.
pub(crate) const BLACK: u16 = words::word(16, 0);

/// The SAA4977H's output bus, as a memory's write port sees it: it stores the word that follows WE.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent))]
pub struct WriteBus {
    /// WE in the last write clock.
    writing: bool,
}

impl WriteBus {
    /// What the memory takes, if SWC has had an edge.
    #[inline]
    pub fn port(&mut self, pins: &Outputs) -> Option<WritePort> {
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

/// One line of words as 4:1:1 samples.
pub(crate) struct Samples {
    samples: Yuv<[u8; LONGEST_LINE]>,
    lengths: Yuv<usize>,
}

impl Samples {
    pub(crate) fn zeros(width: usize) -> Self {
        Self { samples: Yuv::splat([0; _]), lengths: Yuv { y: width, ..Yuv::splat(width / GROUP) } }
    }

    pub(crate) fn unpack(backend: Backend, words: &[u16]) -> Result<Self, LengthError> {
        let mut line = Self::zeros(words.len());
        unpack(backend, words, line.parts_mut())?;
        Ok(line)
    }

    pub(crate) fn pack(&self, backend: Backend, words: &mut [u16]) -> Result<(), LengthError> {
        words::pack(backend, Coding::TWOS_COMPLEMENT, self.parts(), words)
    }

    pub(crate) fn parts(&self) -> Yuv<&[u8]> {
        self.samples.each_ref().zip(self.lengths).map(|(samples, length)| &samples[..length])
    }

    pub(crate) fn parts_mut(&mut self) -> Yuv<&mut [u8]> {
        self.samples.each_mut().zip(self.lengths).map(|(samples, length)| &mut samples[..length])
    }
}

pub(crate) fn unpack(
    backend: Backend,
    words: &[u16],
    line: Yuv<&mut [u8]>,
) -> Result<(), LengthError> {
    let (luma, chroma) = line.split();
    words::luma(backend, words, luma)?;
    words::chroma(backend, Coding::TWOS_COMPLEMENT, words, chroma)
}

/// Succeeds if each plane's work did.
pub(crate) fn all(Yuv { y, u, v }: Yuv<Result<(), LengthError>>) -> Result<(), LengthError> {
    y.and(u).and(v)
}
