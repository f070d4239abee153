//! A pipeline under construction, as a stage sees it.

use std::fmt;

use line21_slicer::Field;

use super::captions::{CaptionRequest, CaptionSource, OpenCaptions};
use super::graphics::{GraphicsRequest, GraphicsSource, OpenGraphics};
use super::input::Input;
use super::needs::Needs;
use crate::analysis::Cadence;
use crate::convert::{self, Conversion};
use crate::flow::{Chain, Sliding, Stated};
use crate::{Backend, Error, FieldOrder, Format, Frame, Outbox, Reach, Result, Scan, Step, Window};

/// A pipeline under construction, to which a [`Stage`](super::Stage) adds its processing.
///
/// Each addition states the format of the frames that it gives. The pipeline labels the frames with
/// that format, and fails if their size, layout or depth is another.
pub struct Plan<'a> {
    pub(crate) input: Input<'a>,
    pub(crate) captions: Option<&'a mut OpenCaptions<'a>>,
    pub(crate) graphics: Option<&'a mut OpenGraphics<'a>>,
    pub(crate) chain: Chain,
    pub(crate) notices: Vec<String>,
    /// In input frames, unless it is unlimited.
    pub(crate) reach: Option<Reach>,
    backend: Backend,
    /// The stage that is being added, and what it stated.
    stage: &'static str,
    needs: Needs,
    cadence: Option<Cadence>,
}

impl Plan<'_> {
    /// The format of the frames that come out of what has been added so far.
    pub fn format(&self) -> Format {
        self.chain.format()
    }

    /// The SIMD level to use.
    pub const fn backend(&self) -> Backend {
        self.backend
    }

    /// The field order, or `None` for progressive frames. An unknown one is an error.
    ///
    /// It may be only the input's unchecked flag, unless the stage stated
    /// [`Needs::with_field_order`].
    pub fn field_order(&self) -> Result<Option<FieldOrder>> {
        match self.format().scan {
            Scan::Interlaced(order) => Ok(Some(order)),
            Scan::Progressive => Ok(None),
            Scan::Unknown => Err(Error::NoFieldOrder { stage: self.stage }),
        }
    }

    /// The cadence of the first film in the input, if the stage stated [`Needs::with_cadence`] and
    /// a preview showed some film. Film with whole frames repeated counts as 3:2.
    pub const fn cadence(&self) -> Option<Cadence> {
        self.cadence
    }

    /// Adds a conversion to the layout, depth and range of `wanted`, and returns the new format.
    ///
    /// Chroma comes out sited left if it is resampled, or if `wanted` has it there. To resample 4:2:0
    /// the field order is checked, so the scan of the new format may differ too.
    pub fn convert(&mut self, wanted: Format) -> Format {
        if convert::depends_on_scan(&self.format(), &wanted) {
            self.settle_scan();
        }
        let matrix = self.input.format.likely_matrix();
        Conversion::new(self.format(), wanted, matrix, self.backend).add_to(&mut self.chain);
        self.format()
    }

    /// Adds a function that turns each frame into one of the format `output`, on any thread.
    pub fn filter(
        &mut self,
        output: Format,
        filter: impl Fn(Frame) -> Result<Frame> + Send + Sync + 'static,
    ) {
        self.chain.add_filter(Stated { stage: self.stage, format: output }, filter);
    }

    /// Adds a function that is called for each frame in order, with the neighbours that the stage
    /// stated in [`Needs::with_window`]. It gives any number of frames of the format `output`.
    pub fn window(
        &mut self,
        output: Format,
        make: impl FnMut(Window, &mut Outbox) -> Result<()> + Send + 'static,
    ) {
        let reach = *self.needs.window.get_or_insert_default();
        self.step(output, Sliding::new(reach, make));
    }

    /// Adds a step that keeps its own state, and gives frames of the format `output`.
    ///
    /// Its frames are taken to depend on the whole video, unless the stage stated a window.
    pub fn step(&mut self, output: Format, step: impl Step) {
        let (rate, input_rate) = (self.format().rate, self.input.format.rate);
        let ratio = input_rate.times(rate.den(), rate.num());
        let add = |total: usize, frames: usize| {
            let frames = (frames as u128 * u128::from(ratio.num())).div_ceil(ratio.den().into());
            total.saturating_add(frames.try_into().unwrap_or(usize::MAX))
        };
        self.reach = self.reach.zip(self.needs.window).map(|(total, own)| Reach {
            back: add(total.back, own.back),
            ahead: add(total.ahead, own.ahead),
        });
        let stated = Stated { stage: self.stage, format: output };
        self.chain.insert_step(self.chain.segments.len(), stated, step);
    }

    /// Tells the user something before the run, under the stage's name.
    pub fn notice(&mut self, text: impl fmt::Display) {
        self.notices.push(format!("{}: {text}", self.stage));
    }

    /// The error for a video that the stage cannot take.
    pub fn refuse(&self, cause: impl fmt::Display) -> Error {
        Error::Stage { stage: self.stage, cause: cause.to_string() }
    }

    pub(crate) fn new(input: Format, backend: Backend) -> Self {
        Self {
            input: Input::new(input),
            captions: None,
            graphics: None,
            chain: Chain::new(input),
            notices: Vec::new(),
            reach: Some(Reach::default()),
            backend,
            stage: "",
            needs: Needs::default(),
            cadence: None,
        }
    }

    /// The name of the stage that is being added.
    pub(crate) const fn stage(&self) -> &'static str {
        self.stage
    }

    /// Starts on a stage, and finds out what it needs to know.
    pub(crate) fn begin(&mut self, stage: &'static str, needs: Needs) {
        (self.stage, self.needs) = (stage, needs);
        if needs.field_order {
            self.settle_scan();
        }
        // The input's cadence says nothing of frames that a stage has made from its fields.
        let is_wanted = needs.cadence
            && (matches!(self.format().scan, Scan::Interlaced(_))
                || self.input.format.scan == Scan::Progressive);
        self.cadence = is_wanted.then(|| self.input.cadence(self.backend)).flatten();
    }

    /// Nothing that was added before the first call depends on the scan, so it only needs new labels.
    pub(crate) fn settle_scan(&mut self) {
        let flag = self.input.format.scan;
        self.input.settle_scan(self.backend);
        self.chain.replace_scan(flag, self.input.format.scan);
    }

    pub(crate) fn open_captions(
        &mut self,
        name: &str,
        offset: Option<&str>,
        field: Field,
    ) -> Result<Box<dyn CaptionSource>> {
        let request = CaptionRequest { name, offset, field, rate: self.format().rate };
        match &mut self.captions {
            Some(open) => open(request),
            None => Err(self.refuse(format!("the planner has no caption source for `{name}`"))),
        }
    }

    pub(crate) fn open_graphics(&mut self, name: &str) -> Result<Box<dyn GraphicsSource>> {
        let request = GraphicsRequest { name, rate: self.format().rate };
        match &mut self.graphics {
            Some(open) => open(request),
            None => Err(self.refuse(format!("the planner has no source of graphics for `{name}`"))),
        }
    }
}

impl fmt::Debug for Plan<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut out = f.debug_struct("Plan");
        out.field("stage", &self.stage).field("format", &self.format()).finish_non_exhaustive()
    }
}
