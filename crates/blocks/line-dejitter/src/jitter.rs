//! A frame's jitter as a whole, and its correction.

use line_scaler::shift;

use crate::row::{FARTHEST, PIXEL, undoing};
use crate::{Form, LengthError, Pixels, Plane, PlaneMut, Row, Sample};

/// What [`measure`](crate::measure) found of a frame as a whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Jitter {
    pub(crate) rms: i32,
    /// Where the picture begins and ends once the rows are put back, from no particular origin.
    pub(crate) edges: [Option<i32>; 2],
}

impl Jitter {
    /// The RMS displacement of the rows.
    pub const fn rms(&self) -> Pixels {
        Pixels::from_bits(self.rms)
    }

    /// Whether a blanking edge was used. Without one, only the jitter's quicker part is found.
    pub const fn has_edges(&self) -> bool {
        self.edges[0].is_some() || self.edges[1].is_some()
    }

    /// How far the whole frame lies from the mean of `frames`, which should include it.
    ///
    /// A frame that is over a pixel away is taken for another recording, and does not count.
    pub fn drift(&self, frames: impl IntoIterator<Item = Self>) -> Pixels {
        let pairs = frames.into_iter().flat_map(|other| self.edges.into_iter().zip(other.edges));
        let offsets = pairs.filter_map(|(own, other)| Some(own? - other?));
        let near = offsets.filter(|offset| offset.abs() <= PIXEL);
        let (sum, count) = near.fold((0, 0), |(sum, count), it| (sum + i64::from(it), count + 1));
        Pixels::from_bits((sum / count.max(1)) as i32)
    }
}

/// Puts back each row of one plane, by its own displacement and the frame's [`drift`](Jitter::drift).
///
/// `span` is the pixels that share a sample: 1 for luma, 2 for the chroma of 4:2:2, and 4 for 4:1:1.
///
/// # Errors
/// If the planes differ in size, `rows` is not one for each row, or `span` is not from 1 to 4.
pub fn correct<T: Sample>(
    form: Form,
    rows: &[Row],
    drift: Pixels,
    span: usize,
    input: Plane<'_, T>,
    mut output: PlaneMut<'_, T>,
) -> Result<(), LengthError> {
    LengthError::check_within("a sample's span", span, 1..=4)?;
    LengthError::check("the rows' storage", rows.len(), input.height())?;
    LengthError::check("the output's columns", output.height(), input.height())?;
    let drift = drift.to_bits().clamp(-FARTHEST, FARTHEST);
    for ((row, input), output) in rows.iter().zip(input.rows()).zip(output.rows_mut()) {
        shift::line(form, undoing(row.position + drift, span), input, output)?;
    }
    Ok(())
}
