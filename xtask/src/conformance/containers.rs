//! Checks of containers.

pub(super) const CHECKS: &[super::Check] = &[];
