//! Making one frame from another, a row at a time.

use std::ops::Range;

use bytemuck::Pod;
use featurebox_core::LengthError;

use crate::{Format, Frame};

/// A frame of the format `to`, with the luma of `frame` and chroma yet to be written.
pub(crate) fn sharing_luma(frame: &Frame, to: Format) -> Frame {
    let mut made = Frame::uncleared(to);
    made.share_plane(0, frame);
    made
}

/// Has `line` make each row of some planes of `to` from the same row of `from`.
pub(crate) fn map_rows<T: Pod>(
    from: &Frame,
    to: &mut Frame,
    planes: Range<usize>,
    mut line: impl FnMut(&[T], &mut [T]) -> Result<(), LengthError>,
) -> Result<(), LengthError> {
    for index in planes {
        for (row, made) in from.plane(index).rows().zip(to.plane_mut(index).rows_mut()) {
            line(row, made)?;
        }
    }
    Ok(())
}
