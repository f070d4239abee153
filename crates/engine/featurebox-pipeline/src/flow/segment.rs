//! Steps and filters, joined into the parts that can run side by side.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::step::{Item, Job, Outbox, Step};
use crate::{Error, Format, Frame, Result, Scan, catch_out_of_memory};

type Filter = Arc<dyn Fn(Frame) -> Result<Frame> + Send + Sync>;

/// The format that a stage said it would give.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stated {
    pub(crate) stage: &'static str,
    pub(crate) format: Format,
}

impl Stated {
    /// Labels `frame` with the stated rate, scan and so on, or refuses it if its planes differ.
    fn label(&self, mut frame: Frame) -> Result<Frame> {
        if !frame.format().same_shape(&self.format) {
            let cause =
                format!("it gave a frame of {}, but stated {}", frame.format(), self.format);
            return Err(Error::Stage { stage: self.stage, cause });
        }
        frame.set_format(self.format);
        Ok(frame)
    }
}

/// A part of a pipeline that can have a thread of its own: one [`Step`] and the filters after it.
///
/// To run a pipeline on threads, take it apart with
/// [`Pipeline::into_segments`](crate::Pipeline::into_segments). Run each segment's jobs anywhere, and
/// push the frames that result to the next segment in the order in which they were given.
pub struct Segment {
    /// The first segment has only filters.
    step: Option<Box<dyn Step>>,
    stated: Stated,
    filters: Vec<(Filter, Stated)>,
    out: Outbox,
}

impl Segment {
    fn new(step: Option<Box<dyn Step>>, stated: Stated) -> Self {
        Self { step, stated, filters: Vec::new(), out: Outbox::default() }
    }

    /// Takes the next frame, and returns what comes of it.
    pub fn push(&mut self, frame: Frame) -> Result<Vec<Item>> {
        match &mut self.step {
            Some(step) => catch_out_of_memory(|| step.push(frame, &mut self.out))??,
            None => self.out.frame(frame),
        }
        self.take_items()
    }

    /// Ends the video, and returns what was held back.
    pub fn finish(&mut self) -> Result<Vec<Item>> {
        if let Some(step) = &mut self.step {
            catch_out_of_memory(|| step.finish(&mut self.out))??;
        }
        self.take_items()
    }

    /// The format of the frames that leave it.
    pub(crate) fn format(&self) -> Format {
        self.filters.last().map_or(self.stated, |(_, stated)| *stated).format
    }

    /// Says which of its frames the caller wants. The last segment gives no others.
    pub(crate) fn want(&mut self, frames: Range<u64>, is_last: bool) {
        (self.out.wanted, self.out.is_last) = (Some(frames), is_last);
    }

    /// Whether it passes every frame as it is.
    pub(crate) fn is_idle(&self) -> bool {
        let drops = self.out.is_last && self.out.wanted != Some(0..u64::MAX);
        self.step.is_none() && self.filters.is_empty() && !drops
    }

    fn take_items(&mut self) -> Result<Vec<Item>> {
        let items = std::mem::take(&mut self.out.items);
        items.into_iter().map(|item| self.filtered(item)).collect()
    }

    fn filtered(&self, item: Item) -> Result<Item> {
        let job = match item {
            Item::Frame(frame) if self.filters.is_empty() => {
                return self.stated.label(frame).map(Item::Frame);
            }
            Item::Frame(frame) => Job::new(|| Ok(frame)),
            Item::Job(job) => job,
            notice => return Ok(notice),
        };
        let (stated, filters) = (self.stated, self.filters.clone());
        Ok(Item::Job(Job::new(move || {
            let made = stated.label(job.run()?)?;
            filters.iter().try_fold(made, |frame, (filter, stated)| stated.label(filter(frame)?))
        })))
    }
}

impl fmt::Debug for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Segment").field("stage", &self.stated.stage).finish_non_exhaustive()
    }
}

/// The segments of a pipeline, of which there is always at least one.
#[derive(Debug)]
pub(crate) struct Chain {
    pub(crate) segments: Vec<Segment>,
}

impl Chain {
    pub(crate) fn new(format: Format) -> Self {
        let stated = Stated { stage: "input", format };
        Self { segments: vec![Segment::new(None, stated)] }
    }

    /// The format of the frames that leave the last segment.
    pub(crate) fn format(&self) -> Format {
        self.segments[self.segments.len() - 1].format()
    }

    /// Adds a segment before segment `index`.
    pub(crate) fn insert_step(&mut self, index: usize, stated: Stated, step: impl Step) {
        self.segments.insert(index, Segment::new(Some(Box::new(step)), stated));
    }

    pub(crate) fn add_filter(
        &mut self,
        stated: Stated,
        filter: impl Fn(Frame) -> Result<Frame> + Send + Sync + 'static,
    ) {
        let last = self.segments.len() - 1;
        self.segments[last].filters.push((Arc::new(filter), stated));
    }

    /// Changes the scan with which frames are labelled, wherever it is `from`.
    pub(crate) fn replace_scan(&mut self, from: Scan, to: Scan) {
        for Segment { stated, filters, .. } in &mut self.segments {
            let all = filters.iter_mut().map(|(_, stated)| stated).chain([stated]);
            all.filter(|it| it.format.scan == from).for_each(|it| it.format.scan = to);
        }
    }
}
