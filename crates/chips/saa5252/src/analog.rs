//! R, G and B in volts.

use crate::{Inputs, Outputs, Rgb, Volts};

/// The supply, which no output passes. It is also the high level of a digital OSD.
pub const SUPPLY: Volts = Volts::lit("5");

/// Midway between the low and high levels that the datasheet gives for RIN, GIN and BIN.
const THRESHOLD: Volts = Volts::lit("1.4");

/// The analog inputs on the way to R, G and B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Analog {
    /// RGBREF: the high level of the chip's own characters.
    pub rgbref: Volts,
    /// RIN, GIN and BIN.
    pub external: Rgb<Volts>,
}

impl Analog {
    /// `inputs` with RIN, GIN and BIN as the logic levels of [`external`](Self::external), since both
    /// stand for the same three pins.
    pub fn drive(&self, inputs: Inputs) -> Inputs {
        let Rgb { r: rin, g: gin, b: bin } = self.external.map(|level| level >= THRESHOLD);
        Inputs { rin, gin, bin, ..inputs }
    }

    /// The levels on R, G and B, between ground and the [`SUPPLY`].
    pub fn volts(&self, outputs: Outputs) -> Rgb<Volts> {
        let own = Rgb { r: outputs.r, g: outputs.g, b: outputs.b };
        let own = own.map(|high| if high { self.rgbref } else { Volts::ZERO });
        let levels = if outputs.external { self.external } else { own };
        levels.map(|level| level.clamp(Volts::ZERO, SUPPLY))
    }
}
