//! The C library. `README.md` is its manual, and cbindgen makes `include/featurebox.h` from here.
//!
//! # Safety
//!
//! Every function has the same contract. A pointer is null, which is an error, or else is valid for
//! the call: a model that has not been freed, text that ends with a NUL, or a buffer of the stated
//! length. No other thread uses a model during the call.

#![expect(clippy::missing_safety_doc, reason = "the contract is stated once, above")]

mod describe;
mod model;
mod pointer;
mod run;
mod state;
mod status;

pub use describe::*;
pub use model::*;
pub use run::*;
pub use state::*;
pub use status::*;
