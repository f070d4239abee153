//! Saving settings and states with `serde`, behind the `serde` feature.
//!
//! You need nothing from this module to save a block or a chip: pass it to any `serde` format.
//! The macros [`saved_settings!`](crate::saved_settings) and [`saved_state!`](crate::saved_state)
//! give a type of your own the same forms.
//!
//! - **Settings** are saved as `version` followed by each setting, and are loaded through their
//!   setters. A value out of range is an error, so they are safe to edit by hand.
//! - **A state** is saved as `version`, `state` and `check`. The check is a 32-bit hash of the
//!   type's name and of every value in the state, so a state that was damaged, or that belongs to
//!   another type, does not load. It guards against accidents, and is not a signature.

#[cfg(feature = "serde")]
mod checksum;
#[cfg(feature = "serde")]
mod envelope;
mod macros;
#[cfg(feature = "serde")]
mod wrappers;

#[cfg(feature = "serde")]
pub use envelope::Part;
// Only the macros' expansions use these.
#[cfg(feature = "serde")]
#[doc(hidden)]
pub use envelope::{Applied, Loaded, Version, save};
#[cfg(feature = "serde")]
pub use wrappers::{Array, Words};
