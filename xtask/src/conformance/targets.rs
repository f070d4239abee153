//! Checks of targets.

pub(super) const CHECKS: &[super::Check] = &[];
