//! Field order and film cadence, found from the pictures.

mod cadence;
mod order;
mod teeth;

pub use cadence::{Cadence, CadenceReport, CadenceScan, Picture, Run, Tracker, first_film};
pub use order::{Check, Verdict, examine, given};

type Result<T> = std::result::Result<T, featurebox_core::LengthError>;
