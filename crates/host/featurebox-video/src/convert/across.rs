//! Chroma columns, to and from 4:4:4.

use featurebox_io::{Format, Frame};

use super::sharing_luma;
use crate::stage::with_sample;
use crate::{Backend, Result};

/// The step between two formats that differ in the width of their chroma alone.
pub(super) fn step(from: Format, to: Format, _: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let [old, new] = [from, to].map(|it| it.layout.subsampling().map_or(1, |(across, _)| across));
    move |frame| {
        let mut made = sharing_luma(&frame, to);
        with_sample!(to, T => for index in 1..3 {
            for (line, row) in made.plane_mut::<T>(index).rows_mut().zip(frame.plane::<T>(index).rows()) {
                line.iter_mut().enumerate().for_each(|(x, sample)| *sample = row[x * new / old]);
            }
        });
        Ok(made)
    }
}
