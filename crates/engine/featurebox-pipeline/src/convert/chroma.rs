//! Resampling the chroma planes, one way at a time. Luma is shared, not copied.

use line_scaler::{Factor, Kernel, downsample, upsample, vertical};

use crate::frame::rows::{map_rows, sharing_luma};
use crate::{Backend, Format, Frame, Layout, Result, Scan, Siting, with_sample};

/// The step from 4:1:1 or 4:2:2 to 4:4:4.
pub(super) fn widen(from: Format, to: Format, backend: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let siting = siting(from.siting == Siting::Centre);
    let settings = upsample::Settings::default().with_kernel(Kernel::Cubic);
    let settings = settings.with_factor(factor(&from)).with_siting(siting);
    move |frame| {
        let mut made = sharing_luma(&frame, to);
        with_sample!(to, T => map_rows::<T>(&frame, &mut made, 1..3, |row, line| {
            upsample::line(backend, &settings, row, line)
        }))?;
        Ok(made)
    }
}

/// The step from 4:4:4 to 4:1:1 or 4:2:2, sited left.
pub(super) fn narrow(to: Format, backend: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let settings = downsample::Settings::default().with_factor(factor(&to));
    move |frame| {
        let mut made = sharing_luma(&frame, to);
        with_sample!(to, T => map_rows::<T>(&frame, &mut made, 1..3, |row, line| {
            downsample::line(backend, &settings, row, line)
        }))?;
        Ok(made)
    }
}

/// The step from 4:2:0 to 4:2:2, or back. Frames that may be interlaced are taken to be.
pub(super) fn rows(from: Format, to: Format, backend: Backend) -> impl Fn(Frame) -> Result<Frame> {
    let is_down = to.layout == Layout::Yuv420;
    let halved = if is_down { to } else { from };
    let settings = vertical::Settings::default().with_kernel(Kernel::Cubic);
    let settings = settings.with_siting(siting(halved.siting != Siting::TopLeft));
    let settings = settings.with_scan(match from.scan {
        Scan::Progressive => vertical::Scan::Progressive,
        _ => vertical::Scan::Interlaced,
    });
    move |frame| {
        let mut made = sharing_luma(&frame, to);
        with_sample!(to, T => for index in 1..3 {
            let resample = if is_down { vertical::downsample::<T> } else { vertical::upsample };
            let plane = frame.plane(index);
            for (row, line) in made.plane_mut(index).rows_mut().enumerate() {
                resample(backend, &settings, plane, row, line)?;
            }
        });
        Ok(made)
    }
}

/// A frame of the format `to`, with the luma of `frame` and no colour.
pub(super) fn grey(frame: &Frame, to: Format) -> Frame {
    let mut made = sharing_luma(frame, to);
    with_sample!(to, T => for index in 1..3 {
        made.samples_mut::<T>(index).fill(1 << (to.depth - 1));
    });
    made
}

fn factor(format: &Format) -> Factor {
    if format.layout == Layout::Yuv411 { Factor::Four } else { Factor::Two }
}

pub(crate) fn siting(is_centred: bool) -> line_scaler::Siting {
    if is_centred { line_scaler::Siting::Centred } else { line_scaler::Siting::CoSited }
}
