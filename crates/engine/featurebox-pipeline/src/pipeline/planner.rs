//! From stages to a pipeline, in one pass.

use super::compare::Comparison;
use super::runner::Pipeline;
use crate::flow::Stated;
use crate::{
    Backend, Error, Format, Layout, OpenCaptions, OpenGraphics, Plan, Preview, Result, Scan, Stage,
    StageSpec,
};

/// Plans a [`Pipeline`] a stage at a time, for a caller that needs more than [`Pipeline::new`].
///
/// Each stage is planned once. The pictures are analysed when a stage first needs the result, and not
/// at all if none does.
#[derive(Debug)]
pub struct Planner<'a> {
    plan: Plan<'a>,
    flag: Scan,
}

impl<'a> Planner<'a> {
    /// A planner for frames of the format `input`. It trusts their scan unless it is given a preview.
    pub fn new(input: Format, backend: Backend) -> Self {
        Self { plan: Plan::new(input, backend), flag: input.scan }
    }

    /// Lets it look at the first frames, to check the field order and to find the film cadence.
    #[must_use]
    pub fn with_preview(mut self, preview: &'a mut dyn Preview) -> Self {
        self.plan.input.preview = Some(preview);
        self
    }

    /// Says that the user chose the input's scan, so that the pictures do not overrule it.
    #[must_use]
    pub const fn with_scan_given(mut self) -> Self {
        self.plan.input.is_scan_given = true;
        self
    }

    /// Lets stages get caption data by name, as `saa5252:captions=NAME` does.
    #[must_use]
    pub fn with_captions(mut self, open: &'a mut OpenCaptions<'a>) -> Self {
        self.plan.captions = Some(open);
        self
    }

    /// Lets stages get a computer's picture by name, as `saf7167ahw:graphics=NAME` does.
    #[must_use]
    pub fn with_graphics(mut self, open: &'a mut OpenGraphics<'a>) -> Self {
        self.plan.graphics = Some(open);
        self
    }

    /// Adds a stage, after any conversion that it needs.
    pub fn add(&mut self, stage: &dyn Stage) -> Result<()> {
        let plan = &mut self.plan;
        check(plan.format())?;
        plan.begin(stage.name(), stage.needs(plan.format()));
        let (offered, wanted) = (plan.format(), stage.input_format(plan.format()));
        check(wanted)?;
        if wanted.depth < offered.depth {
            plan.notice(format!("{} bits are rounded to {}", offered.depth, wanted.depth));
        }
        plan.convert(wanted);
        stage.plan(plan)
    }

    /// Adds `stages`, then puts the frame that went into them on the left of each that comes out.
    pub fn add_compared(&mut self, stages: &[StageSpec]) -> Result<()> {
        let comparison = Comparison::start(&mut self.plan);
        stages.iter().try_for_each(|stage| self.add(stage))?;
        comparison.end(&mut self.plan);
        Ok(())
    }

    /// Adds a conversion to the layout, depth and range of `format`.
    pub fn convert(&mut self, format: Format) {
        self.plan.convert(format);
    }

    /// The format of the frames that come out of what has been added so far.
    pub fn format(&self) -> Format {
        self.plan.format()
    }

    /// Which scan was decided on and why, in words for the user, if anything has depended on it.
    pub fn scan_notice(&self) -> Option<&str> {
        self.plan.input.scan_notice.as_deref()
    }

    /// The pipeline, ready for its first frame.
    pub fn finish(self) -> Pipeline {
        let backend = self.plan.backend();
        let Plan { input, mut chain, notices, reach, .. } = self.plan;
        if let Some(check) = input.check {
            chain.insert_step(0, Stated { stage: "input", format: input.format }, check);
        }
        Pipeline { input: input.format, flag: self.flag, chain, notices, reach, backend }
    }
}

impl Pipeline {
    /// Joins up `stages` for frames of the format `input`, whose scan is trusted.
    pub fn new(stages: &[StageSpec], input: Format, backend: Backend) -> Result<Self> {
        let mut planner = Planner::new(input, backend);
        stages.iter().try_for_each(|stage| planner.add(stage))?;
        Ok(planner.finish())
    }
}

/// Refuses a format that no stage can work on.
fn check(format: Format) -> Result<()> {
    let cause = match format {
        Format { width: 0, .. } | Format { height: 0, .. } => "it has no pixels",
        Format { layout: Layout::Rgb, depth: 9.., .. } => "RGB must have 8 bits",
        Format { depth: ..=7 | 17.., .. } => "samples must have 8 to 16 bits",
        _ => return Ok(()),
    };
    Err(Error::Usage(format!("no stage can work on {format}: {cause}")))
}
