//! Frames with the thumbnails of their fields, and how two successive ones differ.

use featurebox_core::{LengthError, Parity};
use field_metrics::{noise_floor, thumbnail, thumbnail_size};
use median_lfr::difference;

use super::Result;
use crate::{Backend, Format, Frame, Layout, PlaneMut, with_sample};

/// Motion is as likely as noise when one cell in this many exceeds the noise floor by as much again,
const CELLS_PER_OUTLIER: f64 = 400.0;
/// and this many cells more, since a small picture says little about its noise.
const FEWEST_OUTLIERS: f64 = 3.0;

/// A [`Change::weight`] that is motion beyond doubt.
pub(super) const CERTAIN_WEIGHT: f64 = 0.85;

/// A frame, ready to be compared with another.
#[derive(Debug)]
pub(super) struct Measured {
    /// A frame whose first plane has 8 or 10 bits. Packed RGB counts as one wide plane.
    pub(super) luma: Frame,
    thumbnails: [Vec<u16>; 2],
}

impl Measured {
    pub(super) fn new(backend: Backend, frame: &Frame) -> Result<Self> {
        let luma = at_most_ten_bits(frame);
        let (width, height) = luma.format().plane_size(0);
        let (width, height) = thumbnail_size(width, height);
        let mut thumbnails = [0; 2].map(|_| vec![0; width * height]);
        for (cells, parity) in thumbnails.iter_mut().zip([Parity::Top, Parity::Bottom]) {
            let cells = PlaneMut::new(cells, width, height)?;
            with_sample!(luma.format(), T => thumbnail::<T>(backend, luma.plane(0), parity, cells))?;
        }
        Ok(Self { luma, thumbnails })
    }

    pub(super) fn thumbnail(&self, parity: Parity) -> &[u16] {
        &self.thumbnails[parity.first_row()]
    }

    fn check_shape(&self, other: &Self) -> Result<()> {
        let (format, due) = (self.luma.format(), other.luma.format());
        LengthError::check("a frame's row", format.plane_size(0).0, due.plane_size(0).0)?;
        LengthError::check("a frame's column", format.height, due.height)?;
        LengthError::check("a frame's sample in bits", format.depth.into(), due.depth.into())
    }
}

fn at_most_ten_bits(frame: &Frame) -> Frame {
    let Some(spare_bits @ 1..) = frame.format().depth.checked_sub(10) else { return frame.clone() };
    let deep = frame.plane::<u16>(0);
    let mut format = Format::new(deep.width(), deep.height(), Layout::Mono);
    format.depth = 10;
    let mut luma = Frame::new(format);
    for (row, deep) in luma.plane_mut::<u16>(0).rows_mut().zip(deep.rows()) {
        row.iter_mut().zip(deep).for_each(|(sample, deep)| *sample = deep >> spare_bits);
    }
    luma
}

/// How one field's thumbnail changes from a frame to the next.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Change {
    /// The sum of the cells' differences above the noise floor.
    pub(super) motion: f64,
    /// The sum that is as likely to be noise as motion.
    pub(super) noise: f64,
    /// Whether every sample of the field is the same, as where a decoder repeats it.
    pub(super) is_exact: bool,
    floor: u8,
}

impl Change {
    /// From 0 in a still to 1, if `residue` counts as noise too.
    pub(super) fn weight(self, residue: f64) -> f64 {
        // Squared, so that what is well below the noise does not add up over a long still.
        let power = self.motion.powi(2);
        power / (power + (self.noise + residue).powi(2)).max(1.0)
    }
}

/// Two successive frames.
pub(super) struct FramePair<'a> {
    pub(super) backend: Backend,
    pub(super) earlier: &'a Measured,
    pub(super) later: &'a Measured,
    changes: [Change; 2],
}

impl<'a> FramePair<'a> {
    pub(super) fn new(
        backend: Backend,
        earlier: &'a Measured,
        later: &'a Measured,
    ) -> Result<Self> {
        later.check_shape(earlier)?;
        let mut pair = Self { backend, earlier, later, changes: Default::default() };
        for parity in [Parity::Top, Parity::Bottom] {
            let is_exact = with_sample!(later.luma.format(), T => {
                let [earlier, later] = [earlier, later].map(|it| it.luma.plane::<T>(0).field(parity));
                earlier.rows().eq(later.rows())
            });
            let (earlier, later) = (earlier.thumbnail(parity), later.thumbnail(parity));
            let floor = noise_floor(earlier, later)?;
            let outliers = FEWEST_OUTLIERS + earlier.len() as f64 / CELLS_PER_OUTLIER;
            let mut change =
                Change { motion: 0.0, noise: f64::from(floor) * outliers, is_exact, floor };
            change.motion = pair.distance(change, earlier, later)?;
            pair.changes[parity.first_row()] = change;
        }
        Ok(pair)
    }

    pub(super) const fn change(&self, parity: Parity) -> Change {
        self.changes[parity.first_row()]
    }

    /// How much the thumbnails of both fields differ, noise included.
    pub(super) fn raw_distance(&self) -> Result<f64> {
        let distance = |parity| {
            self.distance(
                Change::default(),
                self.earlier.thumbnail(parity),
                self.later.thumbnail(parity),
            )
        };
        Ok(distance(Parity::Top)? + distance(Parity::Bottom)?)
    }

    /// How the whole frame changes.
    pub(super) fn frame_change(&self) -> Change {
        let [top, bottom] = self.changes;
        let (motion, noise) = (top.motion + bottom.motion, top.noise + bottom.noise);
        Change { motion, noise, is_exact: top.is_exact && bottom.is_exact, ..top }
    }

    /// How much two thumbnails differ, above the noise floor of `change`.
    pub(super) fn distance(&self, change: Change, one: &[u16], other: &[u16]) -> Result<f64> {
        let settings = difference::Settings::default().with_floor(change.floor);
        Ok(difference::line(self.backend, &settings, one, other)? as f64)
    }
}
