//! Putting a pipeline together, one stage after another.

use std::path::PathBuf;
use std::sync::Arc;

use featurebox_io::{FieldOrder, Format, Frame, Layout, Ratio, Scan};

use crate::convert::{self, Conversion};
use crate::stage::{Segment, Stage};
use crate::{Backend, Cadence, Error, Result, StageSpec};

/// A pipeline under construction. A stage asks it for the format that it wants, then adds its steps.
///
/// It may be built twice, once the pictures have corrected the field order.
pub(crate) struct Plan {
    format: Format,
    backend: Backend,
    /// The stage being added, for messages.
    stage: &'static str,
    pub(crate) segments: Vec<Segment>,
    pub(crate) notices: Vec<String>,
    /// Files that stages read, which no output may replace.
    pub(crate) inputs: Vec<PathBuf>,
    /// The number in its file of the first input frame.
    pub(crate) start: u64,
    /// The rate at which that number counts.
    pub(crate) input_rate: Ratio,
    /// Whether anything so far depends on how the input is scanned.
    pub(crate) uses_scan: bool,
    /// The film cadence that the input starts with, once it has been looked for.
    pub(crate) cadence: Option<Cadence>,
    /// Whether a stage has asked for it.
    pub(crate) uses_cadence: bool,
}

impl Plan {
    pub(crate) fn new(format: Format, backend: Backend) -> Self {
        let (notices, inputs, start, uses_scan, cadence, uses_cadence) = Default::default();
        let segments = vec![Segment::default()];
        Self {
            format,
            backend,
            stage: "",
            segments,
            notices,
            inputs,
            start,
            input_rate: format.rate,
            uses_scan,
            cadence,
            uses_cadence,
        }
    }

    /// Adds the stages that a user named.
    pub(crate) fn extend(&mut self, specs: &[StageSpec]) -> Result<()> {
        specs.iter().try_for_each(|spec| {
            self.stage = spec.name();
            spec.recipe()(self)
        })
    }

    /// The format of the frames that the next step gets. Ask [`Plan::field_order`] for the scan.
    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn backend(&self) -> Backend {
        self.backend
    }

    /// How the frames are scanned. Asking is what has the input's flags checked and reported.
    pub(crate) fn scan(&mut self) -> Scan {
        self.uses_scan = true;
        self.format.scan
    }

    /// The field order, or `None` for progressive frames. An unknown one is an error.
    pub(crate) fn field_order(&mut self) -> Result<Option<FieldOrder>> {
        match self.scan() {
            Scan::Interlaced(order) => Ok(Some(order)),
            Scan::Progressive => Ok(None),
            Scan::Unknown => Err(Error::NoFieldOrder { stage: self.stage }),
        }
    }

    /// The film cadence that the input starts with, if any. Asking is what has it looked for.
    pub(crate) fn cadence(&mut self) -> Option<Cadence> {
        self.uses_cadence = true;
        self.cadence
    }

    /// Converts to the layout, depth and range of `wanted`, as [`Conversion::new`] does, and
    /// returns the new format.
    pub(crate) fn convert(&mut self, wanted: Format) -> Format {
        self.uses_scan |= convert::depends_on_scan(&self.format, &wanted);
        let conversion = Conversion::new(self.format, wanted, self.backend);
        if !conversion.is_empty() {
            self.filter(conversion.format(), move |frame| conversion.apply(frame));
        }
        self.format
    }

    /// Converts, if need be, to what the blocks take: planes of luma and chroma, of 8 or 10 bits.
    pub(crate) fn convert_for_blocks(&mut self) -> Format {
        let mut wanted = self.format;
        if wanted.layout == Layout::Rgb {
            wanted = convert::as_yuv(wanted);
        }
        if wanted.depth > 10 {
            self.notice(format!("{} bits are rounded to 10", wanted.depth));
        }
        wanted.depth = if wanted.depth > 8 { 10 } else { 8 };
        self.convert(wanted)
    }

    /// Adds a step that sees the frames in order, and gives frames of the format `output`.
    pub(crate) fn stage(&mut self, output: Format, stage: impl Stage) {
        self.segments.push(Segment::new(stage));
        self.format = output;
    }

    /// Adds a step that turns each frame, on any thread, into one of the format `output`.
    pub(crate) fn filter(
        &mut self,
        output: Format,
        filter: impl Fn(Frame) -> Result<Frame> + Send + Sync + 'static,
    ) {
        self.segments.last_mut().expect("a plan starts with a segment").append(Arc::new(filter));
        self.format = output;
    }

    /// Tells the user something before the run, under the stage's name.
    pub(crate) fn notice(&mut self, text: impl std::fmt::Display) {
        self.notices.push(format!("{}: {text}", self.stage));
    }

    /// The error for a video that the stage cannot take.
    pub(crate) fn refuse(&self, cause: impl ToString) -> Error {
        Error::Stage { stage: self.stage, cause: cause.to_string() }
    }
}
