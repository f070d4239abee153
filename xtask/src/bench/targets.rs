//! Each job's peer, and the ratio to it that the project aims for.

use anyhow::Result;

use super::blocks::Speeds;
use super::commands::Bench;
use super::pictures::Clip;

/// Our speed over a peer's, or why there is no figure.
pub(super) type Ratio = Result<f64, &'static str>;

pub(super) const MISSING: &str = "missing";
pub(super) const NOT_APPLICABLE: &str = "";

pub(super) struct Comparison {
    pub(super) job: String,
    pub(super) peer: String,
    /// The least ratio aimed for, at 720x576.
    pub(super) target: Option<f64>,
    /// At each size.
    pub(super) ratios: [Ratio; 2],
    /// To the newer ffmpeg, at 720x576.
    pub(super) newer: Ratio,
}

pub(super) const MATRIX: &str = "matrix601, 4:2:2 to RGB24";
pub(super) const LIBRARIES: [&str; 2] = ["libyuv", "yuv crate"];

/// A filter of ffmpeg's: its name in the report, the pixel format that it is given, and its text.
type Filter = (&'static str, &'static str, &'static str);

const SCALER: Filter = ("bicubic `scale`", "yuv411p", "scale=flags=bicubic,format=yuv444p");
const CONVOLUTION: Filter = (
    "`convolution`, 9 taps",
    "gray",
    "convolution=0m=-2 -4 -14 -4 112 -4 -14 -4 -2:0rdiv=1/64:0mode=row",
);

const FILTER_PEERS: [(&str, Filter, Option<f64>); 7] = [
    (MATRIX, ("`scale`", "yuv422p", "scale,format=rgb24"), None),
    ("median-lfr, plain", ("`pp=md`", "gray", "pp=md"), Some(10.0)),
    ("median-lfr, movie phase", ("`idet`", "gray", "idet"), Some(5.0)),
    ("peaking, SAA4977H, three filters", CONVOLUTION, Some(20.0)),
    ("dcti, SAA4977H", SCALER, Some(3.0)),
    ("dcti, SAA7158", SCALER, Some(3.0)),
    ("vt-deinterlace", ("`bwdif=1`", "gray", "bwdif=1"), None),
];

/// A model, the real chip's clock in MHz, and the target.
const CHIP_PEERS: [(&str, f64, Option<f64>); 7] = [
    ("saa7158, tick", 27.0, Some(1.0)),
    ("saf7167ahw, tick", 27.0, Some(1.0)),
    ("saa4977h, tick", 32.0, None),
    ("saa5252, tick", 12.0, None),
    ("saa7158, field", 32.0, Some(20.0)),
    ("saf7167ahw, field", 66.0, Some(20.0)),
    ("saa4977h, field", 16.0, Some(10.0)),
];

/// The blocks and chips against their peers.
pub(super) fn compare(speeds: &Speeds, bench: &Bench) -> Result<Vec<Comparison>> {
    let ours = |job: &str, clip: &Clip| speeds.ours(job, &clip.size()).ok_or(NOT_APPLICABLE);
    let mut comparisons = Vec::from([("avx512", 1.5), ("avx2", 0.9)].map(|(backend, target)| {
        let ratio = |clip: &Clip| {
            let speed = |runner| speeds.of(MATRIX, &clip.size(), runner);
            let peer = LIBRARIES.into_iter().filter_map(speed).reduce(f64::max).ok_or(MISSING)?;
            Ok(speed(backend).ok_or("not on this CPU")? / peer)
        };
        Comparison {
            job: format!("{MATRIX}, {backend}"),
            peer: "the faster of libyuv and the `yuv` crate".into(),
            target: Some(target),
            ratios: bench.clips.each_ref().map(ratio),
            newer: Err(NOT_APPLICABLE),
        }
    }));
    for (job, (name, pixel_format, filter), target) in FILTER_PEERS {
        let peer = format!("ffmpeg {name}");
        comparisons.push(bench.against_ffmpeg(job, peer, target, |ffmpeg, clip| {
            let theirs = ffmpeg.filter_speed(clip, pixel_format, filter, &bench.stopwatch)?;
            Ok(theirs.ok_or(MISSING).and_then(|theirs| Ok(ours(job, clip)? / theirs)))
        })?);
    }
    comparisons.extend(CHIP_PEERS.map(|(job, megahertz, target)| Comparison {
        job: job.into(),
        peer: format!("the chip at {megahertz} MHz"),
        target,
        ratios: bench.clips.each_ref().map(|clip| Ok(ours(job, clip)? / (megahertz * 1e6))),
        newer: Err(NOT_APPLICABLE),
    }));
    Ok(comparisons)
}
