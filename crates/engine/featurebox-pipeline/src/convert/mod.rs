//! From one layout, siting, depth and range to another.

mod chroma;
mod levels;
mod rgb;

use std::sync::Arc;

use crate::flow::{Chain, Stated};
use crate::{Backend, Format, Frame, Layout, Matrix, Range, Result, Siting};

pub(crate) use chroma::siting;
pub(crate) use levels::{black, black_code};

/// The steps from one format to another. With nothing to do, it copies nothing.
#[derive(Clone)]
pub(crate) struct Conversion {
    format: Format,
    backend: Backend,
    steps: Vec<Arc<dyn Fn(Frame) -> Result<Frame> + Send + Sync>>,
}

impl Conversion {
    /// To the layout, depth and range of `wanted`. Chroma comes out sited left if it is resampled,
    /// or if `wanted` has it there.
    ///
    /// `likely` serves if `from` names no matrix. It goes by the video's size before any stage.
    pub(crate) fn new(from: Format, wanted: Format, likely: Matrix, backend: Backend) -> Self {
        let mut conversion = Self { format: from, backend, steps: Vec::new() };
        if (from.layout, wanted.layout) != (Layout::Rgb, Layout::Rgb) {
            conversion.reach(wanted, from.matrix.unwrap_or(likely));
        }
        conversion
    }

    /// Ends `chain` with it, unless it has nothing to do.
    pub(crate) fn add_to(self, chain: &mut Chain) {
        if !self.steps.is_empty() {
            let stated = Stated { stage: "conversion", format: self.format };
            chain.add_filter(stated, move |frame| self.apply(frame));
        }
    }

    pub(crate) fn apply(&self, frame: Frame) -> Result<Frame> {
        self.steps.iter().try_fold(frame, |frame, step| step(frame))
    }

    fn reach(&mut self, wanted: Format, matrix: Matrix) {
        // The blocks work on 8 or 10 bits, and the rounding is left until last.
        let working_depth = if self.format.depth.max(wanted.depth) > 8 { 10 } else { 8 };
        if self.format.layout == Layout::Rgb {
            let mut yuv = self.format.as_yuv();
            (yuv.depth, yuv.range) = (working_depth, wanted.range);
            self.add(yuv, rgb::from_rgb(self.format, yuv, matrix, self.backend));
        }
        if wanted.layout == Layout::Rgb {
            self.levels(working_depth, self.format.range);
            self.chroma(Layout::Yuv444);
            let mut to = self.format;
            (to.layout, to.depth, to.range) = (Layout::Rgb, 8, Range::Full);
            return self.add(to, rgb::to_rgb(self.format, to, matrix, self.backend));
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
            let to = from.with_chroma(layout, Siting::Left);
            return self.add(to, move |frame| Ok(chroma::grey(&frame, to)));
        };
        let is_centred = from.siting == Siting::Centre;
        if from_down > 1 {
            let columns = if is_centred { Siting::Centre } else { Siting::Left };
            let to = from.with_chroma(Layout::Yuv422, columns);
            self.add(to, chroma::rows(from, to, self.backend));
        }
        let moves_columns = from_across != across || is_centred;
        if moves_columns && from_across > 1 {
            let to = from.with_chroma(Layout::Yuv444, Siting::Left);
            self.add(to, chroma::widen(self.format, to, self.backend));
        }
        if moves_columns && across > 1 {
            let to = from.with_chroma(if down > 1 { Layout::Yuv422 } else { layout }, Siting::Left);
            self.add(to, chroma::narrow(to, self.backend));
        }
        if down > 1 {
            let to = from.with_chroma(layout, Siting::Left);
            self.add(to, chroma::rows(self.format, to, self.backend));
        }
    }

    fn add(&mut self, to: Format, step: impl Fn(Frame) -> Result<Frame> + Send + Sync + 'static) {
        self.steps.push(Arc::new(step));
        self.format = to;
    }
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
