//! Checks of limits.

pub(super) const CHECKS: &[super::Check] = &[];
