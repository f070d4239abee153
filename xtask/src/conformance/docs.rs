//! Checks of docs.

pub(super) const CHECKS: &[super::Check] = &[];
