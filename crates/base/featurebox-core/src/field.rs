//! Which rows of a frame a field holds, and which field comes first.

/// One of the two fields of an interlaced frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Parity {
    /// Rows 0, 2, 4 and so on.
    Top,
    /// Rows 1, 3, 5 and so on.
    Bottom,
}

impl Parity {
    /// The field that holds frame row `row`.
    #[inline]
    pub const fn of_row(row: usize) -> Self {
        if row.is_multiple_of(2) { Self::Top } else { Self::Bottom }
    }

    /// The other field.
    #[inline]
    pub const fn other(self) -> Self {
        match self {
            Self::Top => Self::Bottom,
            Self::Bottom => Self::Top,
        }
    }

    /// The field's first row in the frame.
    #[inline]
    pub const fn first_row(self) -> usize {
        self as usize
    }

    /// How many of a frame's `height` rows the field holds.
    #[inline]
    pub const fn rows(self, height: usize) -> usize {
        height.saturating_sub(self.first_row()).div_ceil(2)
    }
}

/// Which field of a frame is the earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum FieldOrder {
    /// The top field is earlier.
    TopFirst,
    /// The bottom field is earlier.
    BottomFirst,
}

impl FieldOrder {
    /// The two fields in time order.
    #[inline]
    pub const fn fields(self) -> [Parity; 2] {
        match self {
            Self::TopFirst => [Parity::Top, Parity::Bottom],
            Self::BottomFirst => [Parity::Bottom, Parity::Top],
        }
    }

    /// The opposite order.
    #[inline]
    pub const fn other(self) -> Self {
        match self {
            Self::TopFirst => Self::BottomFirst,
            Self::BottomFirst => Self::TopFirst,
        }
    }
}
