//! Checks of firmware.

pub(super) const CHECKS: &[super::Check] = &[];
