//! One job of ours beside a peer's.

/// Our speed over a peer's, or why there is no figure.
pub(super) type Ratio = Result<f64, &'static str>;

pub(super) const MISSING: &str = "missing";
pub(super) const NOT_APPLICABLE: &str = "";

pub(super) struct Comparison {
    pub(super) job: String,
    pub(super) peer: String,
    /// The least ratio aimed for, at 720x576.
    pub(super) target: Option<f64>,
    /// On each clip.
    pub(super) ratios: Vec<Ratio>,
    /// To the newer ffmpeg, at 720x576.
    pub(super) newer: Ratio,
}

pub(super) const LIBRARIES: [&str; 2] = ["libyuv", "yuv crate"];
