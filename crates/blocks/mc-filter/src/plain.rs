//! The reference: a cell at a time.

use motion_search::Canvas;

use crate::design::{MAX_MEASURES, MAX_SETTINGS, MAX_TAPS, MAX_UNITS};
use crate::measure::Term;
use crate::{At, Measure, Network, Pass};

/// The samples along a row that share their weights.
pub const CELL: usize = 4;
/// The largest correction, in steps of two samples' codes. With it a sample still fits a word.
pub(crate) const MAX_LIMIT: i16 = 8191;

/// All that the network and the taps see of one cell. It is what weights are fitted on.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// The network's inputs, in steps of 2^-10, and then zeros.
    pub inputs: [i16; MAX_SETTINGS + MAX_MEASURES + 12],
    /// The samples as they are, in a canvas's steps.
    pub own: [i16; CELL],
    /// For each sample, the sum of each tap's pair less twice the sample, and then zeros.
    pub taps: [[i16; MAX_TAPS]; CELL],
    /// The largest correction, in steps of two of a canvas's.
    pub limit: i16,
}

/// The base-2 logarithm in steps of 2^-9, with straight lines between the powers of two.
pub(crate) const fn logarithm(value: u32) -> i16 {
    let whole = value.ilog2();
    (((whole - 1) << 9) + (value << (31 - whole) >> 22)) as i16
}

impl Measure {
    /// What is added to its sum before the logarithm, which is an eighth of a code for each term's
    /// sample, and the logarithm that counts as 0.
    pub(crate) const fn floor_and_middle(&self) -> (u16, i16) {
        let samples = (self.terms().len() * CELL * (2 * self.spread + 1)) as u16;
        (2 * samples, logarithm(32 * samples as u32))
    }
}

impl Pass<'_> {
    /// The cell that holds a sample, or the nearest cell if there is none such.
    pub fn cell(&self, x: usize, y: usize) -> Cell {
        let (design, [width, height]) = (self.network.design, self.size());
        let (x, y) = (x.min(width - 1) / CELL * CELL, y.min(height - 1));
        let index = self.index(x as isize, y);
        let own = core::array::from_fn(|column| self.samples(At::OWN, index)[column]);
        let mut cell = Cell { inputs: [0; _], own, taps: [[0; _]; _], limit: MAX_LIMIT };

        let measures = design.measures.iter().map(|measure| {
            let (floor, middle) = measure.floor_and_middle();
            logarithm(self.sum(measure, index).saturating_add(floor).into()) - middle
        });
        let phases = (0..2 * design.reach).flat_map(|neighbour| self.phase(neighbour, x, y));
        let inputs = self.steady().iter().copied().chain(measures).chain(phases);
        cell.inputs.iter_mut().zip(inputs).for_each(|(input, value)| *input = value);

        for (column, taps) in cell.taps.iter_mut().enumerate() {
            for (tap, &pair) in taps.iter_mut().zip(design.taps) {
                *tap = self.pair(pair, index + column).wrapping_sub(own[column].wrapping_mul(2));
            }
        }
        if design.is_limited {
            cell.limit = (self.sum(&design.measures[0], index) >> 1).min(MAX_LIMIT as u16) as i16;
        }
        cell
    }

    fn pair(&self, [a, b]: [At; 2], index: usize) -> i16 {
        self.samples(a, index)[0].wrapping_add(self.samples(b, index)[0])
    }

    /// A measure's sum around the cell at `index`, in sixteenths of an 8-bit code.
    fn sum(&self, measure: &Measure, index: usize) -> u16 {
        let at_sample = |index: usize| {
            let differences = measure.terms().iter().map(|&term| match term {
                Term::Single(a, b) => {
                    self.samples(a, index)[0].wrapping_sub(self.samples(b, index)[0])
                }
                Term::Double(a, b) => self.pair(a, index).wrapping_sub(self.pair(b, index)),
            });
            u32::from(differences.map(i16::unsigned_abs).fold(0, u16::saturating_add) >> 2)
        };
        let first = index - measure.spread * CELL;
        let cells = (first..).step_by(CELL).take(2 * measure.spread + 1);
        let sums = cells.map(|start| (start..start + CELL).map(at_sample).sum::<u32>().min(0x7FFF));
        sums.sum::<u32>().min(0xFFFF) as u16
    }

    pub(crate) fn make_row(&self, y: usize, output: &mut [i16]) {
        for x in (0..self.size()[0]).step_by(CELL) {
            output[self.index(x as isize, y)..][..CELL]
                .copy_from_slice(&self.cell(x, y).filter(&self.network));
        }
    }
}

impl Cell {
    /// The filtered samples.
    fn filter(&self, network: &Network<'_>) -> [i16; CELL] {
        let mut values = self.inputs;
        const { assert!(MAX_UNITS <= MAX_MEASURES + 12 && MAX_TAPS <= MAX_MEASURES + 12) };
        for (layer, least) in network.layers().iter().zip([0, 0, i16::MIN]) {
            let (inputs, range) =
                (core::mem::replace(&mut values, [0; _]), i32::from(least)..=0x7FFF);
            for (value, sum) in values.iter_mut().zip(layer.sums(&inputs)) {
                *value = (sum >> layer.shift).clamp(*range.start(), *range.end()) as i16;
            }
        }
        core::array::from_fn(|column| {
            let product = |(&tap, weight): (&i16, i16)| {
                ((i32::from(tap) * i32::from(weight) + (1 << 14)) >> 15) as i16
            };
            let correction =
                self.taps[column].iter().zip(values).map(product).fold(0, i16::wrapping_add);
            let correction = correction.clamp(-self.limit, self.limit);
            self.own[column].wrapping_add(2 * correction).clamp(0, Canvas::TOP)
        })
    }
}
