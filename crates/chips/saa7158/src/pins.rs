//! The digital pins.

use pixel_bus::words;

/// The input pins in one CLK cycle. By default μPCL and μPDA are high, and the rest low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Inputs {
    /// Luma from the first memory.
    pub y1: u8,
    /// Four bits: chroma from the first memory, or the upper half of U in 4:4:4.
    pub uv1: u8,
    /// Luma from the second memory, or V in 4:4:4.
    pub y2: u8,
    /// Four bits: chroma from the second memory, or the lower half of U in 4:4:4.
    pub uv2: u8,
    /// Low during blanking. Its rising edge starts a group of four chroma nibbles.
    pub bln: bool,
    /// High while the first memory is to be read.
    pub re1_in: bool,
    /// High while the second memory is to be read.
    pub re2_in: bool,
    /// A pulse between fields. It latches the movie phase and resynchronises the control bus.
    pub rstr: bool,
    /// The control bus's clock.
    pub upcl: bool,
    /// The control bus's data.
    pub upda: bool,
}

impl Default for Inputs {
    fn default() -> Self {
        Self {
            y1: 0,
            uv1: 0,
            y2: 0,
            uv2: 0,
            bln: false,
            re1_in: false,
            re2_in: false,
            rstr: false,
            upcl: true,
            upda: true,
        }
    }
}

impl Inputs {
    /// These pins with a 12-bit word from each memory on the data pins.
    #[inline]
    #[must_use]
    pub const fn with_words(self, [first, second]: [u16; 2]) -> Self {
        let ((y1, uv1), (y2, uv2)) = (words::split(first), words::split(second));
        Self { y1, uv1, y2, uv2, ..self }
    }

    #[inline]
    pub(crate) const fn words(&self) -> [u16; 2] {
        [words::word(self.y1, self.uv1), words::word(self.y2, self.uv2)]
    }
}

/// What the chip gives, as far as it is digital. [`Analog`](crate::analog::Analog) makes volts of it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Outputs {
    /// The 9-bit code at the luma DAC.
    pub ay: u16,
    /// The code at the U DAC. No colour is 128.
    pub au: u8,
    /// The code at the V DAC. No colour is 128.
    pub av: u8,
    /// Luma on the feedback bus, unless that is off.
    pub y0: Option<u8>,
    /// The four chroma bits on the feedback bus, unless that is off.
    pub uv0: Option<u8>,
    /// The read enable of the first memory.
    pub re1_out: bool,
    /// The read enable of the second memory.
    pub re2_out: bool,
    /// `false` while the chip pulls μPDA low.
    pub upda_out: bool,
}

impl Outputs {
    /// The three DAC codes.
    #[inline]
    pub const fn codes(&self) -> Codes<u16, u8> {
        Codes { y: self.ay, u: self.au, v: self.av }
    }
}

/// The codes of the 9-bit and the two 8-bit DACs: in one clock, along a line, or over a field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Codes<Luma, Chroma> {
    /// For AY.
    pub y: Luma,
    /// For AU.
    pub u: Chroma,
    /// For AV.
    pub v: Chroma,
}
