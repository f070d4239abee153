//! Controller, target and monitor on the same wires.

mod i2c;
mod pinned;
mod saved;
mod serial;
