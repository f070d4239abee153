//! Between 4:4:4 and RGB.

use matrix601::{Output, Settings, Standard, Yuv, from_rgb};

use crate::{Backend, Format, Frame, Matrix, Range, Result, with_sample};

pub(super) fn to_rgb(
    yuv: Format,
    rgb: Format,
    matrix: Matrix,
    backend: Backend,
) -> impl Fn(Frame) -> Result<Frame> {
    let settings = Settings::new(range(&yuv), range(&rgb)).with_standard(standard(matrix));
    move |frame| {
        let mut made = Frame::uncleared(rgb);
        // No pixel depends on another, so the whole frame is one line.
        let output = Output::Rgb24(made.samples_mut(0));
        with_sample!(yuv, T => {
            let planes = Yuv { y: 0, u: 1, v: 2 }.map(|index| frame.samples::<T>(index));
            matrix601::line(backend, &settings, planes, output)
        })?;
        Ok(made)
    }
}

pub(super) fn from_rgb(
    rgb: Format,
    yuv: Format,
    matrix: Matrix,
    backend: Backend,
) -> impl Fn(Frame) -> Result<Frame> {
    let settings = from_rgb::Settings::new(range(&rgb), range(&yuv), standard(matrix));
    move |frame| {
        let mut made = Frame::uncleared(yuv);
        with_sample!(yuv, T => {
            let mut planes = made.planes_mut::<T>();
            for (y, row) in frame.plane(0).rows().enumerate() {
                let lines = planes.each_mut().map(|plane| plane.row_mut(y));
                from_rgb::line(backend, &settings, row, lines)?;
            }
        });
        Ok(made)
    }
}

const fn standard(matrix: Matrix) -> Standard {
    match matrix {
        Matrix::Bt601 => Standard::Bt601,
        Matrix::Bt709 => Standard::Bt709,
        Matrix::Bt2020 => Standard::Bt2020,
    }
}

const fn range(format: &Format) -> matrix601::Range {
    match format.range {
        Range::Limited => matrix601::Range::Studio,
        Range::Full => matrix601::Range::Full,
    }
}
