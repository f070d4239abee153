//! A design with its weights.

use crate::Design;

/// A design with its weights.
///
/// The weights run layer by layer and unit by unit. Each unit has its bias, and then a weight for each
/// of the layer's inputs. All are in steps of 2^-12.
#[derive(Clone, Copy, Debug)]
pub struct Network<'a> {
    pub(crate) design: &'a Design,
    weights: &'a [i16],
}

impl<'a> Network<'a> {
    /// The fraction bits of a weight.
    pub const WEIGHT_BITS: u32 = 12;
    /// The fraction bits of an input, and of a hidden unit.
    pub const INPUT_BITS: u32 = 10;
    /// The fraction bits of a tap's weight, which the last layer gives.
    pub(crate) const OUTPUT_BITS: u32 = 14;

    /// Gives `None` if the design breaks one of its limits, or `weights` does not have
    /// [`Design::weights`] entries.
    pub const fn new(design: &'a Design, weights: &'a [i16]) -> Option<Self> {
        if design.is_valid() && weights.len() == design.weights() {
            Some(Self { design, weights })
        } else {
            None
        }
    }

    /// Its design.
    pub const fn design(&self) -> &'a Design {
        self.design
    }

    pub(crate) fn layers(&self) -> [Layer<'a>; 3] {
        let (mut rest, mut bits) =
            (self.weights, [Self::INPUT_BITS, Self::INPUT_BITS, Self::OUTPUT_BITS].into_iter());
        self.design.layers().map(|[inputs, units]| Layer {
            weights: rest.split_off(..(inputs + 1) * units).unwrap_or_default(),
            inputs,
            shift: Self::WEIGHT_BITS + Self::INPUT_BITS - bits.next().unwrap_or_default(),
        })
    }
}

/// The units of one layer.
#[derive(Clone, Copy)]
pub(crate) struct Layer<'a> {
    pub(crate) weights: &'a [i16],
    pub(crate) inputs: usize,
    /// From a unit's sum to its result.
    pub(crate) shift: u32,
}

impl Layer<'_> {
    /// Each unit's sum of its bias, its rounding and its first inputs.
    pub(crate) fn sums(&self, inputs: &[i16]) -> impl Iterator<Item = i32> {
        self.weights.chunks_exact(self.inputs + 1).map(move |unit| {
            let start = (i32::from(unit[0]) << Network::INPUT_BITS) + (1 << (self.shift - 1));
            let products = unit[1..].iter().zip(inputs).map(|(&a, &b)| i32::from(a) * i32::from(b));
            products.fold(start, i32::wrapping_add)
        })
    }
}
