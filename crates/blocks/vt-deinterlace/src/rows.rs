//! The rows that one missing row is made from.

use core::ops::Range;

use featurebox_core::LengthError;

use crate::table::Table;
use crate::{Settings, weights};

/// The rows around a missing one, each list from the top down, with offsets in frame rows.
///
/// A field that does not exist, or lies across a scene cut, is `None`.
#[derive(Clone, Copy, Debug)]
pub struct Rows<'a, T> {
    /// Rows -3, -1, +1 and +3 of the field itself.
    pub own: [&'a [T]; 4],
    /// Rows -2, 0 and +2 of the field before, and of the field after.
    pub adjacent: [Option<[&'a [T]; 3]>; 2],
    /// Rows -1 and +1 of the field two before, and of the field two after.
    pub distant: [Option<[&'a [T]; 2]>; 2],
}

impl<T> Rows<'_, T> {
    pub(crate) fn check(&self, width: usize) -> Result<(), LengthError> {
        let check = |rows: &[&[T]]| {
            rows.iter().try_for_each(|row| LengthError::check("an input row", row.len(), width))
        };
        check(&self.own)?;
        self.adjacent.iter().flatten().try_for_each(|rows| check(rows))?;
        self.distant.iter().flatten().try_for_each(|rows| check(rows))
    }
}

/// [`Rows`] with a stand-in for each absent field, and the weights that suit them.
#[derive(Clone, Copy)]
pub(crate) struct Taps<'a, T> {
    pub(crate) own: [&'a [T]; 4],
    pub(crate) adjacent: [[&'a [T]; 3]; 2],
    pub(crate) distant: [[&'a [T]; 2]; 2],
    pub(crate) table: &'static Table,
    /// Whether the stand-ins are the field's own rows, which do not move down as real ones do.
    pub(crate) is_alone: bool,
}

impl<'a, T: Copy> Taps<'a, T> {
    #[inline(always)]
    pub(crate) fn new(settings: &Settings, rows: &Rows<'a, T>) -> Self {
        let [both_sides, one_side, alone] =
            if settings.steering() { &weights::STEERED } else { &weights::UNSTEERED };
        let [_, above, below, _] = rows.own;
        let mut is_alone = false;
        let (adjacent, distant, table) = match (rows.adjacent, rows.distant) {
            ([Some(before), Some(after)], [Some(first), Some(last)]) => {
                ([before, after], [first, last], both_sides)
            }
            ([Some(before), Some(after)], [Some(far), None] | [None, Some(far)]) => {
                ([before, after], [far; 2], both_sides)
            }
            ([Some(near), None], [Some(far), _]) | ([None, Some(near)], [_, Some(far)]) => {
                ([near; 2], [far; 2], one_side)
            }
            // Without a field of the same parity, nothing shows what has moved.
            _ => {
                is_alone = true;
                ([[above; 3], [below; 3]], [[above, below]; 2], alone)
            }
        };
        Self { own: rows.own, adjacent, distant, table, is_alone }
    }

    /// Some of the columns.
    #[inline(always)]
    pub(crate) fn columns(&self, range: Range<usize>) -> Self {
        let mut part = *self;
        let others = [part.adjacent.as_flattened_mut(), part.distant.as_flattened_mut()];
        for rows in others {
            for row in rows {
                *row = &row[range.clone()];
            }
        }
        for row in &mut part.own {
            *row = &row[range.clone()];
        }
        part
    }
}
