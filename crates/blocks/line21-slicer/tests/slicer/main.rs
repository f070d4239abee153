//! The slicer and the modulator, against a floating-point model of the signal.

mod fields;
mod frames;
mod pinned;
mod rows;
mod saved;
mod settings;
mod signal;
