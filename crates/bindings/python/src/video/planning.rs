//! From names of stages to a pipeline.

use std::ops::ControlFlow;

use featurebox_pipeline::{
    self as engine, Backend, Format, Frame, Planner, Preset, Preview, Scan, StageSpec,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyDict, PyIterator};

use super::error;
use super::planes::Input;

/// Each preset's name, with what it gives.
#[pyfunction]
pub(crate) fn presets(py: Python<'_>) -> PyResult<Bound<'_, PyDict>> {
    Preset::ALL.iter().map(|preset| (preset.name(), preset.summary())).into_py_dict(py)
}

/// The fields of one stage or of all, with their values, defaults and meanings.
#[pyfunction]
#[pyo3(signature = (name = None))]
pub(crate) fn stage_help(name: Option<&str>) -> PyResult<String> {
    engine::stage_help(name).map_err(error)
}

/// The stages of a preset, and then `stages`. With neither, those of the default preset.
pub(super) fn specs(
    preset: Option<&str>,
    stages: Option<Vec<String>>,
) -> engine::Result<Vec<StageSpec>> {
    let preset = preset.map(str::parse).transpose()?.or(stages.is_none().then(Preset::default));
    let first = preset.map_or(Ok(Vec::new()), |preset: Preset| preset.stages())?;
    first.into_iter().map(Ok).chain(stages.iter().flatten().map(|text| text.parse())).collect()
}

/// The pipeline, and what the planner says of the scan.
pub(super) fn plan(
    py: Python<'_>,
    format: Format,
    stages: &[StageSpec],
    preview: Option<Bound<'_, PyAny>>,
) -> PyResult<(engine::Pipeline, Option<String>)> {
    if preview.as_ref().is_some_and(|it| it.is_instance_of::<PyIterator>()) {
        return Err(PyTypeError::new_err(
            "the preview may be read twice, so it cannot be an iterator",
        ));
    }
    let mut preview = preview.map(|it| Frames { format, frames: it.unbind(), failure: Ok(()) });
    let planned = py.detach(|| {
        let mut planner = Planner::new(format, Backend::detect());
        if let Some(preview) = &mut preview {
            planner = planner.with_preview(preview);
        }
        if format.scan != Scan::Unknown {
            planner = planner.with_scan_given();
        }
        stages.iter().try_for_each(|stage| planner.add(stage))?;
        let notice =
            planner.scan_notice().filter(|_| format.scan == Scan::Unknown).map(String::from);
        Ok((planner.finish(), notice))
    });
    preview.map_or(Ok(()), |it| it.failure)?;
    planned.map_err(error)
}

/// The start of a video, from a Python iterable.
struct Frames {
    format: Format,
    frames: Py<PyAny>,
    failure: PyResult<()>,
}

impl Frames {
    fn show(&self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) -> PyResult<()> {
        let frames = Python::attach(|py| self.frames.bind(py).try_iter().map(Bound::unbind))?;
        let next = |py: Python<'_>| {
            let planes = frames.bind(py).clone().next();
            planes.map(|planes| Input::new(self.format, &planes?)).transpose()
        };
        let mut flow = ControlFlow::Continue(());
        while flow.is_continue()
            && let Some(input) = Python::attach(next)?
        {
            input.lend(true, |frame| {
                flow = look(&frame);
                Ok(Vec::new())
            })?;
        }
        Ok(())
    }
}

impl Preview for Frames {
    fn preview(&mut self, look: &mut dyn FnMut(&Frame) -> ControlFlow<()>) {
        if self.failure.is_ok() {
            self.failure = self.show(look);
        }
    }
}
