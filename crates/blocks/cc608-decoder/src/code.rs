//! What a control pair means.

use crate::character::{DATA_BITS, FIRST_EXTENDED, FIRST_SPECIAL};
use crate::{Attribute, Background, Character, Colour, Symbol};

/// The bit of a control pair's first byte that names the second data channel.
pub(crate) const CHANNEL_2: u8 = 0x08;

/// Whether `byte` passes the parity check.
pub const fn has_odd_parity(byte: u8) -> bool {
    byte.count_ones() % 2 == 1
}

/// The low seven bits of `byte`, with the parity bit that they need.
pub const fn with_parity(byte: u8) -> u8 {
    if has_odd_parity(byte) { byte } else { byte ^ !DATA_BITS }
}

/// An instruction to one service.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Code {
    Edit(Edit),
    /// A preamble address code.
    Preamble {
        row: usize,
        column: usize,
        attribute: Attribute,
    },
    ResumeCaptionLoading,
    RollUp {
        depth: usize,
    },
    ResumeDirectCaptioning,
    TextRestart,
    ResumeTextDisplay,
    EraseDisplayedMemory,
    EraseNonDisplayedMemory,
    CarriageReturn,
    EndOfCaption,
    /// The two former alarm codes and the choices of other character sets: valid, and ignored.
    Reserved,
}

/// An instruction that stays within the cursor's row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Edit {
    Characters([Option<Character>; 2]),
    /// A special character, a mid-row code or Flash On.
    Symbol(Symbol),
    /// Replaces the standard character that was sent for older receivers.
    Extended(Character),
    /// A background or black characters. Replaces the space that was sent for older receivers.
    OptionalAttribute(Attribute),
    Backspace,
    DeleteToEndOfRow,
    Tab(usize),
}

impl Code {
    /// The meaning of a control pair without its parity bits, if it has one.
    pub(crate) fn parse([first, second]: [u8; 2], field_2: bool) -> Option<Self> {
        let low = second & 0x0F;
        let extended = |set: u8| Character::from_code(FIRST_EXTENDED + set * 32 + second % 32);
        let background = |to| Edit::OptionalAttribute(Attribute::Background(to));
        let edit = match (first & !CHANNEL_2, second) {
            (group, 0x40..) => return Self::preamble(group, second),
            // Field 2 has its own first byte, but encoders often send field 1's there.
            (0x14, 0x20..=0x2F) => return Some(Self::miscellaneous(low)),
            (0x15, 0x20..=0x2F) if field_2 => return Some(Self::miscellaneous(low)),
            (0x17, 0x24..=0x2A) => return Some(Self::Reserved),
            (0x10, 0x20..=0x2F) => background(Background::of_code(low)),
            (0x11, 0x20..=0x2F) => Edit::Symbol(Symbol::from_code(low)),
            (0x11, 0x30..=0x3F) => Edit::Symbol(Symbol::from_code(FIRST_SPECIAL + low)),
            (0x12, 0x20..=0x3F) => Edit::Extended(extended(0)?),
            (0x13, 0x20..=0x3F) => Edit::Extended(extended(1)?),
            (0x17, 0x21..=0x23) => Edit::Tab(low.into()),
            (0x17, 0x2D) => background(Background::Transparent),
            (0x17, 0x2E | 0x2F) => Edit::OptionalAttribute(Attribute::Colour {
                colour: Colour::Black,
                underline: second == 0x2F,
            }),
            _ => return None,
        };
        Some(Self::Edit(edit))
    }

    fn miscellaneous(code: u8) -> Self {
        match code {
            0x0 => Self::ResumeCaptionLoading,
            0x1 => Self::Edit(Edit::Backspace),
            0x4 => Self::Edit(Edit::DeleteToEndOfRow),
            0x5 => Self::RollUp { depth: 2 },
            0x6 => Self::RollUp { depth: 3 },
            0x7 => Self::RollUp { depth: 4 },
            0x8 => Self::Edit(Edit::Symbol(Symbol::Attribute(Attribute::Flash))),
            0x9 => Self::ResumeDirectCaptioning,
            0xA => Self::TextRestart,
            0xB => Self::ResumeTextDisplay,
            0xC => Self::EraseDisplayedMemory,
            0xD => Self::CarriageReturn,
            0xE => Self::EraseNonDisplayedMemory,
            0xF => Self::EndOfCaption,
            _ => Self::Reserved,
        }
    }

    fn preamble(group: u8, second: u8) -> Option<Self> {
        /// The rows, from 0, that first bytes 10h to 17h address. Each but 10h has a second one.
        const UPPER_ROW: [usize; 8] = [10, 0, 2, 11, 13, 4, 6, 8];
        const LOWER_ROW: u8 = 0x20;
        const INDENT: u8 = 0x10;
        const UNDERLINE: u8 = 0x01;
        const COLUMNS_AN_INDENT: usize = 4;

        let (group, lower) = (usize::from(group) % UPPER_ROW.len(), second & LOWER_ROW != 0);
        if group == 0 && lower {
            return None;
        }
        let (indent, style) =
            if second & INDENT == 0 { (0, second) } else { (second >> 1 & 7, second & UNDERLINE) };
        Some(Self::Preamble {
            row: UPPER_ROW[group] + usize::from(lower),
            column: usize::from(indent) * COLUMNS_AN_INDENT,
            attribute: Attribute::from_code(style),
        })
    }
}
