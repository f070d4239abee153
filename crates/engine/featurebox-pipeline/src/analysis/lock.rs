//! A lock on 3:2 pull-down, from fields that are repeated exactly.
//!
//! Where a decoder or a digital telecine makes the repeats, they show the cadence however small the
//! motion and however misleading the detail. A field is the *middle* of a repeat if its two neighbours
//! are the same. In 3:2 every fifth field is one.

use std::collections::VecDeque;

const CYCLE: u64 = 5;

#[derive(Clone, Copy, Debug)]
struct Field {
    is_middle: bool,
    /// Whether it is in an unbroken series of middles, five apart, of which one is isolated.
    is_locked: bool,
}

/// Fields are numbered from 0, in time order.
#[derive(Debug)]
pub(super) struct Lock {
    fields: VecDeque<Field>,
    first: u64,
}

impl Lock {
    /// Field 0 has only one neighbour, so the first to come is field 1.
    pub(super) const fn new() -> Self {
        Self { fields: VecDeque::new(), first: 1 }
    }

    pub(super) fn push(&mut self, is_middle: bool) {
        let (count, cycle) = (self.fields.len(), CYCLE as usize);
        let is_locked =
            is_middle && count.checked_sub(cycle).is_some_and(|at| self.fields[at].is_locked);
        self.fields.push_back(Field { is_middle, is_locked });
        if self.is_isolated(self.first + count as u64 - 1) {
            let earlier = self.fields.iter_mut().rev().skip(1).step_by(cycle);
            earlier.take_while(|it| it.is_middle).for_each(|it| it.is_locked = true);
        }
    }

    /// Whether `field` is a middle among fields that are not. In a still all of them are, and where
    /// one field of every frame is blank, half of them are.
    pub(super) fn is_isolated(&self, field: u64) -> bool {
        let is_middle = |field| self.get(field).is_some_and(|it| it.is_middle);
        is_middle(field)
            && ![field.saturating_sub(2), field - 1, field + 1, field + 2]
                .into_iter()
                .any(is_middle)
    }

    /// Whether `field` lies between two locked middles, `place` fields after the first. One of them
    /// may be past an end of the video.
    pub(super) fn holds(&self, field: u64, place: u64) -> bool {
        let is_locked = |field: u64| Some(self.get(field)?.is_locked || self.is_isolated(field));
        let ends = [field.checked_sub(place).and_then(is_locked), is_locked(field + CYCLE - place)];
        ends.contains(&Some(true)) && !ends.contains(&Some(false))
    }

    /// Drops what no field from `field` on needs.
    pub(super) fn forget_before(&mut self, field: u64) {
        while self.first + CYCLE < field && self.fields.pop_front().is_some() {
            self.first += 1;
        }
    }

    fn get(&self, field: u64) -> Option<Field> {
        self.fields.get(field.checked_sub(self.first)? as usize).copied()
    }
}
