//! The model against the three datasheets' worked figures, and against floating point.

mod levels;
mod response;
mod saved;
mod settings;
