//! What the decoder reports of itself and of each frame.

/// How characters reach the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Presentation {
    /// They are loaded out of sight and appear together.
    PopOn,
    /// They appear at once on the bottom row of a window that rolls.
    RollUp,
    /// They appear at once, anywhere.
    PaintOn,
    /// They appear at once on a page that scrolls when it is full.
    Text,
}

/// What a pair did to the screen. The last three may leave an empty screen as it was.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Change {
    /// The cursor's row was written to, or erased from the cursor on.
    Written,
    /// What had just been written was replaced: by a backspace, by an extended character, or in
    /// the last column.
    Corrected,
    /// The window rolled up by a row.
    Rolled,
    /// The window moved or changed its depth.
    Moved,
    /// The whole screen was erased, swapped, disabled or enabled.
    Replaced,
}

/// What one frame did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Step {
    /// What happened to the displayed memory, if anything.
    pub change: Option<Change>,
    /// Characters other than spaces that were stored, in either memory.
    pub written: u8,
    /// Characters that were lost under others in the last column.
    pub overflowed: u8,
}

impl From<Change> for Step {
    fn from(change: Change) -> Self {
        Self { change: Some(change), ..Self::default() }
    }
}
