//! Sync separation from composite video.
