//! How the converter's 4:1:1 frames lie in storage.

use featurebox_core::{LengthError, Parity, Plane, PlaneMut, Yuv};
use saa4977h::{MAX_HEIGHT, MAX_WIDTH};

use crate::memory::GROUP;

pub(super) type Planes<'a> = Yuv<Plane<'a, u8>>;

const FITS: &str = "a frame's storage is cut to its size";

/// The size of a field. A frame has twice its height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Size {
    pub(super) width: usize,
    pub(super) height: usize,
}

impl Size {
    pub(super) const LARGEST: Self =
        Self { width: MAX_WIDTH as usize, height: MAX_HEIGHT as usize };

    pub(super) fn check(self) -> Result<(), LengthError> {
        LengthError::check_within("a line", self.width, GROUP..=Self::LARGEST.width)?;
        LengthError::check("a line of whole groups", self.width, self.width / GROUP * GROUP)?;
        LengthError::check_within("a column of the field", self.height, 1..=Self::LARGEST.height)
    }

    pub(super) const fn frame_bytes(self) -> usize {
        3 * self.width * self.height
    }

    /// Cuts the first `N` frames out of `bytes`.
    pub(super) fn frames<const N: usize>(
        self,
        mut bytes: &mut [u8],
    ) -> Result<[Frame<'_>; N], LengthError> {
        let needed = N * self.frame_bytes() / 2;
        LengthError::check_within(
            "the words of the frame store",
            bytes.len() / 2,
            needed..=usize::MAX,
        )?;
        Ok([(); N].map(|()| {
            let planes = self.widths().map(|width| bytes.split_off_mut(..2 * self.height * width));
            Frame { size: self, samples: planes.map(|plane| plane.expect(FITS)) }
        }))
    }

    const fn widths(self) -> Yuv<usize> {
        Yuv { y: self.width, u: self.width / GROUP, v: self.width / GROUP }
    }
}

pub(super) struct Frame<'a> {
    size: Size,
    samples: Yuv<&'a mut [u8]>,
}

impl Frame<'_> {
    pub(super) fn planes(&self) -> Planes<'_> {
        let (planes, rows) =
            (self.samples.each_ref().zip(self.size.widths()), 2 * self.size.height);
        planes.map(|(samples, width)| Plane::new(samples, width, rows).expect(FITS))
    }

    pub(super) fn planes_mut(&mut self) -> Yuv<PlaneMut<'_, u8>> {
        let (planes, rows) =
            (self.samples.each_mut().zip(self.size.widths()), 2 * self.size.height);
        planes.map(|(samples, width)| PlaneMut::new(samples, width, rows).expect(FITS))
    }

    pub(super) fn field(&self, parity: Parity) -> Planes<'_> {
        self.planes().map(|plane| plane.field(parity))
    }

    /// A line of one field.
    pub(super) fn line_mut(&mut self, parity: Parity, line: usize) -> Yuv<&mut [u8]> {
        let (planes, row) = (self.samples.each_mut(), 2 * line + parity.first_row());
        planes.zip(self.size.widths()).map(|(samples, width)| &mut samples[row * width..][..width])
    }

    pub(super) fn copy_from(&mut self, other: &Frame<'_>) {
        self.samples
            .each_mut()
            .zip(other.samples.each_ref())
            .map(|(to, from)| to.copy_from_slice(from));
    }

    pub(super) fn copy_field_from(&mut self, other: &Frame<'_>, parity: Parity) {
        for line in 0..self.size.height {
            let lines = self.line_mut(parity, line).zip(other.field(parity));
            lines.map(|(to, from)| to.copy_from_slice(from.row(line)));
        }
    }
}
