//! Checks of captions.

pub(super) const CHECKS: &[super::Check] = &[];
