//! Checks of restore.

pub(super) const CHECKS: &[super::Check] = &[];
