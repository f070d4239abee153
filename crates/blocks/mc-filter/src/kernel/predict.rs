//! The network, for a vector of cells at a time.

use featurebox_simd::lanes::*;

use super::{Inputs, MAX_VARYING};
use crate::Network;
use crate::design::{MAX_TAPS, MAX_UNITS};

/// The units that are summed side by side, which with two vectors each fill half the registers.
const GROUP: usize = 4;
const MAX_PAIRS: usize = MAX_VARYING / 2;
const _: () = assert!(MAX_UNITS <= MAX_VARYING && MAX_TAPS <= MAX_UNITS);

/// Two values of each cell in turn, for the first half of the cells and for the second.
type Pair<S> = [<S as Simd>::i16s; 2];

/// A group of units: where their sums start, and their weights for each pair of inputs.
#[derive(Clone, Copy)]
struct Group {
    starts: [i32; GROUP],
    weights: [[i32; GROUP]; MAX_PAIRS],
}

/// The weights in the order in which they are used, with the steady inputs already weighed.
pub(super) struct Predictor<S: Lanes> {
    layers: [[Group; MAX_UNITS / GROUP]; 3],
    /// Each layer's pairs of inputs, and its groups.
    sizes: [[usize; 2]; 3],
    values: [[Pair<S>; MAX_PAIRS]; 2],
}

impl<S: Lanes> Predictor<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, network: &Network<'_>, steady: &[i16]) -> Self {
        let blank = Group { starts: [0; _], weights: [[0; _]; _] };
        let mut made = Self {
            layers: [[blank; _]; 3],
            sizes: [[0; 2]; 3],
            values: [[[simd.words(0); 2]; _]; 2],
        };
        arrange(network, steady, &mut made.layers, &mut made.sizes);
        made
    }

    /// Gives each tap's weight for the cells from `cell` on.
    #[inline(always)]
    pub(super) fn predict(
        &mut self,
        simd: S,
        inputs: &[Inputs],
        cell: usize,
        weights: &mut [S::i16s],
    ) {
        const HIDDEN_SHIFT: u32 = Network::WEIGHT_BITS;
        const OUTPUT_SHIFT: u32 = Network::WEIGHT_BITS + Network::INPUT_BITS - Network::OUTPUT_BITS;
        let [from, to] = &mut self.values;
        let (mut from, mut to) = (from, to);
        for (pair, [a, b]) in from.iter_mut().zip(inputs.as_chunks().0) {
            let a = S::i16s::from_slice(simd, &a.0[cell..][..S::STEP / 2]);
            *pair = a.interleave(S::i16s::from_slice(simd, &b.0[cell..][..S::STEP / 2])).into();
        }
        for (groups, [pairs, count]) in self.layers[..2].iter().zip(self.sizes) {
            for (group, made) in groups[..count].iter().zip(to.as_chunks_mut().0) {
                let [a, b, c, d] = group.results::<S, HIDDEN_SHIFT>(simd, &from[..pairs]);
                *made =
                    [a.max(0).interleave(b.max(0)).into(), c.max(0).interleave(d.max(0)).into()];
            }
            (from, to) = (to, from);
        }
        let [pairs, count] = self.sizes[2];
        for (group, made) in self.layers[2][..count].iter().zip(weights.as_chunks_mut().0) {
            *made = group.results::<S, OUTPUT_SHIFT>(simd, &from[..pairs]);
        }
    }
}

fn arrange(
    network: &Network<'_>,
    steady: &[i16],
    layers: &mut [[Group; MAX_UNITS / GROUP]; 3],
    sizes: &mut [[usize; 2]; 3],
) {
    for (number, layer) in network.layers().into_iter().enumerate() {
        let known = if number == 0 { steady } else { &[] };
        let units = layer.weights.chunks_exact(layer.inputs + 1);
        sizes[number] = [(layer.inputs - known.len()) / 2, units.len() / GROUP];
        for (unit, (weights, start)) in units.zip(layer.sums(known)).enumerate() {
            let group = &mut layers[number][unit / GROUP];
            group.starts[unit % GROUP] = start;
            for (to, &pair) in
                group.weights.iter_mut().zip(weights[1 + known.len()..].as_chunks::<2>().0)
            {
                to[unit % GROUP] = bytemuck::cast(pair);
            }
        }
    }
}

impl Group {
    #[inline(always)]
    fn results<S: Lanes, const SHIFT: u32>(&self, simd: S, inputs: &[Pair<S>]) -> [S::i16s; GROUP] {
        let mut sums = [[S::i32s::splat(simd, 0); 2]; GROUP];
        for (sums, &start) in sums.iter_mut().zip(&self.starts) {
            *sums = [S::i32s::splat(simd, start); 2];
        }
        for (&[low, high], weights) in inputs.iter().zip(&self.weights) {
            for (sums, &pair) in sums.iter_mut().zip(weights) {
                let pair: S::i16s = S::i32s::splat(simd, pair).bitcast();
                sums[0] += low.pairwise_dot_product(pair);
                sums[1] += high.pairwise_dot_product(pair);
            }
        }
        let mut results = [simd.words(0); GROUP];
        for (result, [low, high]) in results.iter_mut().zip(sums) {
            *result = (low >> SHIFT).saturating_narrow(high >> SHIFT);
        }
        results
    }
}
