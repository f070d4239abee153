//! Frames made of the fields of two pictures.

use crate::{FieldOrder, Frame};

/// Replaces the rows of the field that comes first in `order` with those of `other`.
///
/// `other` is a frame of the same format, or one field of it alone.
pub(super) fn put_field(frame: &mut Frame, order: FieldOrder, other: &Frame) {
    let first = usize::from(order == FieldOrder::BottomFirst);
    let is_field = other.format().height < frame.format().height;
    for index in (0..3).filter(|&index| other.format().plane_bytes(index) > 0) {
        let (width, rows) = other.format().plane_size(index);
        let (length, from) = (width * other.format().sample_bytes(), other.bytes()[index]);
        for (y, row) in frame.bytes_mut(index).chunks_mut(length).enumerate().skip(first).step_by(2)
        {
            let y = if is_field { (y / 2).min(rows - 1) } else { y };
            row.copy_from_slice(&from[y * length..][..length]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Layout};

    #[test]
    fn a_field_comes_from_a_frame_or_from_a_field_picture() {
        let column = |rows: &[u8]| {
            let mut frame = Frame::new(Format::new(1, rows.len(), Layout::Mono));
            frame.samples_mut(0).copy_from_slice(rows);
            frame
        };
        let mut frame = column(&[0; 4]);
        put_field(&mut frame, FieldOrder::BottomFirst, &column(&[1, 2, 3, 4]));
        put_field(&mut frame, FieldOrder::TopFirst, &column(&[7, 8]));
        assert_eq!(frame.samples::<u8>(0), [7, 2, 8, 4]);
    }
}
