//! A computer's picture that the caller supplies to the `saf7167ahw` stage.

use crate::{Format, Frame, Ratio, Result};

/// A picture or a video, in step with the pictures that are keyed into it.
pub trait GraphicsSource: Send {
    /// The format of its frames, which must be RGB in full range.
    fn format(&self) -> Format;

    /// What it shows by the time of the next picture. After its end, that is its last frame.
    fn read(&mut self) -> Result<Frame>;
}

/// The graphics that a stage asks for, as in `saf7167ahw:graphics=NAME`.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct GraphicsRequest<'a> {
    /// The value of `graphics`. The command line takes it as a path.
    pub name: &'a str,
    /// The rate of the pictures that reach the stage.
    pub rate: Ratio,
}

/// Opens the graphics that a stage asks for.
pub type OpenGraphics<'a> = dyn FnMut(GraphicsRequest<'_>) -> Result<Box<dyn GraphicsSource>> + 'a;
