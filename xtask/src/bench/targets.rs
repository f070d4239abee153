//! Each job's peer, and the ratio to it that the project aims for.

use anyhow::{Result, ensure};

use super::args::Plan;
use super::commands::Bench;
use super::comparison::{Comparison, LIBRARIES, MISSING, NOT_APPLICABLE};
use super::pictures::Clip;
use super::speeds::Speeds;

pub(super) const MATRIX: &str = "matrix601, 4:2:2 to RGB24";

/// The matrix's target against the faster library, on each back end that has one.
const LIBRARY_TARGETS: [(&str, f64); 2] = [("avx512", 1.5), ("avx2", 0.9)];

/// A filter of ffmpeg's: its name in the report, the pixel format that it is given, and its text.
type Filter = (&'static str, &'static str, &'static str);

const SCALER: Filter = ("bicubic `scale`", "yuv411p", "scale=flags=bicubic,format=yuv444p");
const CONVOLUTION: Filter = (
    "`convolution`, 9 taps",
    "gray",
    "convolution=0m=-2 -4 -14 -4 112 -4 -14 -4 -2:0rdiv=1/64:0mode=row",
);

const FILTER_PEERS: [(&str, Filter, Option<f64>); 8] = [
    (MATRIX, ("`scale`", "yuv422p", "scale,format=rgb24"), None),
    ("median-lfr, plain", ("`pp=md`", "gray", "pp=md"), Some(10.0)),
    ("median-lfr, movie phase", ("`idet`", "gray", "idet"), Some(5.0)),
    ("peaking, SAA4977H, three filters", CONVOLUTION, Some(20.0)),
    ("dcti, SAA4977H", SCALER, Some(3.0)),
    ("dcti, SAA4977H, slowest settings", SCALER, Some(3.0)),
    ("dcti, SAA7158", SCALER, Some(3.0)),
    ("vt-deinterlace, luma", ("`bwdif=1`", "gray", "bwdif=1"), None),
];

/// A model, the real chip's clock in MHz, and the target.
const CHIP_PEERS: [(&str, f64, Option<f64>); 13] = [
    ("saa7158, run", 36.0, Some(1.0)),
    ("saf7167ahw, run", 66.0, Some(1.0)),
    ("saa4977h, run", 32.0, Some(1.0)),
    ("saa4977h, run, PLL and compression", 32.0, Some(1.0)),
    ("featurebox-boards, tv1994, run", 32.0, Some(1.0)),
    ("featurebox-boards, tv2000, run", 32.0, Some(1.0)),
    ("saa7158, tick", 27.0, Some(1.0)),
    ("saf7167ahw, tick", 27.0, Some(1.0)),
    ("saa4977h, tick", 32.0, None),
    ("saa5252, tick", 12.0, None),
    ("saa7158, field", 32.0, Some(20.0)),
    ("saf7167ahw, field", 66.0, Some(20.0)),
    ("saa4977h, field", 16.0, Some(10.0)),
];

/// The jobs that have a peer.
pub(super) fn jobs() -> impl Iterator<Item = &'static str> {
    FILTER_PEERS.map(|it| it.0).into_iter().chain(CHIP_PEERS.map(|it| it.0))
}

/// The blocks and chips that were measured, against their peers.
pub(super) fn compare(speeds: &Speeds, bench: &Bench) -> Result<Vec<Comparison>> {
    let Plan { selection, backend, .. } = bench.plan;
    let ours =
        |job, backend, clip: &Clip| speeds.ours(job, backend, &clip.name()).ok_or(NOT_APPLICABLE);
    for job in jobs().filter(|job| selection.has(job)) {
        ensure!(
            ours(job, *backend, &bench.clips[0]).is_ok(),
            "`{job}` has a peer, but no benchmark"
        );
    }

    let mut comparisons = Vec::new();
    for (backend, target) in LIBRARY_TARGETS.into_iter().filter(|_| selection.has(MATRIX)) {
        let ratio = |clip: &Clip| {
            let speed = |runner| Some(speeds.of(MATRIX, runner, &clip.name())?.median);
            let peer = LIBRARIES.into_iter().filter_map(speed).reduce(f64::max).ok_or(MISSING)?;
            Ok(speed(backend).ok_or("not on this CPU")? / peer)
        };
        comparisons.push(Comparison {
            job: format!("{MATRIX}, {backend}"),
            peer: "the faster of libyuv and the `yuv` crate".into(),
            target: Some(target),
            ratios: bench.clips.iter().map(ratio).collect(),
            newer: Err(NOT_APPLICABLE),
            widest: Err(NOT_APPLICABLE),
        });
    }
    for (job, filter, target) in FILTER_PEERS.into_iter().filter(|it| selection.has(it.0)) {
        let (name, pixel_format, filter) = filter;
        comparisons.push(bench.against_ffmpeg(
            job,
            format!("ffmpeg {name}"),
            target,
            |ffmpeg, clip| {
                let theirs = ffmpeg.filter_speed(clip, pixel_format, filter, &bench.stopwatch)?;
                Ok(theirs.and_then(|theirs| Ok(ours(job, ffmpeg.backend, clip)? / theirs)))
            },
        )?);
    }
    for (job, megahertz, target) in CHIP_PEERS.into_iter().filter(|it| selection.has(it.0)) {
        comparisons.push(Comparison {
            job: job.into(),
            peer: format!("the chip at {megahertz} MHz"),
            target,
            ratios: bench
                .clips
                .iter()
                .map(|clip| Ok(ours(job, *backend, clip)? / (megahertz * 1e6)))
                .collect(),
            newer: Err(NOT_APPLICABLE),
            widest: Err(NOT_APPLICABLE),
        });
    }
    Ok(comparisons)
}
