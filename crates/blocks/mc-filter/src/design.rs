//! What a filter measures, and which samples it weighs.

use crate::{At, Measure};

pub(crate) const MAX_MEASURES: usize = 40;
pub(crate) const MAX_TAPS: usize = 48;
pub(crate) const MAX_UNITS: usize = 48;
pub(crate) const MAX_SETTINGS: usize = 4;

/// What a filter measures, and which samples it weighs.
#[derive(Clone, Copy, Debug)]
pub struct Design {
    /// How far the furthest neighbour is that it reads: 1 or 2.
    pub reach: usize,
    /// An even number of measures, from 2 to 40.
    pub measures: &'static [Measure],
    /// Whether the first measure also limits the correction, which is then 0 where that measure is.
    pub is_limited: bool,
    /// How many inputs the caller gives for a whole plane, up to 4.
    pub settings: usize,
    /// The units in each of the two hidden layers: a multiple of 4, up to 48.
    pub units: usize,
    /// Pairs of samples that share a weight: a multiple of 4, up to 48.
    pub taps: &'static [[At; 2]],
}

impl Design {
    /// The network's inputs: the settings, a flag for each neighbour, the measures, and two for each
    /// neighbour's vertical phase.
    pub const fn inputs(&self) -> usize {
        self.steady_inputs() + self.measures.len() + 4 * self.reach
    }

    /// The inputs that are the same all over a plane.
    pub(crate) const fn steady_inputs(&self) -> usize {
        self.settings + 2 * self.reach
    }

    /// The inputs and units of each of the three layers.
    pub const fn layers(&self) -> [[usize; 2]; 3] {
        [[self.inputs(), self.units], [self.units, self.units], [self.units, self.taps.len()]]
    }

    /// How many weights a [`Network`](crate::Network) of this design has, with the biases.
    pub const fn weights(&self) -> usize {
        (self.inputs() + 1) * self.units + (self.units + 1) * (self.units + self.taps.len())
    }

    pub(crate) const fn is_valid(&self) -> bool {
        const fn counts(count: usize, step: usize, most: usize) -> bool {
            count > 0 && count <= most && count.is_multiple_of(step)
        }
        let mut is_valid = counts(self.reach, 1, 2)
            && counts(self.measures.len(), 2, MAX_MEASURES)
            && counts(self.units, 4, MAX_UNITS)
            && counts(self.taps.len(), 4, MAX_TAPS)
            && self.settings <= MAX_SETTINGS;
        let (mut measures, mut taps) = (self.measures, self.taps);
        while let [measure, rest @ ..] = measures {
            is_valid &= measure.is_valid();
            measures = rest;
        }
        while let [[a, b], rest @ ..] = taps {
            is_valid &= a.is_valid() && b.is_valid();
            taps = rest;
        }
        is_valid
    }
}
