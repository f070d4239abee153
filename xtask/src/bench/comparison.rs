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
    /// The same, with both sides on the best back end of this CPU.
    pub(super) widest: Ratio,
}

impl Comparison {
    /// The least ratio to the newer ffmpeg that is aimed for.
    pub(super) fn newer_target(&self) -> Option<f64> {
        NEWER_TARGETS.iter().find(|it| it.0 == self.job).map(|it| it.1)
    }
}

const NEWER_TARGETS: [(&str, f64); 3] = [
    ("dcti, SAA4977H, slowest settings", 3.0),
    ("vt-deinterlace, luma", 0.7),
    ("`video --preset restore`", 2.2),
];

pub(super) const LIBRARIES: [&str; 2] = ["libyuv", "yuv crate"];
