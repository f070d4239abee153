//! What one packet says of its picture.

use crate::{FieldOrder, Ratio};

/// One entry of CEA-708 `cc_data`: its flags and two bytes. Every kind of caption data becomes this.
pub(crate) type Entry = [u8; 3];

/// Caption data that has been read.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Captions {
    pub(crate) entries: Vec<Entry>,
    /// Whether there should have been more.
    pub(crate) is_cut: bool,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Picture {
    /// Its place in display order within its group, modulo the second number.
    pub(super) order: Option<(u32, u32)>,
    /// Whether every picture that was coded before it is also shown before it.
    pub(super) starts_group: bool,
    /// Whether the pictures of its group that are shown before it need no earlier group.
    pub(super) is_closed: bool,
    /// Whether it completes the frame that the packet before began.
    pub(super) is_second_field: bool,
    /// How many fields it is shown for beyond its own two.
    pub(super) repeats: u8,
    pub(super) first_field: Option<FieldOrder>,
    /// The shape of a pixel.
    pub(super) aspect: Option<Ratio>,
    pub(super) captions: Captions,
    /// DVD captions: one entry for each field of the group.
    pub(super) group_captions: Vec<Entry>,
}

pub(super) const fn field_order(is_top_first: bool) -> FieldOrder {
    if is_top_first { FieldOrder::TopFirst } else { FieldOrder::BottomFirst }
}
