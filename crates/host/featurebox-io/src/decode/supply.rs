//! Pictures as they come from a file, before they have frame numbers.

use std::fmt::Debug;

use crate::coded::{Entry, Facts};
use crate::dv::Recorded;
use crate::messages::report::Complaints;
use crate::{Format, Frame, Ratio, Result, Scan};

/// The samples that are wanted of each picture, and the filters of ffmpeg's that make them.
#[derive(Clone, Debug)]
pub(super) struct Samples {
    pub(super) format: Format,
    pub(super) filters: String,
}

/// The size of a picture as it was decoded, and the shape of its pixels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    pub(super) size: (usize, usize),
    pub(super) aspect: Option<Ratio>,
}

#[derive(Debug)]
pub(super) struct Picture {
    pub(super) time: Option<f64>,
    pub(super) samples: Frame,
    /// Its own field order flag.
    pub(super) scan: Scan,
    pub(super) shape: Option<Shape>,
    pub(super) facts: Facts,
    /// When it was recorded, if it is DV.
    pub(super) recorded: Option<Recorded>,
    /// What the user should be told of it.
    pub(super) notice: Option<String>,
    pub(super) complaints: Complaints,
}

/// What is left when the pictures have ended.
#[derive(Debug, Default)]
pub(super) struct Rest {
    pub(super) complaints: Complaints,
    pub(super) captions: Vec<Entry>,
    /// How the file was cut short.
    pub(super) truncation: Option<String>,
}

pub(super) trait Supply: Debug + Send {
    fn next(&mut self) -> Result<Option<Picture>>;

    /// To be called once, after the last picture.
    fn rest(&mut self) -> Rest;

    /// Losses at no known place, which the next gap in the pictures would explain.
    fn unplaced_losses(&mut self) -> Complaints {
        Complaints::default()
    }
}
