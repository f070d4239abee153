//! A caption memory: rows of characters and of the codes between them.

use core::fmt::{self, Write};
use core::ops::Range;

use crate::{Attribute, Character, Style};

/// Rows on a screen.
pub const ROWS: usize = 15;

/// Columns on a television's screen.
pub const COLUMNS: usize = 32;

/// What one place of a memory holds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Symbol {
    /// Nothing has been written here.
    #[default]
    Empty,
    /// A space that shows the picture.
    TransparentSpace,
    /// A character.
    Character(Character),
    /// A change of style, which shows as a space.
    Attribute(Attribute),
}

impl Symbol {
    /// An attribute for 00h to 0Fh, the transparent space for 19h, else the character with that
    /// [code](Character::code), if there is one.
    pub const fn from_code(code: u8) -> Self {
        match (code, Character::from_code(code)) {
            (_, Some(character)) => Self::Character(character),
            (..crate::character::FIRST_SPECIAL, _) => Self::Attribute(Attribute::from_code(code)),
            (crate::character::TRANSPARENT_SPACE, _) => Self::TransparentSpace,
            _ => Self::Empty,
        }
    }
}

/// One place of a screen, as it is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Cell {
    /// The character, or `None` where the picture shows.
    pub character: Option<Character>,
    /// Its look.
    pub style: Style,
}

impl Cell {
    /// The character in Unicode; a space if there is none.
    pub fn to_char(self) -> char {
        self.character.map_or(' ', Character::to_char)
    }

    /// Whether the cell holds a character other than a space.
    pub fn is_visible(self) -> bool {
        self.character.is_some_and(|character| character != Character::SPACE)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
struct Slot {
    symbol: Symbol,
    /// The style of a preamble, which takes no room of its own.
    preamble: Option<Attribute>,
}

impl Slot {
    const EMPTY: Self = Self { symbol: Symbol::Empty, preamble: None };
}

/// One row of a memory. Columns count from 0.
///
/// It stores codes, not styles: to replace an attribute code restyles what follows it.
/// [`Display`](fmt::Display) writes the text from the first visible character to the last.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row<const WIDTH: usize = COLUMNS> {
    slots: [Slot; WIDTH],
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[const WIDTH: usize] Row<WIDTH>, "a row of captions", version 1:
    { slots as Array }
}

impl<const WIDTH: usize> Default for Row<WIDTH> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const WIDTH: usize> Row<WIDTH> {
    /// A row that holds nothing.
    pub const EMPTY: Self = Self { slots: [Slot::EMPTY; WIDTH] };

    /// Each cell with the style that reaches it, from the left.
    pub fn cells(&self) -> impl ExactSizeIterator<Item = Cell> + Clone {
        let mut style = Style::default();
        self.slots.iter().map(move |slot| {
            if let Some(attribute) = slot.preamble {
                style = Style::default().with(attribute);
            }
            match slot.symbol {
                Symbol::Empty | Symbol::TransparentSpace => Cell::default(),
                Symbol::Character(character) => Cell { character: Some(character), style },
                Symbol::Attribute(attribute) => {
                    style = style.with(attribute);
                    let style = Style { underline: false, ..style };
                    Cell { character: Some(Character::SPACE), style }
                }
            }
        })
    }

    /// The columns from the first visible character to the last, if there is one.
    pub fn visible(&self) -> Option<Range<usize>> {
        let shows =
            |slot: &Slot| matches!(slot.symbol, Symbol::Character(c) if c != Character::SPACE);
        Some(self.slots.iter().position(shows)?..self.slots.iter().rposition(shows)? + 1)
    }

    /// Whether nothing at all is stored.
    pub fn is_empty(&self) -> bool {
        self.slots.iter().all(|slot| slot.symbol == Symbol::Empty)
    }

    /// What `column` holds. Past the end, that is [`Symbol::Empty`].
    pub fn get(&self, column: usize) -> Symbol {
        self.slots.get(column).map_or(Symbol::Empty, |slot| slot.symbol)
    }

    /// Stores `symbol` at `column`. Past the end, it does nothing.
    pub fn set(&mut self, column: usize, symbol: Symbol) {
        if let Some(slot) = self.slots.get_mut(column) {
            slot.symbol = symbol;
        }
    }

    pub(crate) fn set_preamble(&mut self, column: usize, attribute: Attribute) {
        if let Some(slot) = self.slots.get_mut(column) {
            slot.preamble = Some(attribute);
        }
    }

    /// Erases `column` and all to its right, but for a preamble that put the cursor there.
    pub(crate) fn erase_from(&mut self, column: usize) {
        self.set(column, Symbol::Empty);
        self.slots.iter_mut().skip(column + 1).for_each(|slot| *slot = Slot::EMPTY);
    }
}

impl<const WIDTH: usize> fmt::Display for Row<WIDTH> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Range { start, end } = self.visible().unwrap_or_default();
        self.cells().take(end).skip(start).try_for_each(|cell| f.write_char(cell.to_char()))
    }
}

/// A whole memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen<const WIDTH: usize = COLUMNS> {
    /// The rows, from the top.
    pub rows: [Row<WIDTH>; ROWS],
}

#[cfg(feature = "serde")]
featurebox_core::saved_state! {
    impl[const WIDTH: usize] Screen<WIDTH>, "a caption screen", version 1:
    { rows }
}

impl<const WIDTH: usize> Default for Screen<WIDTH> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl<const WIDTH: usize> Screen<WIDTH> {
    /// A screen that holds nothing.
    pub const EMPTY: Self = Self { rows: [Row::EMPTY; ROWS] };

    /// Whether nothing at all is stored.
    pub fn is_empty(&self) -> bool {
        self.rows.iter().all(Row::is_empty)
    }

    /// Moves `rows` up by one. The top one is lost and the bottom one left empty.
    pub(crate) fn roll(&mut self, rows: Range<usize>) {
        self.rows[rows.start] = Row::EMPTY;
        self.rows[rows].rotate_left(1);
    }
}
