//! Checks of video.

pub(super) const CHECKS: &[super::Check] = &[];
