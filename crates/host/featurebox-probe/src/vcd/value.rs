//! What a signal holds.

/// A signal's value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// Wires, the last digit in bit 0. Of more than 64, these are the lowest.
    Bits {
        /// Those that are 1.
        ones: u64,
        /// Those that are `x`.
        unknown: u64,
        /// Those that are `z`.
        floating: u64,
    },
    /// A `real` variable.
    Real(f64),
}

/// Wires that are all driven.
impl From<u64> for Value {
    fn from(ones: u64) -> Self {
        Self::Bits { ones, unknown: 0, floating: 0 }
    }
}

impl Value {
    /// Wires that are all `z`.
    pub const FLOATING: Self = Self::Bits { ones: 0, unknown: 0, floating: u64::MAX };

    /// The number on the wires, unless one is `x` or `z` or this is a real.
    pub const fn integer(self) -> Option<u64> {
        match self {
            Self::Bits { ones, unknown: 0, floating: 0 } => Some(ones),
            _ => None,
        }
    }

    /// The value as a real, unless a wire is `x` or `z`.
    pub fn real(self) -> Option<f64> {
        match self {
            Self::Real(value) => Some(value),
            bits => bits.integer().map(|value| value as f64),
        }
    }

    pub(super) const fn unknown(width: u32) -> Self {
        Self::Bits { ones: 0, unknown: mask(width), floating: 0 }
    }

    /// Reads Verilog's or VHDL's digits. A leading `x` or `z` fills the bits above it.
    #[inline]
    pub(super) fn parse(digits: &[u8], width: u32) -> Option<Self> {
        let levels = |digit: &u8| match digit.to_ascii_lowercase() {
            b'0' | b'l' => Some([0, 0, 0]),
            b'1' | b'h' => Some([1, 0, 0]),
            b'x' | b'u' | b'w' | b'-' => Some([0, 1, 0]),
            b'z' => Some([0, 0, 1_u64]),
            _ => None,
        };
        let [_, x, z] = levels(digits.first()?)?;
        let mut masks = [0, x.wrapping_neg(), z.wrapping_neg()];
        for digit in digits {
            let levels = levels(digit)?;
            masks = [0, 1, 2].map(|kind| masks[kind] << 1 | levels[kind]);
        }
        let [ones, unknown, floating] = masks.map(|bits| bits & mask(width));
        Some(Self::Bits { ones, unknown, floating })
    }
}

pub(super) const fn mask(width: u32) -> u64 {
    if width >= u64::BITS { u64::MAX } else { (1 << width) - 1 }
}
