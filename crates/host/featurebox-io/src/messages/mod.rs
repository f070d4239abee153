//! What the user is told: errors, notices and damage.

pub(crate) mod error;
pub(crate) mod report;
