//! The noise reducer in front of a field memory: `field-denoise` on lines of 4:1:1 words.

use featurebox_core::{LengthError, Yuv};
use featurebox_simd::Backend;
use field_denoise::{Settings, chroma_factors, line};
use linemem::FieldMemory;

use crate::memory::{GROUP, LONGEST_LINE, Samples};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Reducer {
    pub(crate) luma: Settings,
    pub(crate) chroma: Settings,
    /// Whether chroma's K is at least luma's.
    pub(crate) linked: bool,
}

impl Reducer {
    /// Mixes `words` with those that they are about to replace in `memory`.
    pub(crate) fn reduce<Storage: AsMut<[u16]>>(
        &self,
        backend: Backend,
        memory: &mut FieldMemory<Storage>,
        words: &mut [u16],
    ) -> Result<(), LengthError> {
        // Colour cannot be read from less than a group.
        let (length, mut old) = (words.len() / GROUP * GROUP, [0; LONGEST_LINE]);
        memory.peek_line(&mut old[..length]);
        self.mix(backend, &mut words[..length], Samples::unpack(backend, &old[..length])?.parts())
    }

    /// Mixes `words` with the samples of an earlier line.
    pub(crate) fn mix(
        &self,
        backend: Backend,
        words: &mut [u16],
        old: Yuv<&[u8]>,
    ) -> Result<(), LengthError> {
        let new = Samples::unpack(backend, words)?;
        let (mut made, mut factors) = (Samples::zeros(words.len()), Samples::zeros(words.len()));
        let (new, to, k) = (new.parts(), made.parts_mut(), factors.parts_mut());
        line(backend, &self.luma, new.y, old.y, k.y, to.y)?;
        if self.linked {
            chroma_factors(k.y, GROUP, k.u)?;
            k.v.copy_from_slice(k.u);
        }
        line(backend, &self.chroma, new.u, old.u, k.u, to.u)?;
        line(backend, &self.chroma, new.v, old.v, k.v, to.v)?;
        made.pack(backend, words)
    }
}
