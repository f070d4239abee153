//! The native part of the Python package. `README.md` is its manual, and `_native.pyi` has its types.

#![cfg(feature = "extension")]

mod arrays;
mod captions;
mod models;
mod video;

use std::fmt::Display;

use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

#[pymodule]
mod _native {
    #[pymodule_export]
    use crate::captions::{CaptionDecoder, subtitles};
    #[pymodule_export]
    use crate::models::{Block, Board, Chip, Entry, Field, Model, Port, catalogue};
    #[pymodule_export]
    use crate::video::{Format, Pipeline, presets, stage_help};

    #[pymodule_export]
    const UNDRIVEN: i64 = featurebox_models::UNDRIVEN;
}

fn value_error(cause: impl Display) -> PyErr {
    PyValueError::new_err(cause.to_string())
}
