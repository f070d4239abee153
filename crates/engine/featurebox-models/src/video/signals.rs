//! What goes into a bench, and what comes out.

use featurebox_core::{FieldOrder, Plane, Sampling, Yuv};

/// The video that a bench is given.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Clip {
    /// Pixels in a row.
    pub width: usize,
    /// Rows in a frame.
    pub height: usize,
    /// Frames a second.
    pub rate: f64,
    /// The order in which its fields are sent.
    pub order: FieldOrder,
    /// The width and height of a computer's picture to key it into, if there is one.
    pub graphics: Option<(usize, usize)>,
}

impl Clip {
    /// A video with its top field first, and no graphics.
    pub const fn new(width: usize, height: usize, rate: f64) -> Self {
        Self { width, height, rate, order: FieldOrder::TopFirst, graphics: None }
    }
}

/// One frame of a [`Clip`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Frame<'a> {
    /// The video, in studio range, with the chroma that [`Screen::sampling`] asks for.
    pub video: Yuv<Plane<'a, u8>>,
    /// The computer's picture, as red, green and blue bytes in full range.
    pub graphics: Option<Plane<'a, u8>>,
}

impl<'a> Frame<'a> {
    /// A frame without graphics.
    pub const fn new(video: Yuv<Plane<'a, u8>>) -> Self {
        Self { video, graphics: None }
    }
}

/// What a screen showed, row after row: 4:4:4 of 10 bits, in studio range.
pub type Picture = Yuv<Vec<u16>>;

/// The frames that a bench takes, and the pictures that it gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Screen {
    /// The chroma that each [`Frame`] must have.
    pub sampling: Sampling,
    /// Pixels in a row of a picture.
    pub width: usize,
    /// Its rows.
    pub height: usize,
    /// The pictures for each frame. If there are several, each is one display field, whose lines
    /// fill two rows each. A single one is scanned as the frame was.
    pub pictures_per_frame: u32,
    /// The rate of the model's clock on this bench.
    pub hertz: u32,
}

/// The pins just before one clock edge.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Edge<'a> {
    /// The row, from 0 at power-up.
    pub row: u64,
    /// For an edge of the second clock, how far it is on the way from the last row's edge to this
    /// row's, from 0 to 1. That clock's input holds its level after the edge.
    pub between: Option<f64>,
    /// A value for each of the model's inputs.
    pub inputs: &'a [i64],
    /// A value for each of its outputs.
    pub outputs: &'a [i64],
}
