//! A running pipeline.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use featurebox_pipeline::{self as engine, Frame, Reach, Scan};
use pyo3::prelude::*;
use pyo3::sync::MutexExt;
use pyo3::types::{PyIterator, PyTuple};
use pyo3::{PyTraverseError, PyVisit};

use super::planes::{self, Input};
use super::{Format, error, planning};
use crate::value_error;

type Frames<'py> = PyResult<Vec<Bound<'py, PyTuple>>>;

/// The stages of `featurebox video`, for frames of one format. A frame is a sequence of planes.
///
/// The stages are those of `preset` and then `stages`, or with neither those of "restore". The planner
/// finds an unknown scan, and any film cadence, from the frames in `preview`.
#[pyclass(module = "featurebox", frozen)]
pub(crate) struct Pipeline {
    run: Mutex<Run>,
    /// Whether a stage may look at a frame after the call that pushed it.
    keeps_frames: bool,
}

struct Run {
    pipeline: engine::Pipeline,
    phase: Phase,
    scan_notice: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Phase {
    Planned,
    Running,
    Ended,
}

impl Run {
    /// Takes a frame, or for `None` the end.
    fn advance(&mut self, frame: Option<Frame>) -> engine::Result<Vec<Frame>> {
        if std::mem::replace(&mut self.phase, Phase::Ended) == Phase::Ended {
            return Err(engine::Error::Usage("the video has ended; make a new pipeline".into()));
        }
        let Some(frame) = frame else { return self.pipeline.finish() };
        self.pipeline.push(frame).inspect(|_| self.phase = Phase::Running)
    }
}

impl Pipeline {
    fn lock(&self, py: Python<'_>) -> MutexGuard<'_, Run> {
        self.run.lock_py_attached(py).unwrap_or_else(PoisonError::into_inner)
    }

    fn advance(&self, py: Python<'_>, planes: Option<&Bound<'_, PyAny>>) -> PyResult<Vec<Frame>> {
        let format = self.input_format(py).0;
        let input = planes.map(|planes| Input::new(format, planes)).transpose()?;
        let run = &mut *self.lock(py);
        py.detach(|| match input {
            Some(input) => input.lend(self.keeps_frames, |frame| run.advance(Some(frame))),
            None => run.advance(None).map_err(error),
        })
    }
}

#[pymethods]
impl Pipeline {
    #[new]
    #[pyo3(signature = (format, preset = None, *, stages = None, preview = None))]
    fn new(
        py: Python<'_>,
        format: &Format,
        preset: Option<&str>,
        stages: Option<Vec<String>>,
        preview: Option<Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        // The analyser goes on comparing frames if the preview leaves it in doubt.
        let is_analysed = preview.is_some() && format.0.scan == Scan::Unknown;
        let stages = planning::specs(preset, stages).map_err(error)?;
        let (pipeline, scan_notice) = planning::plan(py, format.0, &stages, preview)?;
        let keeps_frames = is_analysed || pipeline.reach() != Some(Reach::default());
        Ok(Self {
            run: Mutex::new(Run { pipeline, phase: Phase::Planned, scan_notice }),
            keeps_frames,
        })
    }

    /// Takes the next frame, and returns those that are ready.
    #[pyo3(signature = (frame, /))]
    fn push<'py>(&self, py: Python<'py>, frame: &Bound<'py, PyAny>) -> Frames<'py> {
        self.advance(py, Some(frame))?.into_iter().map(|it| planes::arrays(py, it)).collect()
    }

    /// Ends the video, and returns the frames that were held back.
    fn finish<'py>(&self, py: Python<'py>) -> Frames<'py> {
        self.advance(py, None)?.into_iter().map(|it| planes::arrays(py, it)).collect()
    }

    /// Takes a whole video, a frame at a time, and yields all that comes of it.
    #[pyo3(signature = (frames, /))]
    fn process(this: Py<Self>, frames: &Bound<'_, PyAny>) -> PyResult<Process> {
        Ok(Process {
            pipeline: this,
            frames: Some(frames.try_iter()?.unbind()),
            made: VecDeque::new(),
        })
    }

    /// Gives only what comes of the input frames from `start` on, and returns the frame to push first.
    #[pyo3(signature = (start, /))]
    fn seek(&self, py: Python<'_>, start: u64) -> PyResult<u64> {
        let mut run = self.lock(py);
        if run.phase != Phase::Planned {
            return Err(value_error(
                "a pipeline can seek only before its first frame; make a new one",
            ));
        }
        let first = run.pipeline.run_up_from(start);
        run.pipeline.give_only(start - first..u64::MAX);
        Ok(first)
    }

    /// What `seek` would return.
    #[pyo3(signature = (start, /))]
    fn run_up_from(&self, py: Python<'_>, start: u64) -> u64 {
        self.lock(py).pipeline.run_up_from(start)
    }

    /// The first output frame that is shown no sooner than this input frame.
    #[pyo3(signature = (frame, /))]
    fn output_at(&self, py: Python<'_>, frame: u64) -> u64 {
        self.lock(py).pipeline.numbering().output_at(frame)
    }

    /// The input frame that is showing when this output frame is due.
    #[pyo3(signature = (frame, /))]
    fn input_at(&self, py: Python<'_>, frame: u64) -> u64 {
        self.lock(py).pipeline.numbering().input_at(frame)
    }

    /// What the user should be told, since the last call.
    fn take_notices(&self, py: Python<'_>) -> Vec<String> {
        let mut run = self.lock(py);
        run.scan_notice.take().into_iter().chain(run.pipeline.take_notices()).collect()
    }

    /// The format of the frames that go in, with the scan that the planner decided on.
    #[getter]
    fn input_format(&self, py: Python<'_>) -> Format {
        Format(self.lock(py).pipeline.input_format())
    }

    /// The format of the frames that come out.
    #[getter]
    fn format(&self, py: Python<'_>) -> Format {
        Format(self.lock(py).pipeline.format())
    }
}

/// The iterator that `Pipeline.process` returns.
#[pyclass(module = "featurebox")]
struct Process {
    pipeline: Py<Pipeline>,
    frames: Option<Py<PyIterator>>,
    made: VecDeque<Frame>,
}

#[pymethods]
impl Process {
    const fn __iter__(this: Py<Self>) -> Py<Self> {
        this
    }

    fn __traverse__(&self, visit: PyVisit<'_>) -> Result<(), PyTraverseError> {
        visit.call(&self.frames)
    }

    fn __clear__(&mut self) {
        self.frames = None;
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyTuple>>> {
        while self.made.is_empty()
            && let Some(frames) = &self.frames
        {
            py.check_signals()?;
            let planes = frames.bind(py).clone().next().transpose()?;
            self.frames.take_if(|_| planes.is_none());
            self.made.extend(self.pipeline.get().advance(py, planes.as_ref())?);
        }
        self.made.pop_front().map(|frame| planes::arrays(py, frame)).transpose()
    }
}
