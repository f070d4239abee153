//! The one choice that the block offers.

use featurebox_core::saved_settings;

/// How missing rows are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    steering: bool,
}

impl Settings {
    /// Whether the filter follows slanting edges and sideways motion. On by default.
    ///
    /// Luma gains from it. Subsampled chroma does not, and is done faster without.
    #[must_use]
    pub const fn with_steering(self, steering: bool) -> Self {
        Self { steering }
    }

    /// See [`Settings::with_steering`].
    pub const fn steering(&self) -> bool {
        self.steering
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self { steering: true }
    }
}

saved_settings! {
    impl[] Settings, version 1:
    { steering: with_steering }
}
