//! Where the chroma lies, and how it is moved back.

use line_scaler::shift;

use crate::{Distance, Form, LengthError, Plane, PlaneMut, Sample};

/// How far the chroma lies from its luma. The default is not at all.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Offset {
    /// Pixels to the right.
    pub across: Distance,
    /// Rows of a field downward, each of which is two rows of the frame.
    pub down: i8,
}

/// Moves one chroma plane back by `offset`. The last row of each field and the ends of each row repeat.
///
/// `span` is the pixels that share a sample: 1 for 4:4:4, 2 for 4:2:2, and 4 for 4:1:1.
///
/// # Errors
/// If the planes differ in size, or `span` is not from 1 to 4.
pub fn correct<T: Sample>(
    form: Form,
    offset: Offset,
    span: usize,
    input: Plane<'_, T>,
    mut output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    LengthError::check_within("a sample's span", span, 1..=4)?;
    LengthError::check("the output's columns", output.height(), input.height())?;
    let back = (offset.across / span as i16).saturating_neg();
    for (y, row) in output.rows_mut().enumerate() {
        let last = (input.height() - 1 - y % 2) / 2;
        let source = (y / 2).saturating_add_signed(offset.down.into()).min(last);
        shift::line(form, back, input.row(2 * source + y % 2), row)?;
    }
    Ok(())
}
