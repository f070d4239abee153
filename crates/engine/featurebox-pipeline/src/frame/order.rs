//! One field order for a video whose frames have both.

use crate::{FieldOrder, Frame, Scan, with_sample};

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
    ///
    /// # Panics
    /// If it takes a field from a frame of another width or depth.
    pub fn apply(&mut self, frame: &mut Frame, flag: Scan) {
        if !matches!(flag, Scan::Interlaced(own) if own != self.order) {
            self.last = None;
            return;
        }
        let (own, [first, _]) = (frame.clone(), self.order.fields());
        match &self.last {
            Some(last) => frame.put_field(first, last),
            // The frame's own first field stands in for the missing one.
            None => with_sample!(own.format(), T => for index in 0..3 {
                let (plane, mut made) = (own.plane::<T>(index), frame.plane_mut::<T>(index));
                for y in (first.first_row()..plane.height()).step_by(2) {
                    made.row_mut(y).copy_from_slice(plane.row(y ^ 1));
                }
            }),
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
