//! R, G and B in volts.

use crate::{Outputs, Rgb, Volts};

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
    /// The levels on R, G and B.
    pub fn volts(&self, outputs: Outputs) -> Rgb<Volts> {
        if outputs.external {
            return self.external;
        }
        let levels = Rgb { r: outputs.r, g: outputs.g, b: outputs.b };
        levels.map(|high| if high { self.rgbref } else { Volts::ZERO })
    }
}
