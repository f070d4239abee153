//! The frames around the one being de-interlaced.

use featurebox_core::saved_state;

use crate::{FieldOrder, Fields, Plane};

/// Holds three frames of a stream, and gives the [`Fields`] of the middle one.
///
/// A `Frame` is whatever holds your picture: a [`Plane`], a `Vec`, or a handle to a buffer. The
/// window only keeps it and hands it back, so nothing is copied or allocated. One window serves all
/// the planes of a frame. The crate's first page has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window<Frame> {
    order: FieldOrder,
    /// Oldest first.
    frames: [Option<Frame>; 3],
}

impl<Frame> Window<Frame> {
    /// An empty window for frames whose fields come in `order`.
    pub const fn new(order: FieldOrder) -> Self {
        Self { order, frames: [None, None, None] }
    }

    /// Takes the next frame, which makes the frame before it the middle one. Returns the frame that
    /// is no longer needed.
    ///
    /// Push `None` after the last frame, to bring that frame to the middle. Do the same at a scene
    /// cut, and nothing is mixed across it.
    pub fn push(&mut self, frame: Option<Frame>) -> Option<Frame> {
        self.frames.rotate_left(1);
        core::mem::replace(&mut self.frames[2], frame)
    }

    /// The middle frame's two fields in time order, each with its neighbours. There are none if
    /// the middle is empty. `plane` picks the plane to de-interlace out of a frame.
    pub fn fields<'a, T: 'a>(
        &'a self,
        mut plane: impl FnMut(&'a Frame) -> Plane<'a, T>,
    ) -> impl Iterator<Item = Fields<'a, T>> {
        let parities = self.order.fields();
        let planes = self.frames.each_ref().map(|frame| frame.as_ref().map(&mut plane));
        let field = move |at: usize| Some(planes[at / 2]?.field(parities[at % 2]));
        (2..4).filter_map(move |at| {
            Some(Fields {
                parity: parities[at % 2],
                own: field(at)?,
                adjacent: [field(at - 1), field(at + 1)],
                distant: [field(at - 2), field(at + 2)],
            })
        })
    }
}

saved_state! {
    impl[Frame: Part] Window<Frame>, "a de-interlacer's window", version 1:
    { order, frames }
}
