//! The video pipeline, on numpy planes.

mod format;
mod pipeline;
mod planes;
mod planning;

pub(crate) use format::{Format, ratio};
pub(crate) use pipeline::Pipeline;
pub(crate) use planning::{presets, stage_help};
use pyo3::PyErr;
use pyo3::exceptions::PyMemoryError;

fn error(cause: featurebox_pipeline::Error) -> PyErr {
    match cause {
        featurebox_pipeline::Error::Memory(_) => PyMemoryError::new_err(cause.to_string()),
        _ => crate::value_error(cause),
    }
}
