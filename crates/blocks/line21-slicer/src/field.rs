//! Which field a row belongs to.

/// One of the two caption streams of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Field {
    /// Line 21: CC1, CC2, T1 and T2.
    One,
    /// Line 284: CC3, CC4, T3, T4 and XDS.
    Two,
}

impl Field {
    /// Both fields, in order.
    pub const BOTH: [Self; 2] = [Self::One, Self::Two];

    /// 0 or 1.
    pub const fn index(self) -> usize {
        self as usize
    }

    /// 1 or 2.
    pub const fn number(self) -> u8 {
        self as u8 + 1
    }

    /// The field that `bytes` belong to, if they show it. Miscellaneous control codes start with
    /// 14h or 1Ch in field 1 and with 15h or 1Dh in field 2, which alone has XDS and its end code 0Fh.
    pub const fn of_code(bytes: [u8; 2]) -> Option<Self> {
        match [bytes[0] & 0x7F, bytes[1] & 0x7F] {
            [0x14 | 0x1C, 0x20..=0x2F] => Some(Self::One),
            [0x15 | 0x1D, 0x20..=0x2F] | [0x0F, _] => Some(Self::Two),
            _ => None,
        }
    }

    /// The other field.
    pub const fn other(self) -> Self {
        match self {
            Self::One => Self::Two,
            Self::Two => Self::One,
        }
    }
}
