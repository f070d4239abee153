//! A whole field at a time.

use featurebox_core::{LengthError, Parity, Plane, PlaneMut};
use featurebox_simd::{Backend, Sample};

use crate::kernel::{Source, make};
use crate::{Rows, Settings};

/// A field and its neighbours in time, each as the rows that [`Plane::field`] gives.
///
/// A field that does not exist, or lies across a scene cut, is `None`.
#[derive(Clone, Copy, Debug)]
pub struct Fields<'a, T> {
    /// Which rows of the frame `own` holds.
    pub parity: Parity,
    /// The field to make a frame of.
    pub own: Plane<'a, T>,
    /// The field before and the field after, which have the other parity.
    pub adjacent: [Option<Plane<'a, T>>; 2],
    /// The fields two before and two after.
    pub distant: [Option<Plane<'a, T>>; 2],
}

impl<'a, T> Fields<'a, T> {
    /// The rows around the `index`th missing row. Each field's first and last rows repeat.
    #[inline(always)]
    pub fn rows(&self, index: usize) -> Rows<'a, T> {
        let below = index.saturating_add(self.parity.other().first_row());
        let ([before, after], [first, last]) = (&self.adjacent, &self.distant);
        Rows {
            own: rows_from(&self.own, below, 2),
            adjacent: [rows_if_any(before, index), rows_if_any(after, index)],
            distant: [rows_if_any(first, below), rows_if_any(last, below)],
        }
    }
}

/// `N` rows of a field, starting `back` rows above `row`.
#[inline(always)]
fn rows_from<'a, T, const N: usize>(field: &Plane<'a, T>, row: usize, back: usize) -> [&'a [T]; N] {
    let mut rows = [&[][..]; N];
    for (offset, found) in rows.iter_mut().enumerate() {
        *found = field.row(row.saturating_add(offset).saturating_sub(back));
    }
    rows
}

/// `N` rows of a neighbouring field, starting just above `row`.
#[inline(always)]
fn rows_if_any<'a, T, const N: usize>(
    field: &Option<Plane<'a, T>>,
    row: usize,
) -> Option<[&'a [T]; N]> {
    Some(rows_from(field.as_ref()?, row, 1))
}

/// Makes a frame of a field: its own rows as they are, and the others as [`line`](crate::line()) would.
///
/// A `u16` sample has 10 bits, and a larger value counts as 1023: see [`depth`](crate::depth).
///
/// # Errors
/// If `output` has fewer than two rows, or a field is not the size of its part of `output`.
pub fn field<T: Sample>(
    backend: Backend,
    settings: &Settings,
    fields: &Fields<'_, T>,
    output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    let (width, height) = (output.width(), output.height());
    LengthError::check_within("the frame's height", height, 2..=usize::MAX)?;
    let check = |field: &Plane<'_, T>, parity: Parity| {
        LengthError::check("a field's width", field.width(), width)?;
        LengthError::check("a field's height", field.height(), parity.rows(height))
    };
    check(&fields.own, fields.parity)?;
    fields.adjacent.iter().flatten().try_for_each(|field| check(field, fields.parity.other()))?;
    fields.distant.iter().flatten().try_for_each(|field| check(field, fields.parity))?;

    make(backend, settings, Source::Field(fields), output);
    Ok(())
}
