//! Checks of verilog.

pub(super) const CHECKS: &[super::Check] = &[];
