//! A whole field at a time.

use featurebox_core::{LengthError, Parity, Plane, PlaneMut};
use featurebox_simd::{Backend, Sample};

use crate::rows::Taps;
use crate::{Rows, Settings, kernel};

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
    #[inline]
    pub fn rows(&self, index: usize) -> Rows<'a, T> {
        let row = |field: Plane<'a, T>, from: usize, offset: isize| {
            field.row(from.saturating_add_signed(offset))
        };
        let below = index.saturating_add(self.parity.other().first_row());
        let level = |field| [row(field, index, -1), row(field, index, 0), row(field, index, 1)];
        let beside = |field| [row(field, below, -1), row(field, below, 0)];
        let [above, under] = beside(self.own);
        Rows {
            own: [row(self.own, below, -2), above, under, row(self.own, below, 1)],
            adjacent: [self.adjacent[0].map(level), self.adjacent[1].map(level)],
            distant: [self.distant[0].map(beside), self.distant[1].map(beside)],
        }
    }
}

/// Makes a frame of a field: its own rows as they are, and the others by [`line`](crate::line()).
///
/// # Errors
/// If `output` has fewer than two rows, or a field is not the size of its part of `output`.
pub fn field<T: Sample>(
    backend: Backend,
    settings: &Settings,
    fields: &Fields<'_, T>,
    mut output: PlaneMut<'_, T>,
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

    let mut missing = output.rows_mut().enumerate().filter_map(|(y, row)| {
        if Parity::of_row(y) == fields.parity {
            row.copy_from_slice(fields.own.row(y / 2));
            return None;
        }
        Some((Taps::new(settings, &fields.rows(y / 2)), row))
    });
    kernel::lines(backend, settings, &mut missing);
    Ok(())
}
