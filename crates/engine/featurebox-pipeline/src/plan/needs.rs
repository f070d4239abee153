//! What a stage must know of a video, and which frames it looks at.

use crate::Reach;

/// What a stage needs besides its input format. The default is nothing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Needs {
    pub(super) field_order: bool,
    pub(super) cadence: bool,
    pub(super) window: Option<Reach>,
}

impl Needs {
    /// The stage treats interlaced and progressive frames differently.
    ///
    /// If the planner has a [`Preview`](crate::Preview), it checks the input's flag against the
    /// pictures before the stage is planned. [`Plan::field_order`](super::Plan::field_order) has the
    /// result.
    #[must_use]
    pub const fn with_field_order(self) -> Self {
        Self { field_order: true, ..self }
    }

    /// The stage needs the field order and the film cadence, which is in
    /// [`Plan::cadence`](super::Plan::cadence).
    #[must_use]
    pub const fn with_cadence(self) -> Self {
        Self { field_order: true, cadence: true, ..self }
    }

    /// What the stage makes of a frame depends only on that frame, the `back` frames before it and the
    /// `ahead` frames after it. [`Plan::window`](super::Plan::window) gathers them.
    #[must_use]
    pub const fn with_window(self, back: usize, ahead: usize) -> Self {
        Self { window: Some(Reach { back, ahead }), ..self }
    }
}
