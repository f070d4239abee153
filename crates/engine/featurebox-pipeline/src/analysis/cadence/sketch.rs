//! Small pictures of fields, in which the two parities can be compared and noise counts for little.

use bytemuck::Pod;
use featurebox_core::Parity;
use featurebox_simd::Sample;
use median_lfr::difference;

use crate::Backend;
use crate::analysis::Result;
use crate::with_sample;
use crate::{Frame, Layout, Plane};

/// Pixels across, and frame rows down, to a cell.
pub(crate) const CELL: usize = 4;
/// Weights of a top field's four rows around a cell, in sixteenths. Reversed for a bottom field,
/// they put its cells in the same places.
const ROW_WEIGHTS: [u16; 4] = [1, 5, 7, 3];
/// A cell has 10 bits: this many units are one 8-bit code.
const CODE: u16 = 4;

/// Noise is looked for below this difference. Any more is motion.
const MAX_FLOOR: u8 = 12 * CODE as u8;
/// Rounding alone can make this much.
const MIN_FLOOR: u8 = 2;
/// Noise seldom passes this many times its lower quartile.
const QUARTILES: f64 = 8.0;
/// A second difference enlarges noise by at least this much, even if it is a little smooth.
const ROUGHNESS: f64 = 2.0;
/// Motion is half certain when one cell in this many passes the floor by as much again.
const RARITY: f64 = 400.0;
/// And this many more, since a small picture says little about its noise.
const FEW_CELLS: f64 = 3.0;

/// The luma of one field, as the means of cells.
#[derive(Clone, Debug)]
pub(crate) struct Sketch {
    pub(crate) cells: Vec<u16>,
    pub(crate) width: usize,
}

impl Sketch {
    /// The sketches of a frame's top and bottom fields.
    pub(crate) fn of(frame: &Frame) -> [Self; 2] {
        let format = frame.format();
        [Parity::Top, Parity::Bottom].map(|parity| {
            with_sample!(format, T => match format.layout {
                // Packed RGB is taken as one wide plane, with whole pixels to a cell.
                Layout::Rgb => Self::new::<T, { 3 * CELL }>(frame.plane(0), parity, format.depth),
                _ => Self::new::<T, CELL>(frame.plane(0), parity, format.depth),
            })
        })
    }

    fn new<T: Sample + Pod, const ACROSS: usize>(
        frame: Plane<'_, T>,
        parity: Parity,
        depth: u8,
    ) -> Self {
        let field = if frame.height() > 1 { frame.field(parity) } else { frame };
        let (width, height) = (frame.width().div_ceil(ACROSS), frame.height().div_ceil(CELL));
        let mut weights = ROW_WEIGHTS;
        if parity == Parity::Bottom {
            weights.reverse();
        }
        let spare_bits = depth.saturating_sub(T::BITS as u8);
        let divisor = ((16 * ACROSS as u32) << (T::BITS - 8)) / u32::from(CODE);
        let (mut cells, mut sums) = (Vec::with_capacity(width * height), vec![0; width * ACROSS]);
        for y in 0..height {
            sums.fill(0);
            for (tap, weight) in weights.into_iter().enumerate() {
                for (sum, &sample) in
                    sums.iter_mut().zip(field.row((2 * y + tap).saturating_sub(1)))
                {
                    *sum += weight * (sample.into() >> spare_bits).min(T::TOP as u16);
                }
            }
            let total = |cell: &[u16; ACROSS]| cell.iter().map(|&sum| u32::from(sum)).sum::<u32>();
            let totals = sums.as_chunks().0.iter().map(total);
            cells.extend(totals.map(|total| ((total + divisor / 2) / divisor) as u16));
        }
        Self { cells, width }
    }
}

/// The field difference, set to leave out the noise of one stretch of video.
pub(crate) struct Gauge {
    backend: Backend,
    settings: difference::Settings,
    cells: usize,
}

impl Gauge {
    /// Learns the noise from two fields of like parity. It is the least of what changes, and unlike
    /// smooth motion it differs from one cell to the next.
    pub(crate) fn new(backend: Backend, one: &Sketch, other: &Sketch) -> Self {
        let changes = || {
            let threes = one.cells.as_chunks::<3>().0.iter().zip(other.cells.as_chunks::<3>().0);
            threes.map(|(one, other)| [0, 1, 2].map(|x| i32::from(one[x]) - i32::from(other[x])))
        };
        let level = quartile(changes().map(|[_, middle, _]| middle));
        let roughness = quartile(changes().map(|[left, middle, right]| left - 2 * middle + right));
        let floor = (QUARTILES * level.min(roughness / ROUGHNESS)) as u8;
        let settings =
            difference::Settings::default().with_floor(floor.clamp(MIN_FLOOR, MAX_FLOOR));
        Self { backend, settings, cells: one.cells.len() }
    }

    /// How much two fields differ, beyond noise.
    pub(crate) fn between(&self, one: &Sketch, other: &Sketch) -> Result<f64> {
        Ok(difference::line(self.backend, &self.settings, &one.cells, &other.cells)? as f64)
    }

    /// The height of the noise in a cell.
    pub(crate) fn floor(&self) -> u8 {
        self.settings.floor()
    }

    /// A difference that is as likely to be noise as motion.
    pub(crate) fn doubtful(&self) -> f64 {
        f64::from(self.floor()) * (FEW_CELLS + self.cells as f64 / RARITY)
    }
}

/// The lower quartile of the sizes that are not 0, since black bars may surround a noisy picture.
/// If nearly all are 0, the source is clean and so is the answer.
fn quartile(values: impl ExactSizeIterator<Item = i32>) -> f64 {
    let (all, mut counts) = (values.len(), [0usize; MAX_FLOOR as usize]);
    values.for_each(|value| counts[(value.unsigned_abs() as usize).min(counts.len() - 1)] += 1);
    let changed = all - counts[0];
    if 4 * changed <= all {
        return 0.0;
    }
    let (mut size, mut wanted) = (0.5, changed as f64 / 4.0);
    for &count in &counts[1..] {
        size += (wanted / (count as f64).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        wanted -= count as f64;
    }
    size
}
