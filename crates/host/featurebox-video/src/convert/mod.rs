//! From one layout, siting, depth and range to another.

mod across;
mod down;
mod levels;
mod matrix;

use std::sync::Arc;

use featurebox_io::{Format, Frame, Layout, Range, Siting};

use crate::stage::{Filter, with_sample};
use crate::{Backend, Result};
pub(crate) use levels::black;

/// The steps from one format to another. With nothing to do, it copies nothing.
#[derive(Clone)]
pub(crate) struct Conversion {
    format: Format,
    backend: Backend,
    steps: Vec<Filter>,
}

impl Conversion {
    /// To the layout, depth and range of `wanted`. Chroma comes out sited left if it is resampled,
    /// or if `wanted` has it there.
    pub(crate) fn new(from: Format, wanted: Format, backend: Backend) -> Self {
        let mut conversion = Self { format: from, backend, steps: Vec::new() };
        if (from.layout, wanted.layout) != (Layout::Rgb, Layout::Rgb) {
            conversion.reach(wanted);
        }
        conversion
    }

    /// The format of the frames that it gives.
    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.steps.is_empty()
    }

    pub(crate) fn apply(&self, frame: Frame) -> Result<Frame> {
        self.steps.iter().try_fold(frame, |frame, step| step(frame))
    }

    fn reach(&mut self, wanted: Format) {
        // The blocks work on 8 or 10 bits, and the rounding is left until last.
        let working_depth = if self.format.depth.max(wanted.depth) > 8 { 10 } else { 8 };
        if self.format.layout == Layout::Rgb {
            let mut yuv = as_yuv(self.format);
            (yuv.depth, yuv.range) = (working_depth, wanted.range);
            self.add(yuv, matrix::from_rgb(yuv, self.backend));
        }
        if wanted.layout == Layout::Rgb {
            self.levels(working_depth, self.format.range);
            self.chroma(Layout::Yuv444);
            let mut rgb = self.format;
            (rgb.layout, rgb.depth, rgb.range) = (Layout::Rgb, 8, Range::Full);
            return self.add(rgb, matrix::to_rgb(self.format, rgb, self.backend));
        }
        if resamples(&self.format, &wanted) {
            self.levels(working_depth, self.format.range);
            self.chroma(wanted.layout);
        }
        self.levels(wanted.depth, wanted.range);
    }

    fn levels(&mut self, depth: u8, range: Range) {
        let mut to = self.format;
        (to.depth, to.range) = (depth, range);
        if to != self.format {
            self.add(to, levels::step(self.format, to));
        }
    }

    /// Goes by way of full-width and full-height chroma, as far as it must.
    fn chroma(&mut self, layout: Layout) {
        let from = self.format;
        let (Some((from_across, from_down)), Some((across, down))) =
            (from.layout.subsampling(), layout.subsampling())
        else {
            let to = with_chroma(from, layout, Siting::Left);
            return self.add(to, move |frame| Ok(with_grey_chroma(frame, to)));
        };
        let is_centred = from.siting == Siting::Centre;
        if from_down > 1 {
            let columns = if is_centred { Siting::Centre } else { Siting::Left };
            let to = with_chroma(from, Layout::Yuv422, columns);
            self.add(to, down::step(from, to, self.backend));
        }
        if from_across != across || is_centred {
            for layout in [Layout::Yuv444, if down > 1 { Layout::Yuv422 } else { layout }] {
                let to = with_chroma(self.format, layout, Siting::Left);
                if layout != self.format.layout {
                    self.add(to, across::step(self.format, to, self.backend));
                }
            }
        }
        if down > 1 {
            let to = with_chroma(from, layout, Siting::Left);
            self.add(to, down::step(self.format, to, self.backend));
        }
    }

    fn add(&mut self, to: Format, step: impl Fn(Frame) -> Result<Frame> + Send + Sync + 'static) {
        self.steps.push(Arc::new(step));
        self.format = to;
    }
}

/// The format that RGB frames take when something needs luma and chroma.
pub(crate) fn as_yuv(rgb: Format) -> Format {
    let mut yuv = with_chroma(rgb, Layout::Yuv444, Siting::Left);
    yuv.range = Range::Limited;
    yuv
}

/// Whether chroma rows are resampled, which must keep two fields apart.
pub(crate) fn depends_on_scan(from: &Format, wanted: &Format) -> bool {
    let layouts = [from.layout, wanted.layout];
    resamples(from, wanted) && layouts.contains(&Layout::Yuv420) && !layouts.contains(&Layout::Mono)
}

fn resamples(from: &Format, wanted: &Format) -> bool {
    let is_subsampled = from.layout.subsampling().is_some_and(|(across, _)| across > 1);
    from.layout != wanted.layout
        || is_subsampled && wanted.siting == Siting::Left && from.siting != Siting::Left
}

/// `format` with other chroma planes.
pub(crate) fn with_chroma(mut format: Format, layout: Layout, siting: Siting) -> Format {
    (format.layout, format.siting) = (layout, siting);
    format
}

/// A frame of the format `to`, with the luma of `frame` and chroma yet to be written.
pub(crate) fn sharing_luma(frame: &Frame, to: Format) -> Frame {
    let mut made = Frame::new(to);
    made.share_plane(0, frame);
    made
}

fn with_grey_chroma(frame: Frame, to: Format) -> Frame {
    let mut made = sharing_luma(&frame, to);
    with_sample!(to, T => for index in 1..3 {
        made.samples_mut::<T>(index).fill(1 << (to.depth - 1));
    });
    made
}
