//! Checks of packaging.

pub(super) const CHECKS: &[super::Check] = &[];
