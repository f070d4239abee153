//! Checks of bus.

pub(super) const CHECKS: &[super::Check] = &[];
