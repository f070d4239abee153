//! One field order for a file whose frames have both.

use crate::{FieldOrder, Frame, Scan};

/// Where frames have the other order, pairs each first field with the second of the frame before.
#[derive(Debug)]
pub struct OneOrder {
    order: FieldOrder,
    /// The last frame, if it had the other order.
    last: Option<Frame>,
}

impl OneOrder {
    /// One that gives frames in `order`.
    pub const fn new(order: FieldOrder) -> Self {
        Self { order, last: None }
    }

    /// Brings `frame`, whose own flag is `flag`, to the order.
    pub fn apply(&mut self, frame: &mut Frame, flag: Scan) {
        if !matches!(flag, Scan::Interlaced(own) if own != self.order) {
            self.last = None;
            return;
        }
        let (own, first_row) = (frame.clone(), usize::from(self.order == FieldOrder::BottomFirst));
        for index in 0..3 {
            let rows = own.format().plane_size(index).1;
            let length = own.bytes()[index].len() / rows.max(1);
            for row in (first_row..rows).step_by(2) {
                // With no frame before, the frame's first field stands in for the missing one.
                let (from, at) =
                    self.last.as_ref().map_or((&own, (row ^ 1).min(rows - 1)), |it| (it, row));
                let samples = &from.bytes()[index][at * length..][..length];
                frame.bytes_mut(index)[row * length..][..length].copy_from_slice(samples);
            }
        }
        self.last = Some(own);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Format, Layout};

    #[test]
    fn fields_stay_in_time_order() {
        use FieldOrder::{BottomFirst, TopFirst};
        let mut one = OneOrder::new(TopFirst);
        let frames =
            [(TopFirst, [0, 1]), (BottomFirst, [3, 2]), (BottomFirst, [5, 4]), (TopFirst, [6, 7])];
        let shown = frames.map(|(order, times)| {
            let mut frame = Frame::new(Format::new(1, 2, Layout::Mono));
            frame.samples_mut::<u8>(0).copy_from_slice(&times);
            one.apply(&mut frame, Scan::Interlaced(order));
            frame.samples::<u8>(0).to_vec()
        });
        assert_eq!(shown.concat(), [0, 1, 2, 2, 3, 4, 6, 7]);
    }
}
